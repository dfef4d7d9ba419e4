"""``is31fl wiring``, on small circuit boards that are written here."""

import ast
import runpy
from types import SimpleNamespace

import pytest
from circuit_boards import chip, numbered, part, pendant, text_of

from is31fl_cli._main import main
from is31fl_simulator.hardware import I2C

import datasheet
from bench import CHIPS, ROOT, lit, model_of

SMALL = chip("U1", "3737", "SW1 SW2 SW3 CS1 CS2 CS3")
ONE_LED = [SMALL, part("D1", "LED", ["CS2", "SW1"])]
SUPPLY = [("n1", "GND"), ("n2", "SCL"), ("n3", "SDA"), ("n4", "VCC")]


@pytest.fixture
def wiring(tmp_path, capsys):
    """Run the command. Return its status, its output, and a way to build its display."""

    def wiring(parts, *options, version=9):
        board, module = tmp_path / "board.kicad_pcb", tmp_path / "board.py"
        board.write_text(parts if isinstance(parts, str) else text_of(parts, version), "utf-8")
        status = main(["wiring", str(board), "-o", str(module), *options])
        result = SimpleNamespace(status=status, module=module)
        result.report, result.errors = capsys.readouterr()
        if status == 0:
            vars(result).update(runpy.run_path(str(module)))
        return result

    return wiring


def light_of(result, *models):
    """Return, by name, the (address, x, y) that each of a pixel's channels lights by itself."""
    display, found = result.make(I2C(*models)), {}
    for number, name in enumerate(result.NAMES):
        found[name] = []
        for value in (0xFF0000, 0xFF00, 0xFF) if hasattr(display, "white_balance") else (255,):
            display.fill(0)
            display[number] = value
            display.show()
            found[name] += [(it.address, *led) for it in models for led in lit(it)] or [None]
    return found


@pytest.mark.parametrize("version", [5, 9])
@pytest.mark.parametrize("name", [each for each in CHIPS if each != "3731"])
def test_the_corners_of_each_chip_with_sw_and_cs_lines(name, version, wiring):
    grid, model = datasheet.CHIPS[name].pwm, model_of(name)
    width, height = len(grid[0]), len(grid)
    result = wiring(
        [
            part("D10", "LED", [f"/leds/LD2_SW{height}", f"/leds/LD2_CS{width}"], (30.25, -4)),
            part("D9", "LED", ["/leds/LD2_CS1", "/leds/LD2_SW1"], (1, 2.5)),
            chip(
                "U1", name + "-QFLS4", numbered("SW", height) + numbered("CS", width), "/leds/LD2_"
            ),
        ],
        version=version,
    )
    at = model.address
    assert light_of(result, model) == {"D9": [(at, 0, 0)], "D10": [(at, width - 1, height - 1)]}
    assert result.NAMES == ["D9", "D10"] and f"IS31FL{name} at" in result.report
    assert result.make(I2C(model)).positions == [(1, 2.5), (30.25, -4)]


@pytest.mark.parametrize("form", ["{}B{}", "{}5_{}", "{}_{}_2", "Net-(U1-{}{})", "led{}{}"])
def test_lines_from_the_names_of_nets(form, wiring):
    nets = [form.format(kind, number) for kind in ("SW", "CS") for number in (1, 3)]
    decoys = ["Net-(SW2-Pad1)", "Net-(U7-CS2)"]
    result = wiring([part("U1", "IS31FL3737", nets + decoys), part("D1", "LED", nets[1:3])])
    assert light_of(result, model_of("3737")) == {"D1": [(0x50, 0, 2)]}


@pytest.mark.parametrize("pins, far_net", [(["SW2", "CS3"], "x"), (["", ""], "CS3")])
def test_a_series_resistor_is_followed(pins, far_net, wiring):
    parts = [
        part("U1", "IS31FL3737", [*zip(["SW2", "Net-(R1-Pad1)"], pins), "GND"]),
        part("R1", "51", ["Net-(R1-Pad1)", far_net]),
        part("R2", "10k", ["SW2", "GND"]),
        part("D1", "LED", [far_net, "SW2"]),
        part("D2", "LED", [far_net, "GND"]),
    ]
    result = wiring(parts)
    assert light_of(result, model_of("3737")) == {"D1": [(0x50, 2, 1)]}
    assert "Left out D2: its pad 2 is on no line of U1" in result.report


@pytest.mark.parametrize(
    "pads, options",
    [
        ([("CS1", "BA"), ("CS2", "GA"), ("SW2", "K"), ("CS3", "RA")], []),
        ([("CS3", "Red+"), ("CS2", "GREEN_A"), ("CS1", "AB"), ("SW2", "COM"), ("", "NC")], []),
        (
            [("CS3", "", "R"), ("CS2", "", "G"), ("CS1", "", "B"), ("SW2", "", "C"), ("x", "", "")],
            [],
        ),
        ([("CS3", "RA"), ("CS2", "GA"), ("CS1", "BA"), *(("SW2", it + "K") for it in "BGR")], []),
        (["SW2", "CS1", "CS2", "CS3", ("", "", "1")], ["--pads", "K,B,G,R"]),
        ([("CS1", "RA"), ("CS2", "GA"), ("SW2", "K"), ("CS3", "BA")], ["--pads=b,g,k,r"]),
    ],
)
def test_colours_and_a_one_colour_led_among_them(pads, options, wiring):
    result = wiring([SMALL, part("D1", "LED", pads), part("D2", "LED", ["CS1", "SW3"])], *options)
    assert light_of(result, model_of("3737")) == {
        "D1": [(0x50, 2, 1), (0x50, 1, 1), (0x50, 0, 1)],
        "D2": [(0x50, 0, 2), None, None],
    }
    assert "1 RGB LED and 1 one-colour LED" in result.report and "wrong way" not in result.errors


def test_colours_from_the_names_of_nets(wiring):
    nets = ["CS1", "SW1_BLUE", "SW2_G", "R_SW3"]
    result = wiring([part("U1", "IS31FL3737", nets), part("D1", "LED", nets)], version=5)
    assert light_of(result, model_of("3737")) == {"D1": [(0x50, 0, y) for y in (2, 1, 0)]}


def test_a_3731_beside_another_chip_gets_its_polarity_and_its_fitted_leds(wiring):
    parts = [*ONE_LED, chip("U2", "3731C", numbered("CA", 9) + numbered("CB", 9))]
    parts += [part("D2", "LED", ["CA3", "CA6"]), part("D3", "LED", ["CB9", "CB1"])]
    assert "--pads A,K or K,A" in wiring(parts).errors
    models = model_of("3737"), model_of("3731")
    for pads, second, third in ("K,A", (4, 2), (8, 8)), ("A,K", (2, 5), (15, 0)):
        result = wiring(parts, "--pads", pads)
        expected = {"D1": [(0x50, 1, 0)], "D2": [(0x74, *second)], "D3": [(0x74, *third)]}
        assert light_of(result, *models) == expected
        charlieplexed = result.make(I2C(*models)).chips[1]
        charlieplexed.fill(9), charlieplexed.show()
        assert lit(models[1]) == {second, third}


def test_a_3730_gets_its_shape_and_its_second_matrix(wiring):
    pins = [("a", "R1"), ("b", "R7/C10"), ("c", "R8/C9"), ("d", "C1")]
    leds = {"D1": "ad", "D2": "da", "D3": "bc", "D4": "ac", "D5": "bd"}
    parts = [part(name, "LED", [(a, "A"), (k, "K")]) for name, (a, k) in leds.items()]
    found = light_of(wiring([part("U1", "IS31FL3730", pins), *parts]), model_of("3730"))
    assert [led[1:] for (led,) in found.values()] == [(0, 0), (9, 0), (8, 6), (8, 0), (0, 6)]


@pytest.mark.parametrize("other, led", [("CS1", (0, 8)), ("SW1", (7, 0))])
def test_the_3717s_shared_pin_is_a_row_or_a_column(other, led, wiring):
    parts = [chip("U1", "3717", "SW1 CS1 SW9/CS8"), part("D1", "LED", ["SW9/CS8", other])]
    assert light_of(wiring(parts), model_of("3717")) == {"D1": [(0x34, *led)]}


def with_leds(*chips):
    """Return a circuit board with chips of these names and address pins, and an LED on each."""
    parts = [part("R1", "0", ["strap", "+3V3"])]
    for n, (name, *pins) in enumerate(chips, 1):
        parts.append(chip(f"U{n}", name, "SW1 CS1", f"/{n}/", SUPPLY + pins))
        parts.append(part(f"D{n}", "LED", [f"/{n}/SW1", f"/{n}/CS1"]))
    return parts


def test_addresses_from_the_address_pins(wiring):
    result = wiring(
        with_leds(
            ("3733", ("n3", "ADDR1"), ("n2", "ADDR2")),
            ("3737", ("strap", "ADDR")),
            ("3745", ("n4", "ADDR1"), ("GND", "ADDR2")),
            ("3717", ("n2", "AD")),
        )
    )
    assert (result.ADDRESSES, result.errors) == (
        {"U1": 0x56, "U2": 0x5F, "U3": 0x23, "U4": 0x35},
        "",
    )


def test_unknown_and_equal_addresses_become_distinct_with_a_warning(wiring):
    same = "3737", ("n1", "ADDR")
    result = wiring(with_leds(("3733", ("n1", "ADDR1")), same, same))
    assert result.ADDRESSES == {"U1": 0x51, "U2": 0x50, "U3": 0x55}
    assert "U1 is given 0x51: the file does not" in result.errors
    assert "U3 is given 0x55: it has 0x50, as U2 has" in result.errors
    result = wiring(with_leds(*[same] * 5))
    assert "another bus" in result.errors
    assert result.make(I2C(*(model_of("3737", at) for at in range(0x50, 0x60, 5)))).width == 5


def test_the_report_says_what_is_left_out_and_why(wiring):
    result = wiring(
        [
            *ONE_LED,
            part("D1B", "LED", ["SW1", "CS2"]),
            part("D2", "LED", ["", ""]),
            part("D3", "LED", ["SW1", "SW2"]),
            part("D4", "LED", ["SW2", "CS1"], more="(attr smd dnp)"),
            part("D5", "LED", [("SW3", "A"), ("CS1", "K")]),
            part("D6", "LED", ["+5V", "GND"]),
            part("J1", "Header", ["SW2", "CS2"]),
            part("K1", "MX_LED", ["+5V", "GND", "CS3", "SW3"]),
            chip("U2", "3743B", "SW1 CS1", "/other/"),
            chip("U3", "3745", "SW1 CS1", "/spare/"),
        ]
    )
    assert result.report.splitlines() == [
        "U1: IS31FL3737 at 0x50, 3 one-colour LEDs",
        "Left out U2: the library has no driver for the IS31FL3743B",
        "Left out U3: it has no LEDs",
        "Left out D1B: it is on the same lines as D1",
        "Left out D2: it has no nets",
        "Left out D3: U1 cannot light an LED between SW1 and SW2",
        "Left out D4: it is marked as not fitted",
        "Left out J1: it is on the lines of U1, but does not seem to be an LED",
    ]
    assert result.NAMES == ["D1", "D5", "K1"] and "the wrong way round: D5\n" in result.errors


RGB_LED = part("D1", "LED_RGBA", ["SW1", "CS1", "CS2", "CS3"])
MISTAKES = {
    "cut short": text_of(ONE_LED)[:-40],
    "cut short:": '(kicad_pcb (title "' + '\\"' * 200_000,
    "is a schematic": "(kicad_sch (version 20231120))",
    "is a schematic:": "EESchema Schematic File Version 4",
    "not a circuit board": "",
    "nested too deeply": "(kicad_pcb " + "(" * 100_000,
    "damaged footprint": "(kicad_pcb (footprint x (at nan 0)))",
    "damaged footprint:": "(kicad_pcb (footprint x (pad (1))))",
    "none of our chips": [part("U1", "WS2812", ["a", "b"])],
    "no usable names (its pins": [part("U1", "IS31FL3737", ["a", "b"])],
    "no usable names (CS0": [part("U1", "IS31FL3737", ["SW1", "CS0", "CS1"])],
    "no usable names (SW13": [part("U1", "IS31FL3737", ["SW13", "CS1"])],
    "no LED on its chips' lines": [SMALL],
    "which pad has which colour": [SMALL, RGB_LED],
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_file_that_cannot_be_used_gets_one_line(message, wiring):
    result = wiring(MISTAKES[message])
    (line,) = result.errors.splitlines()
    assert result.status == 1 and message in line and not result.module.exists()


@pytest.mark.parametrize("pads", ["A", "A,A", "R,G,B", "A,R,R,B", "A,K,R", "1,2", ""])
def test_pads_that_describe_no_led_are_refused(pads, wiring):
    assert "--pads cannot be" in wiring(ONE_LED, "--pads", pads).errors


def test_a_missing_file_and_a_huge_one(tmp_path, capsys):
    path = tmp_path / "huge.kicad_pcb"
    assert main(["wiring", str(path)]) == 1 and "cannot read" in capsys.readouterr().err
    with path.open("wb") as file:
        file.truncate(200_000_001)
    assert main(["wiring", str(path)]) == 1 and "larger than 200 MB" in capsys.readouterr().err


def test_text_from_the_file_stays_text(wiring):
    name = "D1\"), exit(), (\"\\\n\x1b[2J''' é🙂"
    chips = [(name, *SMALL[1:]), chip(name, "3745", "SW1 CS1", "/2/")]
    leds = [part(name, "LED", [prefix + "SW1", prefix + "CS1"]) for prefix in ("", "/2/")]
    result = wiring(chips + leds)
    assert result.NAMES == [name] * 2 and "\x1b" not in result.report + result.errors
    assert len(result.make(I2C(model_of("3737"), model_of("3745"))).chips) == 2
    ast.parse(result.module.read_text("ascii"))


def test_it_replaces_only_its_own_unedited_file(wiring, tmp_path):
    module = wiring([SMALL, RGB_LED], "--pads", "K,R,G,B").module
    assert wiring(ONE_LED).status == 0 and tmp_path.name not in module.read_text()
    edited = module.read_text().replace("0x50", "0x55")
    module.write_text(edited)
    assert "--force" in wiring(ONE_LED).errors and module.read_text() == edited
    assert wiring(ONE_LED, "--force").ADDRESSES == {"U1": 0x50}
    board = str(tmp_path / "board.kicad_pcb")
    assert main(["wiring", board, "-o", board, "--force"]) == 1
    assert (tmp_path / "board.kicad_pcb").read_text() == text_of(ONE_LED)


def test_without_a_file_only_the_module_goes_to_standard_output(capsys):
    assert main(["wiring", str(ROOT / "examples/badge.kicad_pcb")]) == 0
    source, report = capsys.readouterr()
    assert report == "U1: IS31FL3737 at 0x50, 5 RGB LEDs and 1 one-colour LED\n"
    names = {}
    exec(source, names)
    assert names["NAMES"] == [f"D{number}" for number in range(1, 7)]


def test_235_rgb_leds_on_five_chips(wiring):
    result = wiring(pendant())
    models = [model_of("3745", address) for address in result.ADDRESSES.values()]
    display = result.make(I2C(*models))
    display.fill(0x010101), display.show()
    assert [len(lit(model)) for model in models] == [144] * 4 + [129]

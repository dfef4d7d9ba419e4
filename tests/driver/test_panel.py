"""Panels: wiring, rotation, tiles, gamma and failures."""

import tracemalloc

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize
from circuitpython_is31fl.wiring import Tile, led
from is31fl_simulator.hardware import I2C

from bench import (
    cost,
    count_shows,
    drawn,
    levels,
    lit,
    model_of,
    pattern,
    positions,
    rig,
)


def light_of(panel, model, x, y, value=255):
    panel.fill(0)
    panel.pixel(x, y, value)
    panel.show()
    return lit(model)


def test_any_wiring_with_holes_over_two_buses():
    (first, first_model), (second, second_model) = rig("3741"), rig("3717")
    wires = {(0, 0): (first, 38, 8), (2, 0): led(second, sw=3, cs=1), (1, 1): (first, 0, 0)}
    panel = Panel(3, 2, lambda x, y: wires.get((x, y)))
    first.pixel(5, 5, 99)  # This LED is not part of the panel.
    panel.image(bytes((1, 2, 3, 4, 5, 6)))
    panel.show()
    assert (first_model.pwm(38, 8), second_model.pwm(0, 2), first_model.pwm(0, 0)) == (1, 3, 5)
    assert len(lit(first_model)) == 3 and len(lit(second_model)) == 1
    assert (panel[1, 0], panel[3, 0], panel[0, -1]) == (2, None, None)
    assert panel.chips == (first, second)
    assert [panel.leds(*at) for at in ((2, 0), (1, 0), (4, 0))] == [[(second, 0, 2)], [], []]
    assert cost(first_model, panel.show) == (0, 0)


@pytest.mark.parametrize(
    "rotation, size, origin, right",
    [
        (0, (18, 8), (0, 0), (1, 0)),
        (90, (8, 18), (17, 0), (17, 1)),
        (180, (18, 8), (17, 7), (16, 7)),
        (270, (8, 18), (0, 7), (0, 6)),
    ],
)
def test_rotation_is_clockwise(rotation, size, origin, right):
    chip, model = rig("3745")
    turned_later = Panel.tiled([[chip]], rotation=180)
    turned_later.rotation = rotation
    for panel in (
        Panel.tiled([[chip]], rotation=rotation),
        Panel.tiled([[Tile(chip, rotation)]]),
        turned_later,
    ):
        assert (panel.width, panel.height) == size
        assert light_of(panel, model, 0, 0) == {origin}
        assert light_of(panel, model, 1, 0) == {right}


def test_turning_keeps_the_picture_if_it_still_fits():
    chip, model = rig("3745")
    panel = Panel.tiled([[chip]], auto_write=True)
    panel[0, 0] = 9
    panel.rotation = 180
    assert lit(model) == {(17, 7)}
    panel.rotation = 90
    assert not lit(model)


def test_tiles_of_mixed_size_order_and_orientation():
    rigs = [rig("3717"), rig("3745"), rig("3737")]
    (a, _), (b, _), (c, _) = rigs
    panel = Panel.tiled([[Tile(b, 90, mirror=True), a], [Panel.tiled([[c]], rotation=180)]])
    assert (panel.width, panel.height) == (16, 30)
    for position, expected in [
        ((0, 0), [set(), {(17, 7)}, set()]),
        ((9, 2), [{(1, 2)}, set(), set()]),
        ((9, 8), [set(), set(), set()]),
        ((0, 18), [set(), set(), {(11, 11)}]),
    ]:
        assert [light_of(panel, model, *position) for _, model in rigs] == expected


@pytest.mark.parametrize(
    "options, size, red, green, blue",
    [
        ({}, (6, 8), (3, 1), (4, 1), (5, 1)),
        ({"order": "BRG"}, (6, 8), (4, 1), (5, 1), (3, 1)),
        ({"along": "SW", "order": "GBR"}, (18, 2), (1, 5), (1, 3), (1, 4)),
        ({"rotation": 180}, (6, 8), (12, 6), (13, 6), (14, 6)),
    ],
)
def test_the_usual_rgb_wirings(options, size, red, green, blue):
    chip, model = rig("3745")
    direct = RGBPanel.tiled([[chip]], **options)
    for panel in direct, RGBPanel.tiled([[direct]]):
        assert (panel.width, panel.height) == size
        assert light_of(panel, model, 1, 1, 0x010203) == {red, green, blue}
        assert [model.pwm(*at) for at in (red, green, blue)] == [1, 2, 3]


def test_rgb_values():
    panel = RGBPanel.tiled([[rig("3737")[0]]])
    panel.fill((1, 2, 3))
    assert panel.buffer == b"\x01\x02\x03" * 48
    for color in 0xFF8000, (255, 128, 0), [255, 128, 0], numpy.array([255, 128, 0], numpy.uint8):
        panel[1, 0] = 0
        panel.pixel(1, 0, color)
        assert panel[1, 0] == 0xFF8000
    for bad, error in [
        (0x1000000, ValueError),
        (-1, ValueError),
        ((1, 2), ValueError),
        ((9, 9, 256), ValueError),
        ((9, 9, 0.5), TypeError),
        (0.5, TypeError),
        ("red", TypeError),
    ]:
        for call, arguments in (panel.fill, ()), (panel.pixel, (0, 0)):
            with pytest.raises(error):
                call(*arguments, bad)
    assert panel[0, 0] == 0x010203


def test_mono_values():
    panel = Panel.tiled([[rig("3737")[0]]])
    for bad, error in (256, ValueError), (-1, ValueError), (0.5, TypeError):
        for call, arguments in (panel.fill, ()), (panel.pixel, (0, 0)):
            with pytest.raises(error):
                call(*arguments, bad)
    with pytest.raises(ValueError, match="144 bytes, not 3"):
        panel.image(b"abc")
    assert drawn(panel) == {}


def test_gamma_applies_on_the_way_out_and_keeps_lit_pixels_lit():
    chip, model = rig("3717")
    panel = Panel.tiled([[chip]], gamma=2.2)
    panel.buffer[:4] = 0, 1, 128, 255
    panel.show()
    assert [model.pwm(x, 0) for x in range(4)] == [0, 1, 56, 255]
    assert panel[2, 0] == 128
    panel.gamma = 1
    panel.show()
    assert model.pwm(2, 0) == 128


def test_numpy_can_write_to_the_buffer():
    chip, model = rig("3745")
    panel = Panel.tiled([[chip]])
    pixels = numpy.frombuffer(panel.buffer, numpy.uint8).reshape(8, 18)
    panel.image(pattern(panel))
    panel.fill(0)
    pixels[2, 5] = 7
    panel.show()
    assert lit(model) == {(5, 2)}


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda c: Panel(2, 2, lambda x, y: (c, x, 0)), r"Pixel \(0, 1\).*second time"),
        (lambda c: Panel(9, 1, lambda x, y: (c, x, 0)), r"Pixel \(8, 0\).*outside the 8 x 8"),
        (lambda c: Panel(1, 1, lambda x, y: led(c, sw=0, cs=1)), r"Pixel \(0, 0\).*outside"),
        (lambda c: Panel(1, 1, lambda x, y: (x, y)), r"Pixel \(0, 0\).*\(chip, x, y\)"),
        (lambda c: RGBPanel(1, 1, lambda x, y: (c, x, y)), r"Pixel \(0, 0\)"),
        (lambda c: RGBPanel(1, 1, lambda x, y: [(c, x, y)] * 2), "three LEDs"),
        (lambda c: RGBPanel(1, 1, lambda x, y: [(c, x, y)] * 3), "second time"),
        (lambda c: Panel(1, 1, lambda x, y: None), "None for every pixel"),
        (lambda c: Panel(0, 1, None), "width"),
        (lambda c: Panel.tiled([[c, c]]), r"Pixel \(8, 0\)"),
        (lambda c: Panel.tiled([c]), "rows of tiles"),
        (lambda c: Panel.tiled([[c]], rotation=45), "0, 90, 180 or 270"),
        (lambda c: Panel.tiled([[c]], gamma=0), "gamma"),
        (lambda c: Tile(c, 1), "0, 90, 180 or 270"),
        (lambda c: RGBPanel.tiled([[c]], order="RGG"), "order"),
        (lambda c: RGBPanel.tiled([[c]], along="x"), "'CS' or 'SW'"),
    ],
)
def test_bad_wiring(make, message):
    with pytest.raises(ValueError, match=message):
        make(rig("3717")[0])


def test_a_subclass_may_use_its_size_in_its_wiring():
    chip, model = rig("3737")

    class Mirrored(Panel):
        def __init__(self):
            super().__init__(5, 3, lambda x, y: (chip, self.width - 1 - x, self.height - 1 - y))

    light_of(Mirrored(), model, 0, 0)
    assert model.pwm(4, 2) == 255


@pytest.mark.parametrize("base", [Panel, RGBPanel])
def test_tiled_gives_a_subclass_unless_that_has_its_own_constructor(base):
    class Sign(base):
        pass

    class Badge(base):
        def __init__(self, i2c):
            raise AssertionError

    assert type(Sign.tiled([[rig("3737")[0]]], rotation=90)) is Sign
    assert type(Badge.tiled([[rig("3737")[0]]])) is base


def test_a_huge_panel_is_refused_before_anything_is_allocated():
    tracemalloc.start()
    with pytest.raises(ValueError, match="65535"):
        RGBPanel(256, 256, None)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 30000


def test_the_largest_panel_reaches_its_last_pixel():
    chip, model = rig("3717")
    last = [(chip, x, 0) for x in range(3)]
    panel = RGBPanel(257, 255, lambda x, y: last if (x, y) == (256, 254) else None)
    assert light_of(panel, model, 256, 254, 0x0000FF) == {(2, 0)}


def test_one_failing_chip_does_not_hold_up_the_wall():
    rigs = [rig("3737") for _ in range(3)]
    panel = Panel.tiled([[chip for chip, _ in rigs]])
    panel.fill(255)
    rigs[0][1].cut_after(0, lose_power=True)
    with pytest.raises(OSError):
        panel.show()
    assert [len(lit(model)) for _, model in rigs] == [0, 144, 144]
    panel.show()
    assert len(lit(rigs[0][1])) == 144


def test_brightness_auto_write_and_deinit_reach_every_chip():
    rigs = [rig("3731"), rig("3717")]
    with Panel.tiled([[chip for chip, _ in rigs]], auto_write=True) as panel:
        shows = count_shows(panel)
        panel.brightness = 0.2
        panel.image(pattern(panel))
        panel[0, 0] = 1
        panel.fill(255)
        assert len(shows) == 3 and panel.brightness == 0.2
        for _, model in rigs:
            assert [model.light(*at) for at in positions(model)] == pytest.approx(
                [0.2] * model.width * model.height, abs=0.005
            )
    assert not any(model.running for _, model in rigs)


def test_deinit_reaches_the_chips_after_one_that_fails():
    rigs = [rig("3737") for _ in range(2)]
    panel = Panel.tiled([[chip for chip, _ in rigs]])
    rigs[0][1].cut_after(0)
    with pytest.raises(OSError):
        panel.deinit()
    assert [model.running for _, model in rigs] == [True, False]


def test_tiles_of_the_wrong_kind():
    with pytest.raises(TypeError, match="chip, a panel or a Tile"):
        Panel.tiled([["left"]])
    with pytest.raises(TypeError, match="One-colour and RGB"):
        RGBPanel.tiled([[Panel.tiled([[rig("3737")[0]]])]])


@pytest.mark.parametrize("name, options", [("3745", {"gamma": 2.2}), ("3731", {})])
@pytest.mark.parametrize(
    "color, expected",
    [((12, 7, 1), [1, 0, 0]), ((3, 3, 3), [1, 1, 1]), ((0, 1, 2), [0, 0, 1]), (0, [0, 0, 0])],
)
def test_a_dim_colour_stays_lit_by_its_brightest_channel(name, options, color, expected):
    chip, model = rig(name)
    panel = RGBPanel.tiled([[chip]], auto_write=True, **options)
    panel.fill(color)
    panel.brightness = 0.02
    assert [model.pwm(x, 2) for x in range(3)] == expected


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 30)), max_size=12))
def test_one_channel_can_decide_the_others_on_a_3731(changes):
    chip, model = rig("3731", brightness=0.04)  # 10 steps of 255
    panel = RGBPanel.tiled([[chip]], along="SW")
    for index, level in changes:
        panel.buffer[index] = level
        panel.show()
        for x in range(3):
            color = panel.buffer[3 * x : 3 * x + 3]
            expected = [(level * 10 + 127) // 255 or 0 < level == max(color) for level in color]
            assert [model.pwm(x, y) for y in range(3)] == expected


@pytest.mark.parametrize("upset", ["drawn", "shown", "reset", "another panel"])
def test_a_panel_redraws_its_own_leds_and_leaves_the_others(upset):
    chip, model = rig("3733")
    panel = Panel(2, 1, lambda x, y: (chip, x, 0))
    panel.fill(7)
    panel.show()
    if upset == "reset":
        chip.reset()
    elif upset == "another panel":
        Panel.tiled([[chip]], auto_write=True).fill(9)
    else:
        chip.auto_write = upset == "shown"
        chip.fill(9)
    panel.show()
    assert [model.pwm(x, 0) for x in range(3)] == [7, 7, 0 if upset == "reset" else 9]


def test_a_panel_outlives_a_change_of_rows():
    chip, model = rig("3717")
    panel = Panel.tiled([[chip]], auto_write=True)
    for chip.rows in 2, 9, 8:
        panel.image(bytes(range(chip.rows, chip.rows + 64)))
        assert model.pwm(6, 1) == chip.rows + 14
        assert bool(panel.leds(7, 7)) == (chip.rows == 8)


@pytest.mark.parametrize("kind", [Panel, RGBPanel])
@pytest.mark.parametrize("gamma", [1, 2.2])
@pytest.mark.parametrize("count", [1, 2])
@given(st.lists(st.lists(st.tuples(st.integers(0, 999), st.integers(0, 255))), max_size=4))
def test_small_changes_add_up_to_the_whole_picture(kind, gamma, count, frames):
    def wall():
        rigs = [rig("3745") for _ in range(count)]
        return kind.tiled([[chip for chip, _ in rigs]], gamma=gamma, rotation=90), rigs

    (panel, rigs), (fresh, fresh_rigs) = wall(), wall()
    for changes in frames:
        panel.show()
        for index, level in changes:
            if level % 2:
                panel.buffer[index % len(panel.buffer)] = level
            else:
                panel.pixel(index % panel.width, index % panel.height, level)
    fresh.image(panel.buffer)
    panel.show(), fresh.show()
    assert [levels(model) for _, model in rigs] == [levels(model) for _, model in fresh_rigs]


@pytest.mark.parametrize("gamma", [1, 2.2])
@given(st.lists(st.integers(1, 40), min_size=1, max_size=9), st.data())
def test_contiguous_and_scattered_runs_in_any_mix(gamma, lengths, data):
    rigs, wires = [rig("3741") for _ in range(2)], []
    for number, length in enumerate(lengths):
        chip = rigs[data.draw(st.integers(0, 1))][0]
        stretch = [(chip, x, number) for x in range(min(length, 39))]
        wires += data.draw(st.sampled_from([stretch, stretch[::-1], stretch + [None] * 9]))
    panel = Panel(len(wires), 1, [wires], gamma=gamma)
    for panel.rotation in 0, 0, 180, 180, 0:
        start = data.draw(st.integers(0, len(wires) - 1))
        for index in range(start, data.draw(st.integers(start, len(wires)))):
            panel.buffer[index] = 255 * data.draw(st.booleans()) if index % 7 == 0 else 255
        panel.show()
        on = [panel.leds(x, 0)[0] for x in range(len(wires)) if panel[x] and panel.leds(x, 0)]
        assert {(chip, *led) for chip, model in rigs for led in lit(model)} == set(on)


def test_a_wall_of_more_than_64_chips():
    rigs = [rig("3717") for _ in range(66)]
    panel = Panel.tiled([[chip for chip, _ in rigs]], auto_write=True)
    panel[66 * 8 - 1, 7] = 9
    assert [lit(model) for _, model in rigs] == [set()] * 65 + [{(7, 7)}]


def test_a_panels_settings_reach_every_chip():
    rigs = [rig("3745"), rig("3743A")]
    panel = Panel.tiled([[chip for chip, _ in rigs]])
    settings = {
        "global_current": 9,
        "deghost": (1, 2),
        "logic_level": 2.4,
        "phase_shift": True,
        "rolloff_current": 0.3,
        "rolloff_temperature": 90,
        "spread_period": 0.0012,
        "spread_spectrum": 5,
        "enabled": False,
    }
    for name, value in settings.items():
        setattr(panel, name, value)
        assert [getattr(display, name) for display in (panel, *panel.chips)] == [value] * 3
    for _, model in rigs:
        assert [model.register(2, at) for at in (1, 2, 0x24, 0x25)] == [9, 0x92, 0x0F, 0x11]
        assert not model.running
    for name in "rows", "sync":
        with pytest.raises(AttributeError, match="panel.chips"):
            setattr(panel, name, 1)
        with pytest.raises(AttributeError, match="panel.chips"):
            getattr(panel, name)


@pytest.mark.parametrize(
    "name, value, error",
    [("global_current", 200, ValueError), ("pwm_frequency", 8400, ValueError)]
    + [("deghost", (7, 7), ValueError), ("hardware_shutdown", True, AttributeError)]
    + [("phase_shift", True, AttributeError)],
)
def test_a_setting_that_one_chip_refuses_reaches_none(name, value, error):
    (first, model), (second, _) = rig("3733B"), rig("3717")
    with pytest.raises(error):
        setattr(Panel.tiled([[first, second]]), name, value)
    assert model.log == []


def test_a_board_is_restored_by_one_call():
    model = model_of("3731")
    panel = ScrollPhatHD(I2C(model), auto_write=True)
    panel.fill(9)
    model.lose_power()
    panel.restore()
    assert len(lit(model)) == 17 * 7


@pytest.mark.parametrize(
    "feature", [Breath, Interrupts, find_faults, synchronize, lambda it: Power(it, 20000)]
)
def test_a_chips_feature_that_is_asked_of_a_panel_points_to_its_chips(feature):
    with pytest.raises(TypeError, match="Panel is a panel, which has no .* in panel.chips"):
        feature(Panel.tiled([[rig("3733")[0]]]))


def test_a_feature_that_a_panels_chips_lack_too_names_the_chip():
    with pytest.raises(TypeError, match="IS31FL3731 has no auto breath"):
        Breath(Panel.tiled([[rig("3731")[0]]]))


def test_a_wiring_error_gives_the_sw_and_cs_that_were_typed():
    chip = rig("3737")[0]
    with pytest.raises(ValueError, match="outside the 12 x 12 .* SW2, CS13"):
        Panel(1, 1, [[led(chip, sw=2, cs=13)]])
    with pytest.raises(ValueError, match="a second time. That LED is SW3, CS7"):
        Panel(2, 1, [[led(chip, sw=3, cs=7)] * 2])


@pytest.mark.parametrize("name", ["3729", "3741", "3745"])
def test_rows_that_are_given_back_are_drawn_again(name):
    chip, model = rig(name)
    panel, rows = Panel.tiled([[chip]]), chip.rows
    panel.fill(200)
    panel.show()
    chip.rows = 3
    chip.rows = rows
    panel.show()
    assert len(lit(model)) == panel.width * panel.height

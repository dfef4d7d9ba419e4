"""LEDs that lie on no grid, and the ways to describe a panel's wiring."""

import math

import displayio
import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from circuitpython_is31fl import draw
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.wiring import Gap, Tile, charlieplexed
from is31fl_cli._main import main

from bench import count_shows, drawn, lit, rig, simulate

CORNERS = [(-5, 10), (25, 10), (25, 30), (-5, 30), (11, 19.5)]


def placed(places, kind=Panel, **options):
    chip, model = rig("3733")
    leds = [
        [(chip, n, y) for y in range(3)] if kind is RGBPanel else (chip, n, 0) for n in range(16)
    ]
    return kind.placed(((x, y, led) for (x, y), led in zip(places, leds)), **options), model


@given(
    st.lists(
        st.tuples(*[st.integers() | st.floats(allow_nan=False, allow_infinity=False)] * 2),
        min_size=1,
        max_size=9,
    )
)
def test_positions_come_back_as_given(places):
    panel, _ = placed(places)
    assert (panel.width, panel.height) == (len(places), 1)
    assert panel.positions == places and panel.positions[-1] == places[-1]
    assert panel.positions[1:] == places[1:] and Panel.tiled([[panel]]).positions is None


@pytest.mark.parametrize(
    "rotation, expected",
    [(0, [1, 2, 4, 3]), (90, [3, 1, 2, 4]), (180, [4, 3, 1, 2]), (270, [2, 4, 3, 1])],
)
def test_a_picture_is_sampled_at_the_positions_and_rotated_clockwise(rotation, expected):
    panel, model = placed(CORNERS, auto_write=True)
    draw.sample(panel, [[9, 9], [9, 9]])
    panel.rotation = rotation
    shows = count_shows(panel)
    draw.sample(panel, [[1, 2], [3, 4]])
    assert [model.pwm(x, 0) for x in range(4)] == expected and len(shows) == 1
    for number, place in enumerate(panel.positions):
        ((_, led, _),) = panel.leds(number % panel.width, number // panel.width)
        assert place == CORNERS[led]


def pictures():
    """Return each kind of picture. All are 3 x 2, with the greys 10 to 60."""
    greys = numpy.arange(10, 70, 10, dtype="uint8").reshape(2, 3)
    bitmap, palette, chip = displayio.Bitmap(3, 2, 256), displayio.Palette(61), rig("3717")[0]
    for index, grey in enumerate(greys.flat):
        bitmap[index], palette[int(grey)] = int(grey), 0x010101 * int(grey)
    panel = Panel(3, 2, lambda x, y: (chip, x, y))
    panel.image(greys)
    image = Image.fromarray(greys)
    yield from (greys, greys / 1.0, image, image.convert("RGBA"), image.convert("P"), panel)
    yield from (
        bitmap,
        (bitmap, palette),
        (greys.tobytes(), 3, 2),
        (greys.repeat(3).tobytes(), 3, 2),
    )


@pytest.mark.parametrize("picture", list(pictures()))
@pytest.mark.parametrize("kind, grey", [(Panel, 1), (RGBPanel, 0x010101)])
def test_every_kind_of_picture(picture, kind, grey):
    panel, _ = placed(CORNERS, kind)
    draw.sample(panel, picture)
    assert list(panel) == [level * grey for level in (10, 30, 60, 40, 20)]


def test_only_the_pixels_under_leds_are_read_and_a_grid_is_stretched():
    class Huge:
        width = height = 30000
        reads = 0

        def pixel(self, x, y):
            self.reads += 1
            return 1 + x // 15000 + 2 * (y // 15000)

    chip, picture = rig("3717", rows=4)[0], Huge()
    draw.sample(chip, picture)
    assert picture.reads == 32 and chip.buffer == b"\1\1\1\1\2\2\2\2" * 2 + b"\3\3\3\3\4\4\4\4" * 2
    draw.sample(chip, Image.new("RGBA", (2, 2), (255, 255, 255, 0)))
    assert drawn(chip) == {}
    line, _ = placed([(3, 0), (3, 9)])
    draw.sample(line, [[1, 2, 3], [4, 5, 6]])
    assert list(line) == [2, 5]


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda c: [], "empty"),
        (
            lambda c: [(0, 0, (c, 0, 0)), (1, 0, (c, 0, 0))],
            r"Item 1 uses LED \(0, 0\) a second time",
        ),
        (lambda c: [(0, 0, (c, 0, 0)), (1, 0, (c, 9, 0))], "Item 1 .*outside"),
        (lambda c: [(0, math.nan, (c, 0, 0))], "Item 0 needs a finite number for y, not nan"),
        (lambda c: [(-math.inf, 0, (c, 0, 0))], "Item 0 .* for x"),
        (lambda c: [("1", 0, (c, 0, 0))], "Item 0 .* for x, not '1'"),
        (lambda c: [(0, (c, 0, 0))], r"Item 0 must be \(x, y, led\)"),
        (lambda c: [(0, 0, 5)], r"Item 0 needs each LED as \(chip, x, y\)"),
    ],
)
def test_a_bad_table_names_the_item(make, message):
    with pytest.raises(ValueError, match=message):
        Panel.placed(make(rig("3717")[0]))


@pytest.mark.parametrize("kind", [None, Panel, RGBPanel])
def test_one_index(kind):
    chip, _ = rig("3717")
    display = kind.tiled([[chip]]) if kind else chip
    width, size = display.width, display.width * display.height
    display[width + 1], display[-1], display[numpy.uint8(1)], display[[0, 2]] = 1, 2, 3, 4
    assert drawn(display) == {(1, 1): 1, (width - 1, 7): 2, (1, 0): 3, (0, 2): 4}
    assert (display[size - 1], display[1 - size]) == (2, 3)
    for bad, error in (
        (size, IndexError),
        (-size - 1, IndexError),
        (1.0, TypeError),
        (slice(2), TypeError),
    ):
        with pytest.raises(error, match="pixel"):
            display[bad] = 1


def test_a_table_as_the_wiring():
    chip, model = rig("3717")
    for table in (
        [[(chip, 3, 4), None], [None, (chip, 1, 0)]],
        {(0, 0): (chip, 3, 4), (1, 1): (chip, 1, 0)},
    ):
        Panel(2, 2, table, auto_write=True).image(b"\1\2\3\4")
        assert {led: model.pwm(*led) for led in lit(model)} == {(3, 4): 1, (1, 0): 4}
    for table, message in (
        ([], "2 rows, not 0"),
        ([[None] * 2, [None]], "Row 1"),
        ({(2, 0): None}, r"\(2, 0\)"),
    ):
        with pytest.raises(ValueError, match=message):
            Panel(2, 2, table)


def test_gaps():
    (left, _), (right, model) = rig("3717"), rig("3717")
    panel = Panel.tiled([[Gap(1, 2)], [left, Tile(Gap(8, 3), 90), right]], auto_write=True)
    panel[11, 2] = panel[10, 2] = 9
    assert (panel.width, panel.height, lit(model), panel.leds(10, 2)) == (19, 10, {(0, 0)}, [])
    with pytest.raises(ValueError, match="width"):
        Gap(0, 1)


@pytest.mark.parametrize(
    "matrix, cathode, anode, register",
    # These are C1-1, C1-8, C2-1, C2-2, C9-8, C1-9, C2-9 and C8-16 in the datasheet's figure 8 and
    # table 7.
    [("A", 1, 2, 0x24), ("A", 1, 9, 0x2B), ("A", 2, 1, 0x34), ("A", 2, 3, 0x35), ("A", 9, 8, 0xAB)]
    + [("B", 1, 2, 0x2C), ("B", 2, 1, 0x3C), ("B", 8, 9, 0xA3)],
)
def test_a_3731s_led_by_its_pins(matrix, cathode, anode, register):
    chip, model = rig("3731")
    Panel(
        1, 1, [[charlieplexed(chip, matrix, cathode=cathode, anode=anode)]], auto_write=True
    ).fill(7)
    assert model.register(0, register) == 7


def test_pins_that_name_no_led():
    for matrix, cathode, anode in ("C", 1, 2), ("A", 3, 3), ("A", 0, 1), ("B", 1, 10):
        with pytest.raises(ValueError):
            charlieplexed(rig("3731")[0], matrix, cathode=cathode, anode=anode)
    with pytest.raises(TypeError, match="use led"):
        charlieplexed(rig("3733")[0], "A", cathode=1, anode=2)


HEART = """
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import Panel
def make(i2c):
    chip = IS31FL3733(i2c, brightness=1)
    places = [(10, 0), (30, 0), (0, 10), (20, 10), (40, 10), (10, 20), (30, 20), (20, 30)]
    places.append((20.1, 30))
    return Panel.placed([(x, y, (chip, n, 0)) for n, (x, y) in enumerate(places)])
"""


@pytest.mark.parametrize("lite", [False, True])
def test_the_simulator_draws_every_led_at_its_position(lite, tmp_path):
    (tmp_path / "heart.py").write_text(HEART)
    main(["lite", f"{tmp_path}/heart.py:make", "-o", f"{tmp_path}/small.py"])
    source = "from small import Display as make" if lite else "from heart import make"
    (tmp_path / "code.py").write_text(
        f"import board\n{source}\nd = make(board.I2C())\nd.pixel(4, 0, 255)\nd.show()"
    )
    png, gif = tmp_path / "a.png", tmp_path / "a.gif"
    rows = simulate(tmp_path / "code.py", "--png", png, "--gif", gif).stdout.splitlines()[:-1]
    assert "".join(rows).count(".") == 8 and rows[1].endswith("@") and len(rows) > 2
    for path in png, gif:
        with Image.open(path) as image:
            left, top, right, bottom = image.convert("L").point(lambda at: at > 150).getbbox()
            assert (left + right) / 2 == pytest.approx(16 + 16 * 40 / 14.14, abs=2)
            assert (top + bottom) / 2 == pytest.approx(16 + 16 * 10 / 14.14, abs=2)


def test_placed_never_compares_what_is_not_a_chip():
    class Part:
        def __eq__(self, other):
            raise AssertionError("comparing each with all the others takes quadratic time")

    with pytest.raises(ValueError, match="Item 0 needs each LED as"):
        Panel.placed((row, 0, (Part(), 0, 0)) for row in range(3))

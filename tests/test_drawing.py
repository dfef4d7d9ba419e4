"""Canvases, bar graphs, blending, displayio's groups, and text in several colours."""

import collections
import math
import tracemalloc
from array import array

import displayio
import numpy
import pytest
import terminalio
import vectorio
from adafruit_display_shapes.circle import Circle
from adafruit_display_shapes.rect import Rect
from adafruit_display_shapes.roundrect import RoundRect
from adafruit_display_text import bitmap_label, label
from busdisplay import BusDisplay
from fontio import Glyph
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.strip import PixelStrip

from bench import count_shows, drawn, positions, rig

PROPORTIONAL = Font(font5x7, proportional=True)


def peak_of(action):
    action()  # This run loads the modules, so that none is loaded while counting.
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize("canvas, panel", [(Canvas, Panel), (RGBCanvas, RGBPanel)])
def test_a_canvas_draws_as_a_panel_does(canvas, panel):
    real = panel.tiled([[rig("3741")[0]]])
    twin = canvas(real.width, real.height)
    for each in real, twin:
        each.fill(7)
        each[1], each[numpy.int8(2), 3] = 200, 201
        draw.line(each, 0, 8, 12, 0, 99)
        Marquee(each, "Hi", 255, x=8).step()
        draw.scroll(each, -1, 1)
        each.show()
    assert twin.buffer == real.buffer and twin.pixel(-1, 0) is None


@pytest.mark.parametrize("size", [(0, 1), (5000, 5000), (10**30, 1), (-1, -1)])
def test_an_absurd_canvas(size):
    with pytest.raises(ValueError, match="16 MB|from 1 to"):
        Canvas(*size)


@given(st.integers(-30, 30), st.integers(-30, 30), st.integers(1, 20), st.integers(1, 9))
def test_a_picture_that_wraps(x, y, width, height):
    source, window = Canvas(width, height), Canvas(8, 5)
    source.image(bytes(range(1, width * height + 1)))
    draw.blit(window, source, x, y, wrap=True)
    assert list(window) == [source[(a - x) % width, (b - y) % height] for a, b in positions(window)]
    before = list(source)
    draw.blit(source, source, 1, 0, wrap=True)
    assert list(source) == [before[b * width + (a - 1) % width] for a, b in positions(source)]


@pytest.mark.parametrize("source", [Canvas, RGBCanvas])
@pytest.mark.parametrize("key", [None, 0])
def test_a_window_costs_the_same_on_any_canvas(source, key):
    window, large = RGBCanvas(13, 9), source(2000, 2000)
    assert peak_of(lambda: draw.blit(window, large, -1995, -1000, key, wrap=True)) < 9000


def columns(canvas):
    return [[canvas[x, y] for y in range(canvas.height)] for x in range(canvas.width)]


@pytest.mark.parametrize(
    "kind", [list, tuple, iter, collections.deque, numpy.array, lambda v: array("f", v)]
)
def test_bars(kind):
    canvas = Canvas(7, 2)
    canvas.fill(9)
    draw.bars(canvas, kind([99, 0, 1, 3, 4, -1, math.nan, math.inf]), 200)
    assert columns(canvas) == [[0, 0], [0, 100], [100, 200], [200, 200], [0, 0], [0, 0], [200, 200]]


@pytest.mark.parametrize(
    "values, scale, heights",
    [
        ([0, 0], {}, [0, 0]),
        ([5, 5], {}, [4, 4]),
        ([5, 5], {"low": 5, "high": 5}, [2, 2]),
        ([5, None], {"low": None}, [2, 0]),
        ([20, 22], {"low": None}, [0, 4]),
        ([-5, 99], {"low": -10, "high": 10}, [1, 4]),
        ([], {}, [0, 0]),
        ([101, 105], {"low": None, "high": 100}, [4, 4]),
        ([100, 105], {"low": None, "high": 100}, [4, 4]),
        ([None], {"low": None, "high": -5}, [0, 0]),
    ],
)
def test_the_scale_of_bars(values, scale, heights):
    canvas = Canvas(2, 4)
    draw.bars(canvas, values, 255, **scale)
    assert [sum(column) / 255 for column in columns(canvas)] == heights


def test_bars_in_a_box_and_mistakes():
    panel = RGBPanel.tiled([[rig("3737")[0]]], auto_write=True)
    panel.fill(1)
    shows = count_shows(panel)
    draw.bars(panel, [1, 2, 1.5], (200, 0, 100), high=2, x=-1, y=1, width=3, height=2)
    assert [column[:4] for column in columns(panel)[:3]] == [
        [1, 0xC80064, 0xC80064, 1],
        [1, 0x640032, 0xC80064, 1],
        [1, 1, 1, 1],
    ]
    for values, scale in ([1, "2"], {}), ([1], {"low": 2, "high": 1}), ([1], {"high": math.inf}):
        with pytest.raises((TypeError, ValueError), match="number|finite"):
            draw.bars(panel, values, 9, **scale)
    assert len(shows) == 1


@given(st.binary(min_size=6, max_size=6), st.binary(min_size=6, max_size=6), st.floats(0, 1))
def test_blending_moves_that_share_and_always_arrives(start, goal, amount):
    for source, goals in (goal, goal), (0, bytes(6)), (tuple(goal[:3]), 2 * goal[:3]):
        canvas = RGBCanvas(2, 1)
        canvas.image(start)
        draw.blend(canvas, source, amount)
        exact = [old + (new - old) * amount for old, new in zip(start, goals)]
        assert list(canvas.buffer) == pytest.approx(exact, abs=1)
        for _ in range(255):
            draw.blend(canvas, source, amount)
        assert canvas.buffer == (goals if amount else start)


def test_blending_by_round_numbers_and_mistakes():
    canvas, other = Canvas(3, 1), RGBCanvas(3, 1)
    canvas.fill(200), other.fill(0x646464)
    draw.blend(canvas, other, 0.1)
    draw.blend(canvas, [0, 190, 250], 0.5)
    for source, amount in (0, 1.5), (256, 0.5), (Canvas(2, 2), 0.5):
        with pytest.raises(ValueError):
            draw.blend(canvas, source, amount)
    assert list(canvas) == [95, 190, 220]


COLORS = [0x000000, 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF]  # RGB565 keeps these colours exactly.


def by_fill_row(group, width=16, height=12):
    screen = BusDisplay(None, b"", width=width, height=height, auto_refresh=False)
    screen.root_group = group
    pixels = []
    for y in range(height):
        for pixel in array("H", bytes(screen.fill_row(y, bytearray(2 * width))))[:width]:
            pixel = pixel >> 8 | (pixel & 0xFF) << 8
            pixels.append(
                0xFF0000 * (pixel > 0x7FF) | 0xFF00 * bool(pixel & 0x7E0) | 0xFF * bool(pixel & 31)
            )
    screen.root_group = displayio.Group()
    return pixels


@pytest.fixture(autouse=True)
def no_display_is_kept(monkeypatch):
    monkeypatch.setattr("displayio.allocate_display", lambda display: None)


@given(st.data())
def test_groups_and_tile_grids_match_fill_row(data):
    def number(low, high):
        return data.draw(st.integers(low, high))

    palette, bitmap = displayio.Palette(5), displayio.Bitmap(6, 4, 5)
    for index in range(24):
        palette[index % 5], bitmap[index] = COLORS[index % 5], index * index // 3 % 5
    palette.make_transparent(number(0, 4))

    def layer(depth):
        if depth < 2 and (not depth or number(0, 1)):
            found = displayio.Group(scale=number(1, 2))
            for _ in range(number(1, 3)):
                found.append(layer(depth + 1))
        else:
            found = displayio.TileGrid(
                bitmap, pixel_shader=palette, width=2, height=2, tile_width=3, tile_height=2
            )
            for index in range(4):
                found[index] = number(0, 3)
            found.flip_x, found.flip_y, found.transpose_xy = (bool(number(0, 1)) for _ in range(3))
        found.x, found.y, found.hidden = number(-3, 5), number(-3, 4), depth and number(0, 5) == 5
        return found

    group, canvas = layer(0), RGBCanvas(16, 12)
    canvas.fill(0x123456)
    canvas.image(group)
    assert list(canvas) == by_fill_row(group)


@pytest.mark.parametrize("module", [label, bitmap_label])
@pytest.mark.parametrize("scale", [1, 2])
def test_a_label(module, scale):
    text = module.Label(terminalio.FONT, text="Hi", color=0xFFFF00, scale=scale, x=-1, y=5)
    canvas, group = RGBCanvas(16, 12), displayio.Group()
    canvas.fill(1)
    draw.blit(canvas, text)
    group.append(text)
    assert list(canvas) == [color or 1 for color in by_fill_row(group)] and 0xFFFF00 in list(canvas)
    moved = Canvas(16, 12)
    draw.blit(moved, text, 2, 1)
    assert {at for at in drawn(moved) if min(at) > 1} >= {
        (x + 2, y + 1) for x, y in positions(canvas) if canvas[x, y] > 1 and x < 14 and 0 < y < 11
    }


@pytest.mark.parametrize(
    "make",
    [
        lambda: Rect(1, 2, 7, 4, fill=0x0000FF, outline=0xFF0000),
        lambda: Rect(3, 3, 1, 1, fill=0x0000FF),
        lambda: Rect(3, 3, 2, 1, fill=0x0000FF),
        lambda: RoundRect(-1, 1, 12, 9, 3, fill=0x00FF00),
        lambda: Circle(8, 6, 4, outline=0xFFFFFF),
    ],
)
@pytest.mark.parametrize("flipped", [False, True])
def test_adafruits_display_shapes(make, flipped):
    shape, group = make(), displayio.Group()
    shape.flip_x = shape.flip_y = flipped
    imaged, blitted = RGBCanvas(16, 12), RGBCanvas(16, 12)
    draw.blit(blitted, shape)
    group.append(shape)
    imaged.image(group)
    assert list(imaged) == list(blitted) == by_fill_row(group) and any(imaged.buffer)


def solid_grid(values, colors, **position):
    bitmap, palette = displayio.Bitmap(len(values), 1, 8), displayio.Palette(len(colors))
    for index, value in enumerate(values):
        bitmap[index] = value
    for index, color in enumerate(colors):
        palette[index] = color
    return displayio.TileGrid(bitmap, pixel_shader=palette, **position)


@pytest.mark.parametrize("module", [label, bitmap_label])
def test_a_child_of_a_scaled_label_is_not_scaled(module):
    text = module.Label(terminalio.FONT, text="H", color=0xFFFF00, scale=2, y=5)
    text.append(solid_grid([0], [0x0000FF], x=13, y=1))
    canvas, group = RGBCanvas(16, 12), displayio.Group()
    group.append(text)
    canvas.image(group)
    assert list(canvas) == by_fill_row(group) and list(canvas).count(0x0000FF) == 1


def test_in_a_group_a_value_past_the_palette_shows_what_is_beneath():
    canvas, group = RGBCanvas(3, 1), displayio.Group()
    group.append(solid_grid([0, 0], [0x00FF00]))
    group.append(solid_grid([0, 1, 7], [0xFF0000]))
    canvas.fill(9)
    draw.blit(canvas, group)
    assert list(canvas) == [0xFF0000, 0x00FF00, 9]


def test_a_tile_palette_mapper_is_named():
    class TilePaletteMapper:  # Blinka has none.
        width = height = 1
        pixel_shader = displayio.Palette(1)

    class MappedGrid(displayio.TileGrid):
        pixel_shader = TilePaletteMapper()

    grid = MappedGrid(displayio.Bitmap(1, 1, 2), pixel_shader=displayio.Palette(1))
    for source in grid, (grid.bitmap, TilePaletteMapper()), TilePaletteMapper():
        with pytest.raises(TypeError, match="TilePaletteMapper cannot be drawn"):
            draw.blit(Canvas(1, 1), source)


def test_vectorio_is_named_unless_it_is_hidden():
    group, canvas = displayio.Group(), Canvas(4, 4)
    group.append(vectorio.Rectangle(pixel_shader=displayio.Palette(1), width=2, height=2, x=0, y=0))
    for source in group, group[0]:
        with pytest.raises(TypeError, match="vectorio Rectangle cannot be drawn"):
            draw.blit(canvas, source)
    group.hidden = True
    canvas.fill(9)
    canvas.image(group)
    assert drawn(canvas) == {}


TEXT = "a…\r\nb\u0301c"  # One character is replaced by three, and two by nothing.


@pytest.mark.parametrize("font", [font3x5, PROPORTIONAL])
def test_each_character_gets_the_colour_of_its_index(font):
    canvas, expected = Canvas(30, 16), Canvas(30, 16)
    draw.text(canvas, TEXT, -2, 0, lambda index: 10 + index, font)
    for text, index in ("a...\nbc", 6), ("a...\nb", 4), ("a...", 1), ("a", 0):
        draw.text(expected, text, -2, 0, 10 + index, font)
    assert canvas.buffer == expected.buffer


@pytest.mark.parametrize("direction", ["left", "right", "up", "down"])
def test_a_marquee_in_several_colours(direction):
    canvas, expected = Canvas(40, 16), Canvas(40, 16)
    sideways = direction in ("left", "right")
    marquee = Marquee(
        canvas, TEXT, lambda index: 10 + index, font=font3x5, direction=direction, y=0
    )
    text = TEXT.replace("\r\n", " \u200b") if sideways else TEXT
    draw.text(expected, text, 0, 0, lambda index: 10 + index, font3x5)
    seen = []
    while marquee.step():
        seen.append(bytes(canvas.buffer))
    assert expected.buffer in seen


@given(
    st.sampled_from(["left", "right", "up", "down"]),
    st.sampled_from([font3x5, PROPORTIONAL]),
    st.none() | st.integers(0, 9),
    st.text("il W\n", min_size=1, max_size=30),
    st.integers(0, 150),
)
def test_an_update_shows_the_new_text_where_it_would_have_got_to(direction, font, gap, text, steps):
    canvas, twin = Canvas(9, 7), Canvas(9, 7)
    options = {"direction": direction, "font": font, "gap": gap}
    updated = Marquee(canvas, "W\n" * 99, lambda index: 1 + index, **options)
    reference = Marquee(twin, text, lambda index: 1 + index, **options)
    for _ in range(steps):
        updated.step()
        if not reference.step():
            return
    updated.update(text)
    for _ in range(12):
        if not (reference.step() and updated.step()):
            break
        assert canvas.buffer == twin.buffer


@pytest.mark.parametrize("font", [font5x7, PROPORTIONAL])
@pytest.mark.parametrize("gap, text", [(None, "NEWS " * 400), (3, "A")])
def test_an_update_sets_nothing_that_has_gone_by(font, gap, text):
    marquee = Marquee(Canvas(4, 1), "news " * 400, 255, font=font, gap=gap)
    for _ in range(5000):
        marquee.step()
    marquee.update("news " * 400)
    tracemalloc.start()
    marquee.update(text)
    marquee.step()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6000


def test_spacing():
    canvas, expected, font = Canvas(45, 15), Canvas(45, 15), Font(font5x7, spacing=3)
    draw.text(canvas, "12345☃\n7", 0, 0, 255, font)
    for index, digit in enumerate("12345☃7"):
        draw.text(expected, digit, index % 6 * 8, index // 6 * 8, 255)
    assert canvas.buffer == expected.buffer and draw.text_width("123456", font) == 45
    assert draw.text_width("11", Font(font5x7, {"x": ["#"]}, proportional=True, spacing=0)) == 6
    with pytest.raises(ValueError, match="spacing"):
        Font(font5x7, spacing=-1)


def test_the_baseline_of_a_font_whose_glyphs_are_whole_cells():
    class AsOnABoard:
        def get_bounding_box(self):
            return 2, 6

        def get_glyph(self, code):
            bitmap = displayio.Bitmap(2, 6, 2)
            bitmap[0, 1] = bitmap[0, 3] = 1
            return Glyph(bitmap, 0, 2, 6, 0, 0, 2, 0)

    canvas = Canvas(4, 12)
    draw.text(canvas, "H", 0, 10, 255, AsOnABoard(), baseline=True)
    assert set(drawn(canvas)) == {(0, 8), (0, 10)}


@pytest.mark.parametrize("values", [numpy.ones((2, 2), bool), numpy.full((2, 2), 254.6, "float32")])
@pytest.mark.parametrize("kind", [Canvas, RGBCanvas])
def test_numpys_booleans_and_floats_in_every_form(values, kind):
    flat = values.ravel()
    forms = [
        list(values),
        (flat, 2, 2),
        (list(flat), 2, 2),
        [[(each,) * 3 for each in row] for row in values],
    ]
    if kind is Canvas or values.dtype == bool:  # On an RGB canvas, a number in a list is a colour.
        forms.append([list(row) for row in values])
    for form in forms:
        for call in draw.blit, draw.sample, kind.image:
            canvas = kind(2, 2)
            call(canvas, form)
            assert set(canvas.buffer) == {255}


@pytest.mark.parametrize("kind", [list, tuple, bytes])
def test_a_slice_of_a_strip_means_what_it_means_on_a_board(kind):
    strip = PixelStrip(RGBCanvas(6, 1))
    strip[0:2] = kind([1, 2, 3, 4, 5, 6])
    strip[2:5] = kind([7, 8, 9])
    strip[5:] = kind([10, 11, 12])
    assert strip[:] == ((1, 2, 3), (4, 5, 6), (0, 0, 7), (0, 0, 8), (0, 0, 9), (10, 11, 12))

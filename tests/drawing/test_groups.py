"""displayio's groups, tile grids, labels and shapes."""

from array import array

import displayio
import pytest
import terminalio
import vectorio
from adafruit_display_shapes.circle import Circle
from adafruit_display_shapes.rect import Rect
from adafruit_display_shapes.roundrect import RoundRect
from adafruit_display_text import bitmap_label, label
from busdisplay import BusDisplay
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas, RGBCanvas

from bench import drawn, positions

COLORS = [0x000000, 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF]  # RGB565 keeps these colours exactly.


@pytest.fixture(autouse=True)
def no_display_is_kept(monkeypatch):
    monkeypatch.setattr("displayio.allocate_display", lambda display: None)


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

"""Stretches a picture over a display's LEDs, wherever they are."""

from array import array

from .. import _types
from .._core.painter import Painter
from . import open_picture
from .painting import on_black
from .readers import read_pixels


def sample(
    display: "_types.Unchecked", source: "_types.Picture", palette: "_types.Picture"
) -> None:
    """Give each LED the pixel of the stretched picture that it lies in."""
    picture, palette = open_picture(source, palette, display)
    width, height = picture.width, picture.height
    if not (width and height):
        raise ValueError(f"The picture is empty: {width} x {height}")
    # The display keeps the list of pixels for its LEDs, for as long as the pictures have one size.
    key = width, height, display.width, display.height, getattr(display, "_table_rotation", 0)
    known = getattr(display, "_sampled_pixels", None)
    if not known or known[0] != key:
        known = display._sampled_pixels = key, _pixels(display, width, height)
    with Painter(display) as painter:
        count, channels = len(known[1]), painter.channels
        row = read_pixels(picture.pick(known[1]), palette, (0, 0, count, 1), channels, True)
        frame = on_black(row, count, 1, channels)
        painter.buffer[0 : len(frame)] = frame


def _pixels(display: "_types.Unchecked", width: int, height: int) -> "_types.Sequence[int]":
    """Return the number of the picture's pixel for each of the display's pixels."""
    code = "H" if width * height <= 0x10000 else "L"
    if getattr(display, "positions", None) is None:
        columns, rows = _stretched(display.width, width), _stretched(display.height, height)
        return array(code, [row * width + column for row in rows for column in columns])
    across = [x for x, _ in display.positions]
    down = [y for _, y in display.positions]
    for _ in range(display._table_rotation // 90):
        across, down = down, [-x for x in across]
    columns, rows = _spread(across, width), _spread(down, height)
    return array(code, [row * width + column for row, column in zip(rows, columns)])


def _stretched(cells: int, pixels: int) -> "list[int]":
    """Return the pixel at the middle of each cell, when the pixels are stretched over the cells."""
    return [(2 * cell + 1) * pixels // (2 * cells) for cell in range(cells)]


def _spread(positions: "list[float]", pixels: int) -> "list[int]":
    """Return the pixel at each position, when the pixels span from the least to the greatest."""
    first = min(positions)
    span = max(positions) - first
    if not span:
        return [pixels // 2] * len(positions)
    return [min(int((position - first) * pixels / span), pixels - 1) for position in positions]

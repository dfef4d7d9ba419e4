"""Lines, rectangles, pictures and text on any chip or panel.

Names and argument order follow MicroPython's ``framebuf``. What falls outside the display costs
nothing. With ``auto_write``, each call shows once.
"""

from ._canvas.batch import Batch, clipped
from ._checks.colors import value_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def hline(display: "Any", x: int, y: int, width: int, value: "Any") -> None:
    """Draw ``width`` pixels rightwards from ``(x, y)``."""
    fill_rect(display, x, y, width, 1, value)


def vline(display: "Any", x: int, y: int, height: int, value: "Any") -> None:
    """Draw ``height`` pixels downwards from ``(x, y)``."""
    fill_rect(display, x, y, 1, height, value)


def line(display: "Any", x1: int, y1: int, x2: int, y2: int, value: "Any") -> None:
    """Draw a line, with both its ends."""
    value = value_for(display, value)
    steep = abs(y2 - y1) > abs(x2 - x1)
    if steep:  # from here on, x is the longer direction
        x1, y1, x2, y2 = y1, x1, y2, x2
    run, rise = abs(x2 - x1), abs(y2 - y1)
    with Batch(display) as pixel:
        for x in clipped(min(x1, x2), run + 1, display.height if steep else display.width):
            climbed = (2 * rise * abs(x - x1) + run) // (2 * run or 1)
            y = y1 + climbed if y2 > y1 else y1 - climbed
            if steep:
                pixel(y, x, value)
            else:
                pixel(x, y, value)


def rect(
    display: "Any", x: int, y: int, width: int, height: int, value: "Any", fill: bool = False
) -> None:
    """Draw a rectangle's outline, or with ``fill`` all of it."""
    value = value_for(display, value)
    with Batch(display):
        if fill or width < 1 or height < 1:
            fill_rect(display, x, y, width, height, value)
        else:
            hline(display, x, y, width, value)
            hline(display, x, y + height - 1, width, value)
            vline(display, x, y, height, value)
            vline(display, x + width - 1, y, height, value)


def fill_rect(display: "Any", x: int, y: int, width: int, height: int, value: "Any") -> None:
    """Draw a filled rectangle."""
    value = value_for(display, value)
    columns = clipped(x, width, display.width)
    with Batch(display) as pixel:
        for row in clipped(y, height, display.height):
            for column in columns:
                pixel(column, row, value)


def scroll(display: "Any", right: int, down: int, fill: "Any" = 0) -> None:
    """Move the picture, and set what it uncovers to ``fill``. Negative is left and up."""
    fill = value_for(display, fill)
    # Start at the edge that the picture moves towards, so that nothing is read after it is set.
    columns = range(display.width - 1, -1, -1) if right > 0 else range(display.width)
    rows = range(display.height - 1, -1, -1) if down > 0 else range(display.height)
    with Batch(display) as pixel:
        for y in rows:
            for x in columns:
                value = pixel(x - right, y - down)
                pixel(x, y, fill if value is None else value)


def blit(
    display: "Any", source: "Any", x: int = 0, y: int = 0, key: "Any" = None, palette: "Any" = None
) -> None:
    """Draw a picture of any size with its top left corner at ``(x, y)``.

    :param source: Any picture that ``image`` takes. Bytes go as ``(data, width, height)``.
    :param key: The source's value to leave out. A picture's own transparency counts as well.
    :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
    """
    from ._pictures import visible_pixels

    # Read first: the source may be the display itself, or turn out to be bad half way.
    columns, rows, values = visible_pixels(display, source, x, y, key, palette)
    index = 0
    with Batch(display) as pixel:
        for row in rows:
            for column in columns:
                if values[index] is not None:
                    pixel(column, row, values[index])
                index += 1


def text(display: "Any", string: str, x: int, y: int, value: "Any", font: "Any" = None) -> None:
    """Draw one line of text with its top left corner at ``(x, y)``. The background is left alone.

    :param font: The module `font5x7` (the default) or `font3x5`, or a font from
        ``adafruit_bitmap_font``. A character that it lacks shows as a box.
    """
    from ._text import typeface

    value = value_for(display, value)
    face = typeface(font, string)
    if face.pitch:
        hidden = min(max(0, -x // face.pitch), len(string))
        string = string[hidden : hidden + display.width // face.pitch + 2]
        x += hidden * face.pitch
    rows = clipped(y, face.height, display.height)
    with Batch(display) as pixel:
        for character in string:
            if not rows or x + face.overhang >= display.width:
                break
            left, columns, advance = face.glyph(character)
            left += x
            for column in clipped(left, len(columns), display.width):
                for row in rows:
                    if columns[column - left] >> (row - y) & 1:
                        pixel(column, row, value)
            x += advance


def text_width(string: str, font: "Any" = None) -> int:
    """How many pixels wide `text` draws ``string``."""
    from ._text import typeface

    face = typeface(font, string)
    if face.pitch:
        return max(0, len(string) * face.pitch - 1)
    return sum(face.glyph(character)[2] for character in string)

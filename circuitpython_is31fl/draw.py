"""Shapes, graphs, pictures and text on any chip, panel or canvas.

Names and argument order follow MicroPython's ``framebuf``. Coordinates may be floats, and are
rounded. What falls outside the display costs nothing. With ``auto_write``, each call shows once.
"""

from ._checks.coordinates import rounded
from ._core.painter import Painter, clipped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types


def hline(
    display: "_types.Display", x: float, y: float, width: float, value: "_types.Color"
) -> None:
    """Draw ``width`` pixels rightwards from ``(x, y)``."""
    fill_rect(display, x, y, width, 1, value)


def vline(
    display: "_types.Display", x: float, y: float, height: float, value: "_types.Color"
) -> None:
    """Draw ``height`` pixels downwards from ``(x, y)``."""
    fill_rect(display, x, y, 1, height, value)


def line(
    display: "_types.Display", x1: float, y1: float, x2: float, y2: float, value: "_types.Color"
) -> None:
    """Draw a line, with both its ends."""
    x1, y1, x2, y2 = rounded(x1, y1, x2, y2)
    steep = abs(y2 - y1) > abs(x2 - x1)
    if steep:  # from here on, x is the longer direction
        x1, y1, x2, y2 = y1, x1, y2, x2
    run, rise = abs(x2 - x1), abs(y2 - y1)
    first, count = clipped(min(x1, x2), run + 1, display.height if steep else display.width)
    with Painter(display) as painter:
        color = painter.color(value)
        for x in range(first, first + count):
            climbed = (2 * rise * abs(x - x1) + run) // (2 * run or 1)
            y = y1 + climbed if y2 > y1 else y1 - climbed
            if steep:
                painter.point(y, x, color)
            else:
                painter.point(x, y, color)


def rect(
    display: "_types.Display",
    x: float,
    y: float,
    width: float,
    height: float,
    value: "_types.Color",
    fill: bool = False,
) -> None:
    """Draw a rectangle's outline, or with ``fill`` all of it."""
    x, y, width, height = rounded(x, y, width, height)
    with Painter(display) as painter:
        color = painter.color(value)
        if fill or width < 1 or height < 1:
            painter.fill(x, y, width, height, color)
        else:
            painter.fill(x, y, width, 1, color)
            painter.fill(x, y + height - 1, width, 1, color)
            painter.fill(x, y, 1, height, color)
            painter.fill(x + width - 1, y, 1, height, color)


def fill_rect(
    display: "_types.Display",
    x: float,
    y: float,
    width: float,
    height: float,
    value: "_types.Color",
) -> None:
    """Draw a filled rectangle."""
    rect(display, x, y, width, height, value, True)


def scroll(display: "_types.Display", right: float, down: float, fill: "_types.Color" = 0) -> None:
    """Move the picture, and set what it uncovers to ``fill``. Negative is left and up."""
    right, down = rounded(right, down)
    with Painter(display) as painter:
        color = painter.color(fill)
        width, height, buffer = painter.width, painter.height, painter.buffer
        # One move for all rows. What wraps round from row to row lands where the fill goes.
        shift = (down * width + right) * painter.channels
        length = width * height * painter.channels
        start, size = clipped(shift, length, length)
        if size:
            buffer[start : start + size] = buffer[start - shift : start - shift + size]
        if right:
            painter.fill(0 if right > 0 else width + right, 0, abs(right), height, color)
        if down:
            painter.fill(0, 0 if down > 0 else height + down, width, abs(down), color)


def blit(
    display: "_types.Display",
    source: "_types.Picture",
    x: float = 0,
    y: float = 0,
    key: "_types.Color | None" = None,
    palette: "_types.Picture" = None,
    *,
    wrap: bool = False,
) -> None:
    """Draw a picture of any size with its top left corner at ``(x, y)``.

    :param source: Any picture that ``image`` takes. Bytes go as ``(data, width, height)``.
    :param key: The source's value to leave out. A picture's own transparency counts as well.
    :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
    :param wrap: Whether the picture repeats endlessly, for a window that scrolls round it.
    """
    from ._pictures import open_picture, painting

    x, y = rounded(x, y)
    with Painter(display) as painter:
        reader, palette = open_picture(source, palette, display)
        painting.blit(painter, reader, palette, x, y, key, wrap)


def sample(
    display: "_types.Display", picture: "_types.Picture", palette: "_types.Picture" = None
) -> None:
    """Stretch a picture of any size over the whole display. Transparency is black.

    On a panel with ``positions``, it covers the box around them, and each LED takes the pixel that
    it lies in. Only those pixels are read. ``picture`` and ``palette`` are as for `blit`.
    """
    from ._pictures import sampling

    sampling.sample(display, picture, palette)


def blend(display: "_types.Display", source: "_types.Picture", amount: float) -> None:
    """Move the picture ``amount`` of the way, from 0.0 to 1.0, to a colour or to another picture.

    Repeated, it always arrives. A picture is as for ``image``.
    """
    from . import _blending

    _blending.blend(display, source, amount)


def bars(
    display: "_types.Display",
    values: "_types.Iterable[float | None]",
    value: "_types.Color",
    *,
    low: "float | None" = 0,
    high: "float | None" = None,
    x: float = 0,
    y: float = 0,
    width: "float | None" = None,
    height: "float | None" = None,
) -> None:
    """Clear a box, and draw a column for each number, from the bottom. Its top is lit in part.

    :param values: The last of them are shown, if there are too many. NaN and ``None`` leave a gap.
    :param low: What gives an empty column. ``None`` is the least that is shown.
    :param high: What gives a full one. ``None`` is the most that is shown.
    :param width: By default, the box reaches the right edge. Its ``height`` reaches the bottom.
    """
    from . import _bars

    _bars.draw(display, values, value, (low, high), (x, y, width, height))


def text(
    display: "_types.Display",
    string: str,
    x: float,
    y: float,
    value: "_types.Color | _types.Paint",
    font: "_types.AnyFont | None" = None,
    *,
    baseline: bool = False,
) -> None:
    """Draw text with its top left corner at ``(x, y)``. The background is left alone.

    :param string: The text. ``\\n`` starts a line.
    :param value: Its colour, or a function that gives one for each character's index.
    :param font: The module `font5x7` (the default) or `font3x5`, a `Font`, or a font from
        ``adafruit_bitmap_font``. For a character that it lacks, it shows the nearest that it has,
        or else a box.
    :param baseline: Whether ``y`` is instead the bottom row of the first line's capitals.
    """
    from ._text import lines, typeface_of

    x, y = rounded(x, y)
    typeface = typeface_of(font)
    if baseline:
        y -= typeface.baseline - 1
    with Painter(display) as painter:
        lines.draw(painter, typeface, string, x, y, value)


def text_width(string: str, font: "_types.AnyFont | None" = None) -> int:
    """How many pixels wide `text` draws ``string``: the width of its widest line."""
    from ._text import normalize_text, typeface_of

    typeface = typeface_of(font)
    widths = [
        len(line) * typeface.pitch or sum(typeface.glyph(character)[3] for character in line)
        for line in normalize_text(string, typeface).split("\n")
    ]
    return max(0, max(widths) - typeface.spacing)

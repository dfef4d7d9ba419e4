"""Shapes, graphs, pictures and text on any chip, panel or canvas.

The names and the order of arguments follow MicroPython's ``framebuf``. Coordinates may be floats,
and are rounded. Whatever falls outside the display is skipped, and takes no time. With
``auto_write``, each call ends with one ``show()``.
"""

from ._checks import repair_imports
from ._checks.coordinates import rounded
from ._core.painter import Painter, clipped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types


def hline(
    display: "_types.Display", x: float, y: float, width: float, value: "_types.Color"
) -> None:
    """Draw a horizontal line.

    :param display: A chip, a panel or a canvas.
    :param x: The column of its left end.
    :param y: Its row.
    :param width: Its length in pixels.
    :param value: A level or a colour, as for ``pixel``.
    :raises ValueError: If ``value`` is out of range.
    """
    fill_rect(display, x, y, width, 1, value)


def vline(
    display: "_types.Display", x: float, y: float, height: float, value: "_types.Color"
) -> None:
    """Draw a vertical line.

    :param display: A chip, a panel or a canvas.
    :param x: Its column.
    :param y: The row of its top end.
    :param height: Its length in pixels.
    :param value: A level or a colour, as for ``pixel``.
    :raises ValueError: If ``value`` is out of range.
    """
    fill_rect(display, x, y, 1, height, value)


def line(
    display: "_types.Display", x1: float, y1: float, x2: float, y2: float, value: "_types.Color"
) -> None:
    """Draw a line between two pixels, including both.

    :param display: A chip, a panel or a canvas.
    :param x1: The column of one end.
    :param y1: The row of that end.
    :param x2: The column of the other end.
    :param y2: The row of the other end.
    :param value: A level or a colour, as for ``pixel``.
    :raises ValueError: If ``value`` is out of range.
    """
    x1, y1, x2, y2 = rounded(x1, y1, x2, y2)
    steep = abs(y2 - y1) > abs(x2 - x1)
    if steep:  # From here on, x is the longer direction.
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
    """Draw a rectangle.

    :param display: A chip, a panel or a canvas.
    :param x: Its left column.
    :param y: Its top row.
    :param width: Pixels across.
    :param height: Pixels down.
    :param value: A level or a colour, as for ``pixel``.
    :param fill: Whether to fill it, and not only draw its outline.
    :raises ValueError: If ``value`` is out of range.
    """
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
    """Draw a filled rectangle.

    :param display: A chip, a panel or a canvas.
    :param x: Its left column.
    :param y: Its top row.
    :param width: Pixels across.
    :param height: Pixels down.
    :param value: A level or a colour, as for ``pixel``.
    :raises ValueError: If ``value`` is out of range.
    """
    rect(display, x, y, width, height, value, True)


def scroll(display: "_types.Display", right: float, down: float, fill: "_types.Color" = 0) -> None:
    """Move the whole picture.

    :param display: A chip, a panel or a canvas.
    :param right: Pixels to move it right, or left if negative.
    :param down: Pixels to move it down, or up if negative.
    :param fill: The level or colour for the pixels that are uncovered.
    :raises ValueError: If ``fill`` is out of range.
    """
    right, down = rounded(right, down)
    with Painter(display) as painter:
        color = painter.color(fill)
        width, height, buffer = painter.width, painter.height, painter.buffer
        # One copy moves all the rows. Pixels that wrap from one row to the next land where the fill
        # will go.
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
    """Copy a picture of any size onto the display.

    :param display: A chip, a panel or a canvas.
    :param source: Any picture that ``image`` takes. Pass bytes as ``(data, width, height)``.
    :param x: The column of its left edge.
    :param y: The row of its top edge.
    :param key: A value of the source to leave out. The picture's own transparency counts too.
    :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
    :param wrap: Whether the picture repeats in every direction, for endless scrolling.
    :raises TypeError: If ``source`` is not a picture.
    :raises ValueError: If it holds a value that is out of range.
    """
    repair_imports()
    from ._pictures import open_picture, painting

    x, y = rounded(x, y)
    with Painter(display) as painter:
        reader, palette = open_picture(source, palette, display)
        painting.blit(painter, reader, palette, x, y, key, wrap)


def sample(
    display: "_types.Display", picture: "_types.Picture", palette: "_types.Picture" = None
) -> None:
    """Stretch a picture of any size over the whole display. What is transparent becomes black.

    On a panel with ``positions``, the picture covers the box around them, and each LED takes the
    pixel that it lies in. Only those pixels are read.

    :param display: A chip, a panel or a canvas.
    :param picture: Any picture that `blit` takes.
    :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
    :raises TypeError: If ``picture`` is not a picture.
    :raises ValueError: If it is empty, or holds a value that is out of range.
    """
    repair_imports()
    from ._pictures import sampling

    sampling.sample(display, picture, palette)


def blend(display: "_types.Display", source: "_types.Picture", amount: float) -> None:
    """Move every pixel part of the way to a colour, or to another picture.

    With any amount above 0, repeated calls reach the goal exactly.

    :param display: A chip, a panel or a canvas.
    :param source: A level or a colour, or a picture that ``image`` takes.
    :param amount: How far to move, from 0.0 to 1.0.
    :raises ValueError: If ``amount`` is out of range, or the picture has another size.
    """
    repair_imports()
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
    """Clear a box, and draw a bar graph in it, with one column of pixels for each number.

    Each bar rises from the bottom of the box. Its top pixel is dimmed to show a fraction.

    :param display: A chip, a panel or a canvas.
    :param values: The numbers. If there are too many, the last are shown. NaN and ``None`` leave a
        gap.
    :param value: The level or colour of the bars.
    :param low: The number that gives an empty bar. ``None`` is the lowest that is shown.
    :param high: The number that gives a full bar. ``None`` is the highest that is shown.
    :param x: The box's left column.
    :param y: The box's top row.
    :param width: The box's width. By default it reaches the right edge.
    :param height: The box's height. By default it reaches the bottom edge.
    :raises TypeError: If one of the values is not a number.
    :raises ValueError: If ``low`` is above ``high``, or either is infinite.
    """
    repair_imports()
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
    """Draw text. The pixels behind it are left as they are.

    :param display: A chip, a panel or a canvas.
    :param string: The text. ``\\n`` starts a new line.
    :param x: The column of its left edge.
    :param y: The row of its top edge.
    :param value: Its level or colour, or a function that gives one for each character's index.
    :param font: The module `font5x7` (the default) or `font3x5`, a `Font`, a module from
        font_to_py, or a font from ``adafruit_bitmap_font``. A character that the font lacks is
        drawn as the nearest that it has, or else as a box.
    :param baseline: Whether ``y`` is instead the bottom row of the first line's capitals.
    :raises TypeError: If ``string`` is not a ``str``, or ``font`` is not a font.
    """
    repair_imports()
    from ._text import lines, typeface_of

    x, y = rounded(x, y)
    typeface = typeface_of(font)
    if baseline:
        y -= typeface.baseline - 1
    with Painter(display) as painter:
        lines.draw(painter, typeface, string, x, y, value)


def text_width(string: str, font: "_types.AnyFont | None" = None) -> int:
    """Measure text as `text` would draw it.

    :param string: The text.
    :param font: As for `text`.
    :return: The width of its widest line, in pixels.
    :raises TypeError: If ``string`` is not a ``str``, or ``font`` is not a font.
    """
    repair_imports()
    from ._text import normalize_text, typeface_of

    typeface = typeface_of(font)
    widths = [
        len(line) * typeface.pitch or sum(advance for _, _, _, advance in map(typeface.glyph, line))
        for line in normalize_text(string, typeface).split("\n")
    ]
    return max(0, max(widths) - typeface.spacing)

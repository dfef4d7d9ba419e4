"""Shapes, graphs, pictures and text on any chip, panel or canvas.

The names and the order of arguments follow MicroPython's ``framebuf``. Coordinates may be floats,
and are rounded. Whatever falls outside the display is skipped, and takes no time. With
``auto_write``, each call ends with one ``show()``. A ``value`` is a level or a colour, as for
``pixel``, and one that is out of range raises ``ValueError``.
"""

from . import _types
from ._checks import repair_imports
from ._checks.coordinates import rounded
from ._core.painter import Painter, clipped


def hline(
    display: "_types.Display", x: float, y: float, width: float, value: "_types.Color"
) -> None:
    """Draw a horizontal line, ``width`` pixels long, whose left end is at ``(x, y)``."""
    fill_rect(display, x, y, width, 1, value)


def vline(
    display: "_types.Display", x: float, y: float, height: float, value: "_types.Color"
) -> None:
    """Draw a vertical line, ``height`` pixels long, whose top end is at ``(x, y)``."""
    fill_rect(display, x, y, 1, height, value)


def line(
    display: "_types.Display", x1: float, y1: float, x2: float, y2: float, value: "_types.Color"
) -> None:
    """Draw a line from ``(x1, y1)`` to ``(x2, y2)``, including both pixels."""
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
    """Draw a rectangle whose top left corner is at ``(x, y)``: its outline, unless ``fill``."""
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
    """Draw a filled rectangle whose top left corner is at ``(x, y)``."""
    rect(display, x, y, width, height, value, True)


def scroll(display: "_types.Display", right: float, down: float, fill: "_types.Color" = 0) -> None:
    """Move the whole picture, and ``fill`` what that uncovers. Negative is left, or up."""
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
    """Copy a picture of any size onto the display, with its top left corner at ``(x, y)``.

    :param source: Any picture that ``image`` takes. Pass bytes as ``(data, width, height)``.
    :param key: A value of the source to leave out. The picture's own transparency counts too.
    :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
    :param wrap: Whether the picture repeats in every direction, for endless scrolling.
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
    pixel that it lies in. Only those pixels are read. The arguments are those of `blit`.

    :raises ValueError: If the picture is empty.
    """
    repair_imports()
    from ._pictures import sampling

    sampling.sample(display, picture, palette)


def blend(display: "_types.Display", source: "_types.Picture", amount: float) -> None:
    """Move every pixel part of the way to a colour, or to another picture.

    With any amount above 0, repeated calls reach the goal exactly.

    :param source: A level or a colour, or a picture that ``image`` takes.
    :param amount: How far to move, from 0.0 to 1.0.
    :raises ValueError: If the picture has another size.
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

    The box reaches from ``(x, y)`` to the display's edges, unless it has a ``width`` or ``height``.
    Each bar rises from its bottom, and the bar's top pixel is dimmed to show a fraction.

    :param values: The numbers. If there are too many, the last are shown. NaN and ``None`` leave a
        gap.
    :param low: The number that gives an empty bar. ``None`` is the lowest that is shown.
    :param high: The number that gives a full bar. ``None`` is the highest that is shown.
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
    """Draw text with its top left corner at ``(x, y)``, and leave the pixels behind it alone.

    :param string: The text. ``\\n`` starts a new line.
    :param value: Its level or colour, or a function that gives one for each character's index.
    :param font: The module `font5x7` (the default) or `font3x5`, a `Font`, a module from
        font_to_py, or a font from ``adafruit_bitmap_font``. A character that the font lacks is
        drawn as the nearest that it has, or else as a box.
    :param baseline: Whether ``y`` is instead the bottom row of the first line's capitals.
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
    """Return the width in pixels of the widest line that `text` would draw."""
    repair_imports()
    from ._text import normalize_text, typeface_of

    typeface = typeface_of(font)
    widths = [
        len(line) * typeface.pitch or sum(advance for _, _, _, advance in map(typeface.glyph, line))
        for line in normalize_text(string, typeface).split("\n")
    ]
    return max(0, max(widths) - typeface.spacing)

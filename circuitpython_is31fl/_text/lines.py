"""Draws lines of text."""

from .. import _types
from .._checks import repair_imports
from . import normalize_text


def draw(
    painter: "_types.Painter",
    typeface: "_types.Typeface",
    string: str,
    x: int,
    y: int,
    value: "_types.Color | _types.Paint",
) -> None:
    """Draw text of any number of lines, with its top left corner at ``(x, y)``."""
    text, index = normalize_text(string, typeface), 0
    color: "bytes | _types.Callable[[int], bytes]"
    if callable(value):
        repair_imports()
        from . import coloring

        color = coloring.color_function(
            painter, value, coloring.source_indices(string, text, typeface)
        )
    else:
        color = painter.color(value)
    for line in text.split("\n"):
        if y - typeface.height >= painter.height:
            break
        draw_line(painter, typeface, line, index, x, y, color, (0, painter.width, 0))
        y += typeface.height + typeface.leading
        index += len(line) + 1


def draw_line(
    painter: "_types.Painter",
    typeface: "_types.Typeface",
    line: str,
    index: int,
    x: int,
    y: int,
    color: "bytes | _types.Callable[[int], bytes]",
    window: "tuple[int, int, int]",
) -> None:
    """Draw one line. ``index`` is the index of its first character in the whole text."""
    left, right, top = window
    if y + 2 * typeface.height <= top:
        return
    if typeface.pitch:
        hidden = min(max(0, (left - x) // typeface.pitch), len(line))
        line = line[hidden : hidden + painter.width // typeface.pitch + 2]
        x, index = x + hidden * typeface.pitch, index + hidden
    for character in line:
        if x - typeface.overhang >= right:
            break
        glyph = typeface.glyph(character)
        painter.plot(glyph, x, y, color(index) if callable(color) else color, window)
        _, _, _, advance = glyph
        x += advance
        index += 1

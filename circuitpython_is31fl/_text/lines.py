"""Draws lines of text."""

from . import spelled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.painter import Painter
    from .._types import Callable, Color, Face, Paint


def draw(
    painter: "Painter", face: "Face", string: str, x: int, y: int, value: "Color | Paint"
) -> None:
    text, index = spelled(string, face), 0
    if callable(value):
        from . import painting

        color = painting.painter(painter, value, painting.origins(string, text, face))
    else:
        color = painter.color(value)  # type: ignore[assignment]
    for line in text.split("\n"):
        if y - face.height >= painter.height:
            break
        draw_line(painter, face, line, index, x, y, color, (0, painter.width, 0))
        y += face.height + face.leading
        index += len(line) + 1


def draw_line(
    painter: "Painter",
    face: "Face",
    line: str,
    index: int,
    x: int,
    y: int,
    color: "bytes | Callable[[int], bytes]",
    window: "tuple[int, int, int]",
) -> None:
    """``index`` is that of its first character in the whole text."""
    if y + 2 * face.height <= window[2]:
        return
    if face.pitch:
        hidden = min(max(0, (window[0] - x) // face.pitch), len(line))
        line = line[hidden : hidden + painter.width // face.pitch + 2]
        x, index = x + hidden * face.pitch, index + hidden
    for character in line:
        if x - face.overhang >= window[1]:
            break
        glyph = face.glyph(character)
        painter.plot(glyph, x, y, color(index) if callable(color) else color, window)
        x += glyph[3]
        index += 1

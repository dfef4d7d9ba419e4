"""Draws one line of text."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._canvas.sheet import Sheet
    from .._types import Face


def draw_line(
    sheet: "Sheet",
    face: "Face",
    line: str,
    x: int,
    y: int,
    color: bytes,
    window: "tuple[int, int, int]",
) -> None:
    if y + 2 * face.height <= window[2]:
        return
    if face.pitch:
        hidden = min(max(0, (window[0] - x) // face.pitch), len(line))
        line = line[hidden : hidden + sheet.width // face.pitch + 2]
        x += hidden * face.pitch
    for character in line:
        if x - face.overhang >= window[1]:
            break
        glyph = face.glyph(character)
        sheet.plot(glyph, x, y, color, window)
        x += glyph[3]

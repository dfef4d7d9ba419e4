"""Gives every font one shape, ``Face`` in _types.pyi, and sets text in it."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def typeface(font: "_types.Fact") -> "_types.Face":
    if font is None:
        from .. import font5x7 as font  # type: ignore[no-redef]
    if hasattr(font, "proportional"):
        return font._face
    if hasattr(font, "get_glyph"):
        from .bitmap_face import BitmapFace

        return BitmapFace(font)
    if hasattr(font, "WIDTH"):
        return BuiltInFace(font)
    raise TypeError(f"font must be font3x5, font5x7, a Font or a bitmap font, not {repr(font)}")


def spelled(text: str, face: "_types.Face") -> str:
    """``text`` in characters that ``face`` has, with ``\\n`` between its lines and none after."""
    if not isinstance(text, str):
        from .._checks import errors

        raise TypeError(f"text must be a str, not {errors.name_of(text)}")
    if len(bytes(text, "utf-8", "replace")) != len(text) or "\r" in text or "\t" in text:
        from .spelling import respell

        text = respell(text, face)
    return text.rstrip("\n")


def draw_line(
    sheet: "_types.Fact",
    face: "_types.Face",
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


class BuiltInFace:
    spacing = 1
    overhang = 0

    def __init__(self, font: "_types.Fact") -> None:
        self._font = font
        self.height = self.ascent = font.HEIGHT
        self.pitch = font.WIDTH + 1

    def find(self, character: str) -> "_types.Glyph | None":
        index = ord(character) - 32
        if 0 <= index < 95:
            return self._cut(self._font._GLYPHS, index)
        if index < 128:
            return None
        if self.height == 7:
            from . import more5x7 as more
        else:
            from . import more3x5 as more  # type: ignore[no-redef]
        index = more.CHARACTERS.find(character)
        return None if index < 0 else self._cut(more.GLYPHS, index)

    def glyph(self, character: str) -> "_types.Glyph":
        return self.find(character) or self._cut(self._font._GLYPHS, 95)

    def _cut(self, glyphs: bytes, index: int) -> "_types.Glyph":
        width = self._font.WIDTH
        return 0, 0, glyphs[index * width : (index + 1) * width], width + 1

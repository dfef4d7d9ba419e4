"""Gives every font one shape, ``Face`` in _types.pyi, and sets text in it."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def typeface(font: "_types.AnyFont | None") -> "_types.Face":
    if font is None:
        from .. import font5x7

        return BuiltInFace(font5x7)
    if hasattr(font, "proportional"):
        return font._face  # type: ignore[union-attr]
    if hasattr(font, "get_glyph"):
        from . import bitmap_face

        return bitmap_face.BitmapFace(font)  # type: ignore[arg-type]
    if hasattr(font, "WIDTH"):
        return BuiltInFace(font)  # type: ignore[arg-type]
    raise TypeError(f"font must be font3x5, font5x7, a Font or a bitmap font, not {repr(font)}")


def spelled(text: str, face: "_types.Face") -> str:
    """``text`` in characters that ``face`` has, with ``\\n`` between its lines and none after."""
    if not isinstance(text, str):
        from .._checks import messages

        raise TypeError(f"text must be a str, not {messages.name_of(text)}")
    if len(bytes(text, "utf-8", "replace")) != len(text) or "\r" in text or "\t" in text:
        from . import spelling

        text = spelling.convert(text, face)
    return text.rstrip("\n")


class BuiltInFace:
    spacing = leading = 1
    overhang = 0

    def __init__(self, font: "_types.BuiltInFont") -> None:
        self._data: bytes = getattr(font, "_GLYPHS")  # noqa: B009 - no part of its public type
        self._width = font.WIDTH
        self.height = self.baseline = font.HEIGHT
        self.pitch = font.WIDTH + 1

    def find(self, character: str) -> "_types.Glyph | None":
        index = ord(character) - 32
        if 0 <= index < 95:
            return self._cut(self._data, index)
        if index < 128:
            return None
        from . import spelling

        data, index = spelling.lookup(self.height, character)
        return None if index < 0 else self._cut(data, index)

    def glyph(self, character: str) -> "_types.Glyph":
        return self.find(character) or self._cut(self._data, 95)

    def _cut(self, data: bytes, index: int) -> "_types.Glyph":
        width = self._width
        return 0, 0, data[index * width : (index + 1) * width], width + self.spacing

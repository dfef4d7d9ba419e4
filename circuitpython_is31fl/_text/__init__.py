"""Gives every kind of font one interface, which is ``Typeface`` in _types.pyi."""

from micropython import const

from .. import _types
from .._checks import brief, error_texts, repair_imports

_SPACE = const(32)  # the first character of a built-in font
_BOX = const(95)  # the index of the glyph for other characters, which follows printable ASCII
_NO_BREAK_SPACE = const(0xA0)  # the first printable character after ASCII


def typeface_of(font: "_types.AnyFont | None") -> "_types.Typeface":
    """Return the typeface of a font, or of the default font."""
    if font is None:
        repair_imports()
        from .. import font5x7

        return BuiltInTypeface(font5x7)
    if hasattr(font, "proportional"):
        return font._typeface  # type: ignore[union-attr]
    if hasattr(font, "get_glyph"):
        repair_imports()
        from . import bitmap_fonts

        return bitmap_fonts.BitmapTypeface(font)  # type: ignore[arg-type]
    if hasattr(font, "get_ch"):
        repair_imports()
        from . import font_modules

        return font_modules.ModuleTypeface(font)  # type: ignore[arg-type]
    if hasattr(font, "WIDTH"):
        return BuiltInTypeface(font)  # type: ignore[arg-type]
    raise TypeError(
        f"font must be a Font, a bitmap font or a module like font3x5, not {brief(font)}"
    )


def normalize_text(text: str, typeface: "_types.Typeface") -> str:
    """Return ``text`` in characters that the typeface has, with plain line ends."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {error_texts().name_of(text)}")
    if len(bytes(text, "utf-8", "replace")) != len(text) or "\r" in text or "\t" in text:
        repair_imports()
        from . import substitutes

        text = substitutes.substitute_all(text, typeface)
    return text.rstrip("\n")


class BuiltInTypeface:
    """The typeface of ``font3x5`` or ``font5x7``."""

    spacing = leading = 1
    overhang = 0

    def __init__(self, font: "_types.BuiltInFont") -> None:
        # The font's public type leaves this attribute out.
        self._data: bytes = getattr(font, "_GLYPHS")  # noqa: B009
        self.width = font.WIDTH
        self.height = self.baseline = font.HEIGHT
        self.pitch = font.WIDTH + 1

    def find(self, character: str) -> "_types.Glyph | None":
        index = ord(character) - _SPACE
        if 0 <= index < _BOX:
            return self._glyph_at(self._data, index)
        if ord(character) < _NO_BREAK_SPACE:
            return None
        repair_imports()
        from . import substitutes

        data, index = substitutes.extra_glyphs(self.height, character)
        return None if index < 0 else self._glyph_at(data, index)

    def glyph(self, character: str) -> "_types.Glyph":
        return self.find(character) or self._glyph_at(self._data, _BOX)

    def _glyph_at(self, data: bytes, index: int) -> "_types.Glyph":
        width = self.width
        return 0, 0, data[index * width : (index + 1) * width], width + self.spacing

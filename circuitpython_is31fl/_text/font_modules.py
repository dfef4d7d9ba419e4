"""The typeface of the modules that font_to_py and microPyEZfonts write."""

from .. import _types
from .box import box_glyph


class ModuleTypeface:
    spacing = leading = 0  # These fonts include the spacing in each glyph.
    overhang = pitch = 0

    def __init__(self, font: "_types.Foreign") -> None:
        self._font = font
        self.height = font.height()
        self.width = font.max_width() if hasattr(font, "max_width") else self.height // 2
        self.baseline = font.baseline() if hasattr(font, "baseline") else self.height
        self._by_rows = font.hmap() if hasattr(font, "hmap") else True
        # Unless the font is reversed, a row starts at the top bit, and a column at the bottom one.
        self._top_bit_first = self._by_rows != (hasattr(font, "reverse") and font.reverse())
        # For a character that it lacks, font_to_py gives a default glyph, and the others None.
        self._default = font.get_ch("\uffff")

    def find(self, character: str) -> "_types.Glyph | None":
        found = self._font.get_ch(character)
        return None if found[0] is None or found == self._default else self._convert(*found)

    def glyph(self, character: str) -> "_types.Glyph":
        found = self._font.get_ch(character)
        if found[0] is None:
            return box_glyph(max(3, self.width // 2), self.baseline)
        return self._convert(*found)

    def _convert(self, data: "_types.Bytes", height: int, width: int) -> "_types.Glyph":
        """Return a glyph whose data has whole bytes for each row, or for each column."""
        lines, length = (height, width) if self._by_rows else (width, height)
        columns, size = [0] * width, (length + 7) // 8
        for line in range(lines):
            for at in range(length):
                bit = 7 - at % 8 if self._top_bit_first else at % 8
                if data[line * size + at // 8] >> bit & 1:
                    x, y = (at, line) if self._by_rows else (line, at)
                    columns[x] |= 1 << y
        return 0, 0, columns, width

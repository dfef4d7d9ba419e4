"""Gives the built-in fonts and ``adafruit_bitmap_font``'s one shape.

``glyph(character)`` is ``(left, columns, advance)``: where its first column is from the pen, an
int for each column with the top row in bit 0, and how far the pen then moves.
"""

from .._checks.errors import name_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Glyph = tuple[int, Sequence[int], int]


def typeface(font: "Any", string: str) -> "BuiltInFace | BitmapFace":
    """``font`` in the common shape, after a check that there is text to set in it."""
    if not isinstance(string, str):
        raise TypeError(f"text must be a str, not {name_of(string)}")
    if font is None:
        from .. import font5x7

        font = font5x7
    if hasattr(font, "WIDTH"):
        return BuiltInFace(font)
    if hasattr(font, "get_glyph"):
        return BitmapFace(font)
    raise TypeError(f"font must be font3x5, font5x7 or a bitmap font, not {repr(font)}")


class BuiltInFace:
    overhang = 0  # the lowest `left` of any glyph

    def __init__(self, font: "Any") -> None:
        self._glyphs = font._GLYPHS
        self.height: int = font.HEIGHT
        self.pitch: int = font.WIDTH + 1

    def glyph(self, character: str) -> "Glyph":
        index = ord(character) - 32
        if not 0 <= index < 95:
            index = 95
        width = self.pitch - 1
        return 0, self._glyphs[index * width : (index + 1) * width], self.pitch


class BitmapFace:
    pitch = 0  # it varies

    def __init__(self, font: "Any") -> None:
        self._font = font
        width, height, left, bottom = (tuple(font.get_bounding_box()) + (0, 0))[:4]
        self.height: int = height
        self.overhang: int = min(left, 0)
        self._baseline = height + bottom
        self._box_width = max(3, width // 2)

    def glyph(self, character: str) -> "Glyph":
        glyph = self._font.get_glyph(ord(character))
        if glyph is None:
            side = (1 << max(self._baseline, 1)) - 1
            top_and_bottom = side ^ (side >> 1) | 1
            return (
                0,
                [side] + [top_and_bottom] * (self._box_width - 2) + [side],
                self._box_width + 1,
            )
        bitmap, width, height = glyph.bitmap, glyph.width, glyph.height
        columns = [0] * width
        if width and height:
            # A font built into the firmware keeps all its glyphs in one bitmap.
            tile_row, tile_column = divmod(glyph.tile_index, bitmap.width // width)
            top = self._baseline - height - glyph.dy
            for y in range(max(0, -top), height):
                for x in range(width):
                    if bitmap[tile_column * width + x, tile_row * height + y]:
                        columns[x] |= 1 << (top + y)
        return glyph.dx, columns, glyph.shift_x

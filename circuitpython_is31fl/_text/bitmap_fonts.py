"""The typeface of fonts from ``adafruit_bitmap_font``, and of ``terminalio.FONT``."""

from .. import _types
from .box import box_glyph


class BitmapTypeface:
    spacing = leading = 0  # These fonts include the spacing in each glyph.
    pitch = 0

    def __init__(self, font: "_types.BitmapFont") -> None:
        self._font = font
        box = tuple(font.get_bounding_box())
        width, height, left, bottom = (box + (0, 0))[:4]
        top, ascent = height + bottom, getattr(font, "ascent", None) or 0
        # A font's bounding box may be too small for its glyphs. If there is a sign of that, some
        # glyphs are measured.
        if len(box) < 4:  # The firmware's own font gives a size, but no offsets.
            bottom = self._vertical_extent("g")[1]
            top = max(height + bottom, self._vertical_extent("(")[0])
        elif ascent > top:
            highest, lowest = self._vertical_extent("Ad(g")
            if highest > top:
                top, bottom = max(highest, ascent), min(bottom, lowest)
        self._ascent = top
        self.height = top - bottom
        self.overhang = max(-left, width)
        self._box_width = max(3, width // 2)
        self.baseline = top
        # A font that gives no offsets pads each glyph to a whole cell, so the baseline is taken
        # from the bottom of a capital.
        capital = self.find("H") if len(box) < 4 else None
        if capital:
            _, capital_top, columns, _ = capital
            if any(columns):  # MicroPython has no bit_length(), so the digits are counted.
                self.baseline = capital_top + len(bin(max(columns))) - len("0b")

    def find(self, character: str) -> "_types.Glyph | None":
        glyph = self._font.get_glyph(ord(character))
        if glyph is None:
            return None
        bitmap, width, height = glyph.bitmap, glyph.width, glyph.height
        columns = [0] * width
        if width and height:
            # A font built into the firmware keeps all its glyphs in one bitmap.
            tile_row, tile_column = divmod(glyph.tile_index, bitmap.width // width)
            for y in range(height):
                for x in range(width):
                    if bitmap[tile_column * width + x, tile_row * height + y]:
                        columns[x] |= 1 << y
        return glyph.dx, self._ascent - height - glyph.dy, columns, glyph.shift_x

    def glyph(self, character: str) -> "_types.Glyph":
        return self.find(character) or box_glyph(self._box_width, self._ascent)

    def _vertical_extent(self, characters: str) -> "tuple[int, int]":
        """Return how far characters reach above the baseline, and below it as a negative."""
        highest = lowest = 0
        for character in characters:
            glyph = self._font.get_glyph(ord(character))
            if glyph:
                highest, lowest = max(highest, glyph.dy + glyph.height), min(lowest, glyph.dy)
        return highest, lowest

"""Fonts of your own glyphs, and fonts with narrow letters."""

from micropython import const

from . import _types
from ._checks import brief, checked
from ._checks.color_values import is_sequence
from ._text import typeface_of
from ._text.box import box_glyph

_MOST_ROWS = const(16)

# The proportional 5 x 7 font uses these digits, because four of its own are wider than a Scroll
# pHAT HD.
_NARROW_DIGITS = (
    b"\x7f\x41\x7f\x42\x7f\x40\x79\x49\x4f\x41\x49\x7f\x0f\x08\x7f"  # 01234
    b"\x4f\x49\x79\x7f\x49\x79\x01\x79\x07\x7f\x49\x7f\x4f\x49\x7f"  # 56789
)


class Font:
    """A font to pass as ``font`` to `draw.text`, `draw.text_width` or `Marquee`.

    :param base: The font to change: `font3x5`, `font5x7`, or a module from font_to_py. With
        ``None``, the font has only ``glyphs``, and takes its size and its baseline from them.
    :param glyphs: Glyphs to add or replace, by character. Give each as a number for each column,
        with bit 0 at the top: ``{"♥": b"\\x03\\x06\\x03"}``. Or give its rows from the top, as 0
        and 1, or with ``#`` for lit and a space or ``.`` for dark: ``("# #", "###", " # ")``. A
        glyph of up to 16 rows can make the font taller. Unless the font is ``proportional``, a
        narrow one is padded on the right to `WIDTH`.
    :param proportional: Whether each of the base's glyphs takes only the columns that it lights.
        A built-in digit takes three, so that a clock does not jump, and a space takes one.
    :param spacing: The blank columns after each glyph.
    :raises ValueError: If a glyph is too high or has another mark, or the font would be empty.
    """

    WIDTH: int  #: Columns in a glyph of the base font. With no base, in the widest glyph.
    HEIGHT: int  #: Rows in a line of text.

    def __init__(
        self,
        base: "_types.BuiltInFont | _types.FontModule | None",
        glyphs: "_types.Glyphs | None" = None,
        *,
        proportional: bool = False,
        spacing: int = 1,
    ) -> None:
        is_module = hasattr(base, "WIDTH") or hasattr(base, "get_ch")
        if isinstance(base, Font) or not (is_module or base is None):
            raise TypeError(
                f"base must be None, or a module like font3x5 or font5x7, not {brief(base)}"
            )
        typeface = _CustomTypeface(base and typeface_of(base), glyphs or {}, proportional, spacing)
        self.WIDTH, self.HEIGHT = typeface.width, typeface.height
        self._typeface: "_types.Typeface" = typeface
        self._proportional = proportional

    @property
    def proportional(self) -> bool:
        """Whether the font is proportional."""
        return self._proportional


class _CustomTypeface:
    leading = 1
    overhang = 0

    def __init__(
        self, base: "_types.Unchecked", glyphs: "_types.Glyphs", proportional: bool, spacing: int
    ) -> None:
        self._base, self._proportional = base, proportional
        self.spacing = checked("spacing", spacing)
        self.height = base.height if base else 0
        self._own = {character: self._parse(character, it) for character, it in glyphs.items()}
        if base:
            self.width, self.baseline = base.width, base.baseline
        elif self.height:
            self.width, self.baseline = max(map(len, self._own.values())), self._find_baseline()
            self._own.setdefault(" ", bytearray((self.width + 1) // 2))
        else:
            raise ValueError("A font with no base needs glyphs")
        for columns in () if proportional else self._own.values():
            columns.extend(bytes(max(0, self.width - len(columns))))
        is_regular = base and base.pitch and not (proportional or glyphs)
        self.pitch = self.width + self.spacing if is_regular else 0

    def find(self, character: str) -> "_types.Glyph | None":
        columns: "_types.Sequence[int] | None" = self._own.get(character)
        if columns is None:
            glyph = self._base and self._base.find(character)
            if not glyph:
                return None
            columns = self._narrowed(character, glyph[2]) if self._proportional else glyph[2]
        return 0, 0, columns, len(columns) + self.spacing

    def glyph(self, character: str) -> "_types.Glyph":
        glyph = self.find(character)
        if glyph:
            return glyph
        box = self._base.glyph(character) if self._base else box_glyph(self.width, self.baseline)
        return 0, 0, box[2], len(box[2]) + self.spacing

    def _narrowed(self, character: str, columns: "_types.Sequence[int]") -> "_types.Sequence[int]":
        """Return a glyph of the base without its blank columns. Digits all keep one width."""
        if "0" <= character <= "9":
            is_5x7 = self._base.pitch and len(columns) > 3
            return _NARROW_DIGITS[3 * int(character) :][:3] if is_5x7 else columns
        lit = [x for x, bits in enumerate(columns) if bits]
        return columns[lit[0] : lit[-1] + 1] if lit else b"\0"

    def _find_baseline(self) -> int:
        """Return how many rows most capitals and digits reach down, or else most glyphs."""
        capitals = [it for it in self._own if "A" <= it <= "Z" or "0" <= it <= "9"]
        depths = [_rows_in(self._own[character]) for character in capitals or self._own]
        return max(range(self.height, 0, -1), key=depths.count)

    def _parse(self, character: str, drawing: "_types.Unchecked") -> "bytearray | list[int]":
        """Check a user's glyph, make the font tall enough for it, and return its columns."""
        if not isinstance(character, str) or len(character) != 1:
            raise ValueError(f"Each key of glyphs must be one character, not {repr(character)}")
        name = f"glyph for {repr(character)}"
        if not is_sequence(drawing):
            raise TypeError(f"The {name} must be a byte for each column, or a string for each row")
        if all(isinstance(row, str) or is_sequence(row) for row in drawing):
            columns, rows = _columns_of(name, drawing), len(drawing)
        else:
            most = (1 << _MOST_ROWS) - 1
            columns = [checked(f"Each column of the {name}", bits, most) for bits in drawing]
            rows = _rows_in(columns)
        self.height = max(self.height, rows)
        return bytearray(columns) if rows <= 8 else columns


def _rows_in(columns: "_types.Sequence[int]") -> int:
    """Return the number of rows down to a glyph's lowest lit one."""
    # MicroPython has no bit_length().
    return len(bin(max(columns))) - len("0b") if any(columns) else 0


def _columns_of(name: str, rows: "_types.Sequence[_types.Unchecked]") -> "list[int]":
    """Check the rows of a glyph, and return its columns."""
    if not 0 < len(rows) <= _MOST_ROWS:
        raise ValueError(f"The {name} needs 1 to {_MOST_ROWS} rows, not {len(rows)}")
    columns = [0] * max(map(len, rows))
    for y, row in enumerate(rows):
        for x, mark in enumerate(row):
            if mark in ("#", "1", 1):
                columns[x] |= 1 << y
            elif mark not in (" ", ".", "0", 0):
                raise ValueError(
                    f"The {name} has {repr(mark)}: use # or 1 for lit, and a space, . or 0 for dark"
                )
    return columns

"""A built-in font with narrow letters, or with glyphs of your own."""

from ._checks import brief, checked
from ._checks.color_values import is_sequence
from ._text import BuiltInTypeface

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types

# The proportional 5 x 7 font uses these digits, because four of its own are wider than a Scroll
# pHAT HD.
_NARROW_DIGITS = (
    b"\x7f\x41\x7f"  # 0
    b"\x42\x7f\x40"  # 1
    b"\x79\x49\x4f"  # 2
    b"\x41\x49\x7f"  # 3
    b"\x0f\x08\x7f"  # 4
    b"\x4f\x49\x79"  # 5
    b"\x7f\x49\x79"  # 6
    b"\x01\x79\x07"  # 7
    b"\x7f\x49\x7f"  # 8
    b"\x4f\x49\x7f"  # 9
)


class Font:
    """A built-in font, changed. Pass it as ``font`` to `draw.text`, `draw.text_width` or `Marquee`.

    :param base: The module `font3x5` or `font5x7`.
    :param glyphs: Glyphs to add or replace, by character. Give each as a byte for each column, with
        bit 0 at the top: ``{"♥": b"\\x03\\x06\\x03"}``. Or give its rows from the top, with ``#``
        for a lit pixel and a space or ``.`` for a dark one: ``{"♥": ("# #", "###", " # ")}``. A
        glyph may be at most as high as the font. Unless the font is ``proportional``, one that is
        narrower than the base's glyphs is padded on the right to their width.
    :param proportional: Whether each of the base's glyphs takes only the columns that it lights.
        Every digit takes three, so that a clock does not jump, and a space is as wide as a colon.
    :param spacing: The blank columns after each glyph.
    :raises TypeError: If ``base`` is not a built-in font, or a glyph has neither form.
    :raises ValueError: If a glyph is too high, or another mark than those three.
    """

    WIDTH: int  #: Columns in a glyph of the base font.
    HEIGHT: int  #: Rows in a glyph.

    def __init__(
        self,
        base: "_types.BuiltInFont",
        glyphs: "_types.Glyphs | None" = None,
        *,
        proportional: bool = False,
        spacing: int = 1,
    ) -> None:
        if not hasattr(base, "WIDTH") or isinstance(base, Font):
            raise TypeError(f"base must be the module font3x5 or font5x7, not {brief(base)}")
        self.WIDTH, self.HEIGHT = base.WIDTH, base.HEIGHT
        self._proportional = proportional
        self._typeface: "_types.Typeface" = _CustomTypeface(
            base, glyphs or {}, proportional, spacing
        )

    @property
    def proportional(self) -> bool:
        """Whether the font is proportional."""
        return self._proportional


class _CustomTypeface(BuiltInTypeface):
    def __init__(
        self,
        base: "_types.BuiltInFont",
        glyphs: "_types.Glyphs",
        proportional: bool,
        spacing: int,
    ) -> None:
        super().__init__(base)
        self.spacing = checked("spacing", spacing)
        self.pitch = 0 if proportional or glyphs else base.WIDTH + self.spacing
        self._proportional = proportional
        self._own = {character: self._parse(character, rows) for character, rows in glyphs.items()}

    def find(self, character: str) -> "_types.Glyph | None":
        if character in self._own:
            return self._own[character]
        glyph = super().find(character)
        if not glyph or not self._proportional:
            return glyph
        _, _, columns, _ = glyph
        columns = bytes(columns)
        if not "0" <= character <= "9":
            columns = columns.strip(b"\0") or b"\0"
        elif len(columns) > 3:
            columns = _NARROW_DIGITS[3 * int(character) :][:3]
        return 0, 0, columns, len(columns) + self.spacing

    def _parse(self, character: str, drawing: "_types.Unchecked") -> "_types.Glyph":
        """Check a user's glyph, and return it in columns."""
        if not isinstance(character, str) or len(character) != 1:
            raise ValueError(f"Each key of glyphs must be one character, not {repr(character)}")
        if not is_sequence(drawing):
            raise TypeError(
                f"The glyph for {repr(character)} must be a byte for each column, "
                + "or a string for each row"
            )
        if all(isinstance(row, str) for row in drawing):
            columns = self._columns_of(character, drawing)
        else:
            name = f"Each column of the glyph for {repr(character)}"
            columns = bytearray(checked(name, bits, (1 << self.height) - 1) for bits in drawing)
        if not self._proportional:
            columns += bytes(max(0, self._width - len(columns)))
        return 0, 0, columns, len(columns) + self.spacing

    def _columns_of(self, character: str, rows: "_types.Sequence[str]") -> bytearray:
        """Check the rows of a glyph, and return its columns."""
        if not 0 < len(rows) <= self.height:
            raise ValueError(
                f"The glyph for {repr(character)} needs 1 to {self.height} rows, not {len(rows)}"
            )
        columns = bytearray(max(len(row) for row in rows))
        for y, row in enumerate(rows):
            for x, mark in enumerate(row):
                if mark not in "# .":
                    raise ValueError(
                        f"The glyph for {repr(character)} has {repr(mark)}: "
                        + "use # for lit, and a space or . for dark"
                    )
                columns[x] |= (mark == "#") << y
        return columns

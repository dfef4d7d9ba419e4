"""The glyph for a character that a font lacks."""

from .. import _types


def box_glyph(width: int, height: int) -> "_types.Glyph":
    """Return the outline of a box."""
    side = (1 << max(height, 1)) - 1
    columns = [side] + [side ^ (side >> 1) | 1] * (width - 2) + [side] * (width > 1)
    return 0, 0, columns, width + 1

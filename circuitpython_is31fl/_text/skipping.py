"""Measures a scrolling text without drawing it: what has left the display, and its lit rows."""

from .. import _types


def measure_scrolled_past(
    items: "_types.Sequence[str]",
    typeface: "_types.Typeface",
    step: int,
    distance: int,
    gap: "int | None",
) -> "tuple[int, int, int]":
    """Measure what lies wholly within ``distance`` of the start of the text.

    :param step: How far each item moves the pen, or 0 if each must be measured.
    :param gap: What is added to the text's length before it follows itself, if it does.
    :returns: The pixels of whole copies, and then the number and the pixels of further items.
    """
    copies = 0
    count, pixels = _within(items, typeface, step, distance)
    if count == len(items) and count and gap is not None:
        period = max(pixels + gap, 1)
        copies = max(0, distance // period - 1) * period
        count, pixels = _within(items, typeface, step, distance - copies)
    return copies, count, pixels


def _within(
    items: "_types.Sequence[str]", typeface: "_types.Typeface", step: int, distance: int
) -> "tuple[int, int]":
    """Return how many of the first items fit in ``distance``, and how many pixels they take."""
    if step:
        count = min(max(0, distance // step), len(items))
        return count, count * step
    advances: "dict[str, int]" = {}
    count = pixels = 0
    for character in items:
        if character not in advances:
            _, _, _, advances[character] = typeface.glyph(character)
        advance = advances[character]
        if pixels + advance > distance:
            break
        count += 1
        pixels += advance
    return count, pixels


def row_in_view(marquee: "_types.Unchecked", y: int, rows: int) -> int:
    """Return the top row nearest to ``y`` at which a display cuts no glyph, if there is one."""
    if not marquee._lit_rows:
        marquee._lit_rows = lit_rows(marquee._items, marquee._typeface)
    top, bottom = marquee._lit_rows
    return max(-top, min(y, rows - bottom)) if bottom - top <= rows else y


def lit_rows(items: "_types.Sequence[str]", typeface: "_types.Typeface") -> "tuple[int, int]":
    """Return the first row that any of the characters lights, and the row after the last."""
    rows = []
    for character in set(items):
        _, row, columns, _ = typeface.glyph(character)
        bits = 0
        for column in columns:
            bits |= column
        while bits:
            if bits & 1:
                rows.append(row)
            row, bits = row + 1, bits >> 1
    return (min(rows), max(rows) + 1) if rows else (0, 0)

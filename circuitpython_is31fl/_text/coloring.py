"""Gives each character of a text its own colour."""

from .. import _types
from .._checks import repair_imports


def source_indices(
    text: str, normalized: str, typeface: "_types.Typeface"
) -> "_types.Sequence[int]":
    """Return the index in ``text`` that each character of ``normalized`` came from."""
    if (
        text.startswith(normalized)
        and "\r" not in text
        and len(text.rstrip("\n")) == len(normalized)
    ):
        return range(len(normalized))
    repair_imports()
    from .substitutes import substitutes_for

    return [index for index, piece in enumerate(substitutes_for(text, typeface)) for _ in piece]


def color_function(
    painter: "_types.Painter", paint: "_types.Paint", indices: "_types.Sequence[int]"
) -> "_types.Callable[[int], bytes]":
    """Return a function from an index in the normalized text to that character's colour."""
    return lambda index: painter.color(paint(indices[index]))

"""Text in several colours."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def source_indices(
    text: str, normalized: str, typeface: "_types.Typeface"
) -> "_types.Sequence[int]":
    """For each character of ``normalized``, the index in ``text`` of the one that it stands for."""
    if (
        text.startswith(normalized)
        and "\r" not in text
        and len(text.rstrip("\n")) == len(normalized)
    ):
        return range(len(normalized))
    from .substitutes import substitutes_for

    return [index for index, piece in enumerate(substitutes_for(text, typeface)) for _ in piece]


def color_function(
    painter: "_types.Painter", paint: "_types.Paint", indices: "_types.Sequence[int]"
) -> "_types.Callable[[int], bytes]":
    return lambda index: painter.color(paint(indices[index]))

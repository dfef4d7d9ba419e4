"""Text in several colours."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.painter import Painter
    from .._types import Callable, Paint, Sequence, Typeface


def source_indices(text: str, normalized: str, typeface: "Typeface") -> "Sequence[int]":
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
    painter: "Painter", paint: "Paint", indices: "Sequence[int]"
) -> "Callable[[int], bytes]":
    return lambda index: painter.color(paint(indices[index]))

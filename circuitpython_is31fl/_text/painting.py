"""Text in several colours."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.painter import Painter
    from .._types import Callable, Face, Paint, Sequence


def origins(text: str, spelled: str, face: "Face") -> "Sequence[int]":
    """For each character of ``spelled``, the index in ``text`` of the one that it stands for."""
    if text.startswith(spelled) and "\r" not in text and len(text.rstrip("\n")) == len(spelled):
        return range(len(spelled))
    from .spelling import pieces_of

    return [index for index, piece in enumerate(pieces_of(text, face)) for _ in piece]


def painter(
    painter: "Painter", paint: "Paint", indices: "Sequence[int]"
) -> "Callable[[int], bytes]":
    return lambda index: painter.color(paint(indices[index]))

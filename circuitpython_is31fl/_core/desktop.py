"""What CPython needs and a board does not. Only there do NumPy's integers turn up."""

import struct

from .._checks.coordinates import index_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Display


def wrap(display: "Display", *_: object) -> None:
    """Make ``display.pixel`` take any kind of integer, and name a coordinate that is none."""
    from functools import wraps

    unchecked = display.pixel

    @wraps(unchecked)
    def pixel(x: int, y: int, *value: int, **options: int) -> "int | None":
        if type(x) is not int or type(y) is not int:
            if index_of(display, x, y) is None:
                return None
            x, y = int(x), int(y)
        return unchecked(x, y, *value, **options)

    display.pixel = pixel  # type: ignore[method-assign, assignment]


def pack_into(format: str, buffer: bytearray, offset: int, *blocks: "Bytes") -> None:
    """A board's ``struct`` takes a memoryview for a string, but CPython's does not."""
    struct.pack_into(format, buffer, offset, *map(bytes, blocks))

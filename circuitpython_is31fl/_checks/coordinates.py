"""Checks on coordinates and angles."""

from .. import _types
from . import error_texts


def as_int(name: str, value: "_types.Unchecked") -> int:
    """Return an integer of any type as a Python int, because NumPy's small ones overflow."""
    try:
        return int(value | 0)
    except TypeError:
        if isinstance(value, slice):
            raise TypeError(
                "A display takes one pixel at a time. For slices, wrap it in a strip.PixelStrip"
            ) from None
        raise TypeError(f"{name} must be an integer, not {error_texts().brief(value)}") from None


def index_of(display: "_types.Display", x: int, y: int) -> "int | None":
    """Return a pixel's index in a row-by-row table, or ``None`` if it is outside the display."""
    try:
        if not (0 <= x < display.width and 0 <= y < display.height):
            return None
    except TypeError:
        pass  # as_int() raises an error that names the argument.
    return as_int("x", x) + as_int("y", y) * display.width


def position_of(subscript: "_types.Unchecked", width: int, size: int) -> "tuple[int, int]":
    """Return the ``(x, y)`` of a subscript, which is any pair or any type of pixel number."""
    try:
        x, y = subscript
        return x, y
    except TypeError:
        number = as_int("A pixel's number", subscript)
    if not -size <= number < size:
        raise IndexError(f"There is no pixel {number} among {size}")
    return number % width, number % size // width


def rounded(*values: float) -> "list[int]":
    """Round coordinates and sizes to ints. Halves round up, so that a shape keeps its size."""
    found = []
    for value in values:
        if type(value) is not int:
            try:
                # item() gives a Python float, because NumPy's small floats would round the sum.
                half_up = (value.item() if hasattr(value, "item") else value) + 0.5
                value = int(half_up // 1)
            except (OverflowError, ValueError):
                raise ValueError(f"A coordinate must be finite, not {value}") from None
            except TypeError:
                raise TypeError(
                    f"A coordinate must be a number, not {error_texts().brief(value)}"
                ) from None
        found.append(value)
    return found


def quarter_turns(degrees: int) -> int:
    """Check a rotation in degrees, and return it as a number of quarter turns."""
    if degrees not in (0, 90, 180, 270):
        raise ValueError(f"rotation must be 0, 90, 180 or 270, not {repr(degrees)}")
    return int(degrees) // 90

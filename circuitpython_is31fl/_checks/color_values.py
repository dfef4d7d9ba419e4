"""Checks colour values, and converts them to other forms and to grey."""

from .. import _types
from . import checked, error_texts

_NUMBERS = int, float, bool  # On a microcontroller, bool is not a subclass of int.


def is_number(value: object) -> bool:
    """Return whether a value is one of Python's numbers, or one of NumPy's scalars."""
    return isinstance(value, _NUMBERS) or getattr(value, "shape", None) == ()


def is_sequence(value: "_types.Unchecked") -> bool:
    """Return whether a value has a length, and is not a string."""
    if isinstance(value, (int, str)):
        return False
    try:
        len(value)  # A microcontroller's built-in types have no __len__ attribute to look for.
    except TypeError:
        return False
    return True


def rgb_of(color: "_types.Unchecked") -> "_types.Sequence[int]":
    """Check a colour, and return it as red, green and blue."""
    if isinstance(color, tuple):
        try:
            red, green, blue = color
            if not (red | green | blue) >> 8:
                return color
        except (TypeError, ValueError):
            pass  # The checks below say what is wrong.
    elif not is_sequence(color):
        return checked("color", color, 0xFFFFFF).to_bytes(3, "big")
    if len(color) != 3:
        found = error_texts().brief(color)
        raise ValueError(f"color must be 0xRRGGBB or (red, green, blue), not {found}")
    red, green, blue = color
    return checked("red", red), checked("green", green), checked("blue", blue)


def packed_rgb(color: "_types.Color") -> int:
    """Check a colour, and return it as ``0xRRGGBB``."""
    red, green, blue = rgb_of(color)
    return int(red) << 16 | int(green) << 8 | int(blue)


def channels_of(display: object) -> int:
    """Return how many bytes a display's pixel has: 3 for RGB, and otherwise 1."""
    return getattr(display, "_CHANNELS", 1)


def luminance(red: int, green: int, blue: int) -> int:
    """Return the grey level that looks as bright as a colour."""
    # These are the weights of ITU-R BT.601, in 65536ths.
    return (19595 * red + 38470 * green + 7471 * blue + 0x8000) >> 16

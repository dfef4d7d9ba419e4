"""Colour values: checking them, and turning them to grey."""

from ._chip import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def packed(color: "Any") -> int:
    """``0xRRGGBB`` from that or ``(red, green, blue)``."""
    if isinstance(color, str) or not (
        isinstance(color, (tuple, list)) or hasattr(color, "__len__")
    ):
        return checked("color", color, 0xFFFFFF)
    if len(color) != 3:
        raise ValueError(f"color must be 0xRRGGBB or (red, green, blue), not {color}")
    red, green, blue = color
    return checked("red", red) << 16 | checked("green", green) << 8 | checked("blue", blue)


def is_rgb(display: "Any") -> bool:
    return getattr(display, "_CHANNELS", 1) == 3


def value_for(display: "Any", value: "Any") -> int:
    """``value`` as ``display.pixel`` reads it back, or an error if the display cannot take it."""
    return packed(value) if is_rgb(display) else checked("value", value)


def luminance(red: int, green: int, blue: int) -> int:
    # ITU-R BT.601 weights, in 65536ths.
    return (19595 * red + 38470 * green + 7471 * blue + 0x8000) >> 16

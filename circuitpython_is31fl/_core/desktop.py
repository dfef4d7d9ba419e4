"""Adapts drawing to CPython, where coordinates may be NumPy's integers."""

import struct
from functools import partial, update_wrapper

from .. import _types
from .._checks import checked
from .._checks.coordinates import index_of


def accept_any_integers(display: "_types.Display", *connection: object) -> None:
    """Make ``display.pixel`` take any type of integer, and reject other coordinates by name."""
    # Unlike a closure, a partial follows the display when that is copied or pickled.
    wrapper = partial(_checked_pixel, display, display.pixel)
    vars(display)["pixel"] = update_wrapper(wrapper, display.pixel)


def _checked_pixel(
    display: "_types.Display",
    pixel: "_types.Callable[..., int | None]",
    x: int,
    y: int,
    *value: int,
    **options: int,
) -> "int | None":
    if type(x) is not int or type(y) is not int:
        if index_of(display, x, y) is None:
            return None
        x, y = int(x), int(y)
    try:
        return pixel(x, y, *value, **options)
    except TypeError as error:
        refusal = error
    # Checking a level's type would slow pixel(), so that is done only after it has failed.
    level = value[0] if value else options.get("value")
    if level is not None and getattr(display, "_CHANNELS", 1) == 1:
        checked("value", level)
    raise refusal


def pack_into(format: str, buffer: bytearray, offset: int, *blocks: "_types.Bytes") -> None:
    """Act as a microcontroller's ``struct.pack_into``, which takes memoryviews as strings."""
    struct.pack_into(format, buffer, offset, *map(bytes, blocks))

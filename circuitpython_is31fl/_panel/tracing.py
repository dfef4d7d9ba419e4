"""Checks a user's wiring, and turns it into a panel's LED table."""

from array import array

from .. import _types
from .._checks import brief, checked, error_texts
from .._core.chip import Chip
from . import CHIP_SHIFT, HOLE


def size(width: int, height: int) -> "tuple[int, int]":
    """Check a panel's width and height, and return them."""
    width, height = checked("width", width, 0xFFFF, 1), checked("height", height, 0xFFFF, 1)
    if width * height > 0xFFFF:
        raise ValueError(f"A panel can have 65535 pixels at most, not {width} x {height}")
    return width, height


def trace(
    width: int, height: int, wiring: "_types.Unchecked", channels: int
) -> "tuple[tuple[Chip, ...], _types.LedTable]":
    """Return the wiring's chips in order of first use, and the table for ``Panel._wire_up``."""
    if not callable(wiring):
        wiring = _table_as_function(wiring, width, height)
    chips: "tuple[Chip, ...]" = ()
    table = array("h", bytearray(2 * width * height * channels))
    # For each chip, this holds its number and a flag for each of its LEDs that is in use.
    used: "dict[Chip, tuple[int, bytearray]]" = {}
    name, user = getattr(wiring, "PIXEL_NAME", "Pixel ({0}, {1})"), ""
    for index in range(len(table)):
        y, x = divmod(index // channels, width)
        channel = index % channels
        if not channel:
            leds = wiring(x, y)
        try:
            led = leds if channels == 1 or leds is None else leds[channel]
            if leds is not None and len(leds) != 3:
                raise ValueError
            if led is None:
                table[index] = HOLE
                continue
            chip: Chip
            chip, column, row = led
            if chip not in used and isinstance(chip, Chip):
                used[chip] = len(used), bytearray(len(chip.buffer))
                chips += (chip,)
                # The entries no longer fit in 16 bits.
                if len(chips) == 1 + (0x8000 >> CHIP_SHIFT):
                    table = array("i", list(table))
            number, mask = used[chip]
            offset = checked("x", column, chip.width - 1)
            offset += checked("y", row, chip.height - 1) * chip.width
            if mask[offset]:
                first = list(table).index(number << CHIP_SHIFT | offset) // channels
                user = name.format(first % width, first // width)
                raise ValueError
        except (LookupError, TypeError, ValueError):
            pixel = name.format(x, y)
            raise error_texts().bad_wiring(pixel, leds, channels, channel, user) from None
        mask[offset] = 1
        table[index] = number << CHIP_SHIFT | offset
    if not chips:
        raise ValueError("wiring gave None for every pixel")
    return chips, table


def _table_as_function(table: "_types.WiringTable", width: int, height: int) -> "_types.Wiring":
    """Check the shape of a wiring table, and return a function that looks pixels up in it."""
    if isinstance(table, dict):
        for key in table:
            is_pair = isinstance(key, tuple) and len(key) == 2
            if not (is_pair and key[0] in range(width) and key[1] in range(height)):
                raise ValueError(f"The wiring names {key}, which is no pixel of {width} x {height}")
        return lambda x, y: table.get((x, y))
    if not isinstance(table, (tuple, list)):
        raise TypeError(f"wiring must be a function, rows of LEDs or a dict, not {brief(table)}")
    if len(table) != height:
        raise ValueError(f"The wiring needs {height} rows, not {len(table)}")
    for y, row in enumerate(table):
        if not isinstance(row, (tuple, list)) or len(row) != width:
            raise ValueError(f"Row {y} of the wiring needs {width} pixels, each an LED or None")
    return lambda x, y: table[y][x]

"""Turns a panel's wiring function into compact tables."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .panel import Panel


def trace(panel: "Panel", wiring: "Any") -> "list[Any]":
    """For each chip: it, its LEDs' places in its buffer, and their sources in the panel's."""
    size, channels = len(panel.buffer), panel._CHANNELS
    tables = []
    traced: "dict[Any, Any]" = {}
    for first in range(0, size, channels):
        y, x = divmod(first // channels, panel.width)
        wired = wiring(x, y)
        if wired is None:
            continue
        if channels == 3 and not _is_triple(wired):
            raise ValueError(f"Pixel ({x}, {y}) needs three LEDs or None, not {wired}")
        for channel, led in enumerate(wired if channels == 3 else (wired,)):
            if not (_is_triple(led) and hasattr(led[0], "_places")):
                raise ValueError(f"Pixel ({x}, {y}) needs each LED as (chip, x, y), not {led}")
            chip, column, row = led
            place = chip._place(column, row)
            if place is None:
                raise ValueError(
                    f"Pixel ({x}, {y}) uses LED ({column}, {row}), outside the "
                    + f"{chip.width} x {chip.height} of its {type(chip).__name__}"
                )
            if chip not in traced:
                tables.append((chip, _indices_into(len(chip._buffer)), _indices_into(size)))
                traced[chip] = tables[-1], bytearray(len(chip._buffer))
            (_, places, sources), used = traced[chip]
            if used[place]:
                raise ValueError(f"Pixel ({x}, {y}) uses LED ({column}, {row}) a second time")
            used[place] = 1
            places.append(place)
            sources.append(first + channel)
    if not tables:
        raise ValueError("wiring gave None for every pixel")
    return tables


def _is_triple(value: "Any") -> bool:
    return isinstance(value, (tuple, list)) and len(value) == 3


def _indices_into(size: int) -> "array[int]":
    return array("B" if size <= 0x100 else "H" if size <= 0x10000 else "I")

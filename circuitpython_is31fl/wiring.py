"""Helps to describe a panel: LEDs by their schematic names, and tiles that are rotated or empty."""

from . import _types
from ._checks import checked
from ._checks.choices import choose
from ._checks.coordinates import quarter_turns


def led(chip: "_types.Chip", *, sw: int, cs: int) -> "tuple[_types.Chip, int, int]":
    """Name an LED as a schematic does, by the numbers of its SW and CS lines, from 1.

    The panel checks that the chip has such an LED. For an IS31FL3731, use `charlieplexed`.
    """
    return chip, checked("cs", cs) - 1, checked("sw", sw) - 1


def charlieplexed(
    chip: "_types.Chip", matrix: str, *, cathode: int, anode: int
) -> "tuple[_types.Chip, int, int]":
    """Name an LED of an IS31FL3731 by the two pins that it sits between.

    :param matrix: ``"A"`` for the pins CA1 to CA9, or ``"B"`` for CB1 to CB9.
    :param cathode: The number of the cathode's pin, from 1 to 9. It gives the row.
    :param anode: The number of the anode's pin. A row's LEDs go to the other eight pins in order.
    :raises TypeError: If the chip is not an IS31FL3731.
    :raises ValueError: If a pin does not exist, or both are the same.
    """
    if not getattr(chip, "_CHARLIEPLEXED", False):
        raise TypeError("Only an IS31FL3731 is charlieplexed: for other chips, use led()")
    first = 8 * choose("matrix", matrix, ("A", "B"))
    cathode, anode = checked("cathode", cathode, 9, 1), checked("anode", anode, 9, 1)
    if cathode == anode:
        raise ValueError(f"An LED's cathode and anode cannot both be pin {anode}")
    return chip, first + anode - 1 - (anode > cathode), cathode - 1


class Gap:
    """Empty space between the tiles of `Panel.tiled`, whose pixels have no LEDs.

    :param width: Pixels across.
    :param height: Pixels down.
    """

    def __init__(self, width: int, height: int) -> None:
        self._width = checked("width", width, 0xFFFF, 1)
        self._height = checked("height", height, 0xFFFF, 1)


class Tile:
    """A chip or panel that is mounted rotated or mirrored, for `Panel.tiled`.

    :param display: The chip or panel.
    :param rotation: How far to rotate its part of the picture clockwise: 0, 90, 180 or 270.
    :param mirror: Whether to swap that part's left and right first.
    """

    def __init__(
        self, display: "_types.BaseCanvas | Gap", rotation: int = 0, *, mirror: bool = False
    ) -> None:
        self._display = display
        self._quarter_turns = quarter_turns(rotation)
        self._mirror = mirror

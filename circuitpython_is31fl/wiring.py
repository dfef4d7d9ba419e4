"""Helps to describe a panel: LEDs by their schematic names, and tiles that are turned or empty."""

from ._checks import checked
from ._checks.choices import choose
from ._checks.coordinates import quarter_turns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types


def led(chip: "_types.Chip", *, sw: int, cs: int) -> "tuple[_types.Chip, int, int]":
    """The ``(chip, x, y)`` of the LED that a schematic shows between SW ``sw`` and CS ``cs``.

    Both count from 1. The panel checks that the chip has such an LED. They are a row and a column,
    and not the numbers of a 3731's pins: for those, use `charlieplexed`.
    """
    return chip, checked("cs", cs) - 1, checked("sw", sw) - 1


def charlieplexed(
    chip: "_types.Chip", matrix: str, *, cathode: int, anode: int
) -> "tuple[_types.Chip, int, int]":
    """The ``(chip, x, y)`` of an IS31FL3731's LED, by the two pins that it sits between.

    :param matrix: ``"A"`` for the pins CA1 to CA9, or ``"B"`` for CB1 to CB9.
    :param cathode: The number of one pin, from 1 to 9. It gives the row.
    :param anode: The number of another. A row's LEDs go to the other eight pins in order.
    """
    if "charlieplexed" not in getattr(chip, "_FEATURES", ()):
        raise TypeError("Only an IS31FL3731 is charlieplexed: for other chips, use led()")
    first = 8 * choose("matrix", matrix, ("A", "B"))
    cathode, anode = checked("cathode", cathode, 9, 1), checked("anode", anode, 9, 1)
    if cathode == anode:
        raise ValueError(f"An LED's cathode and anode cannot both be pin {anode}")
    return chip, first + anode - 1 - (anode > cathode), cathode - 1


class Gap:
    """Room between the tiles of a `Panel.tiled`: pixels with no LEDs."""

    def __init__(self, width: int, height: int) -> None:
        self._width = checked("width", width, 0xFFFF, 1)
        self._height = checked("height", height, 0xFFFF, 1)


class Tile:
    """A chip or panel that hangs turned or mirrored in a `Panel.tiled`.

    :param rotation: How far to turn its part of the picture clockwise: 0, 90, 180 or 270.
    :param mirror: Whether to swap that part's left and right first.
    """

    def __init__(
        self, display: "_types.Canvas | Gap", rotation: int = 0, *, mirror: bool = False
    ) -> None:
        self._display = display
        self._quarter_turns = quarter_turns(rotation)
        self._mirror = mirror

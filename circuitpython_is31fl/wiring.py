"""Helps to describe a panel: LEDs by their schematic names, and tiles that are turned."""

from ._checks import checked
from ._checks.positions import quarter_turns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._canvas import Canvas
    from ._chip import Chip


def led(chip: "Chip", *, sw: int, cs: int) -> "tuple[Chip, int, int]":
    """The ``(chip, x, y)`` of the LED that a schematic shows between SW ``sw`` and CS ``cs``.

    Both count from 1. The panel checks that the chip has such an LED.
    """
    return chip, checked("cs", cs) - 1, checked("sw", sw) - 1


class Tile:
    """A chip or panel that hangs turned or mirrored in a `Panel.tiled`.

    :param rotation: How far to turn its part of the picture clockwise: 0, 90, 180 or 270.
    :param mirror: Whether to swap that part's left and right first.
    """

    def __init__(self, display: "Canvas", rotation: int = 0, *, mirror: bool = False) -> None:
        self._display = display
        self._turns = quarter_turns(rotation)
        self._mirror = mirror

"""Pimoroni's first Scroll pHAT."""

from ..is31fl3730 import IS31FL3730
from . import _Board


class ScrollPhat(_Board):
    """11 x 5 LEDs on an IS31FL3730 at 0x60. They are very bright, so it starts dim."""

    _CHIP = IS31FL3730
    _OPTIONS = {"rows": 5, "row_current": 40, "brightness": 20 / 128}
    _SIZE = 11, 5

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(x, y)]

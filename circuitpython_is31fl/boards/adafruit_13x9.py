"""Adafruit's 13x9 RGB LED matrix."""

from ..is31fl3741 import IS31FL3741
from . import _RGBBoard


class Adafruit13x9(_RGBBoard):
    """13 x 9 RGB LEDs on an IS31FL3741 at 0x30."""

    _CHIP = IS31FL3741
    _SIZE = 13, 9

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        column, row = 3 * x, (8, 5, 4, 3, 2, 1, 0, 7, 6)[y]
        if x % 2 or x == 12:  # These pixels' CS lines are in the order green, red, blue.
            return [(column + 1, row), (column, row), (column + 2, row)]
        return [(column + 2, row), (column + 1, row), (column, row)]

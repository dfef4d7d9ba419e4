"""Adafruit's 13x9 RGB LED matrix."""

from ..is31fl3741 import IS31FL3741
from . import _RGBBoard


class Adafruit13x9(_RGBBoard):
    """13 x 9 RGB LEDs on an IS31FL3741 at 0x30."""

    _CHIP = IS31FL3741
    _SIZE = 13, 9

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        # Where red, green and blue are among the pixel's three CS lines.
        lines = (1, 0, 2) if x % 2 or x == 12 else (2, 1, 0)
        return [(3 * x + line, (8, 5, 4, 3, 2, 1, 0, 7, 6)[y]) for line in lines]

"""ISSI's evaluation board for the IS31FL3741."""

from ..is31fl3741 import IS31FL3741
from . import _RGBBoard


class Issi3741Evb(_RGBBoard):
    """9 x 13 RGB LEDs on an IS31FL3741 at 0x30."""

    _CHIP = IS31FL3741
    _SIZE = 9, 13

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        red = 38 - 3 * y
        return [(red - color, x) for color in range(3)]

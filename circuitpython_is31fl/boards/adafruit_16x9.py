"""Adafruit's 16x9 charlieplexed LED matrix."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class Adafruit16x9(_Board):
    """16 x 9 LEDs on an IS31FL3731 at 0x74."""

    _CHIP = IS31FL3731
    _SIZE = 16, 9

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(x, y)]

"""Adafruit's 16x8 CharliePlex Bonnet."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class CharlieBonnet(_Board):
    """16 x 8 LEDs on an IS31FL3731 at 0x74."""

    _CHIP = IS31FL3731
    _SIZE = 16, 8

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(7 - y, x + 1) if x <= 7 else (15 - y, x - 7)]

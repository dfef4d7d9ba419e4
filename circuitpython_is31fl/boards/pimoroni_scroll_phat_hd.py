"""Pimoroni's Scroll pHAT HD."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class ScrollPhatHD(_Board):
    """17 x 7 LEDs on an IS31FL3731 at 0x74."""

    _CHIP = IS31FL3731
    _SIZE = 17, 7

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(6 - y, 8 - x) if x <= 8 else (8 + y, x - 9)]

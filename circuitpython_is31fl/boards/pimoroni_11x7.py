"""Pimoroni's 11x7 LED matrix breakout."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class Pimoroni11x7(_Board):
    """11 x 7 LEDs on an IS31FL3731 at 0x75."""

    _CHIP = IS31FL3731
    _ADDRESS = 0x75
    _SIZE = 11, 7

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(6 - y, x) if x <= 5 else (14 - y, x - 6)]

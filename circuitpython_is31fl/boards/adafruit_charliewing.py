"""Adafruit's 15x7 CharliePlex FeatherWing."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class CharlieWing(_Board):
    """15 x 7 LEDs on an IS31FL3731 at 0x74."""

    _CHIP = IS31FL3731
    _SIZE = 15, 7

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(7 - y, x) if x <= 7 else (8 + y, 15 - x)]

"""Pimoroni's LED SHIM."""

from ..is31fl3731 import IS31FL3731
from . import _RGBBoard
from ._pimoroni_rgb import leds_at


class LedShim(_RGBBoard):
    """28 x 1 RGB LEDs on an IS31FL3731 at 0x75."""

    _CHIP = IS31FL3731
    _ADDRESS = 0x75
    _SIZE = 28, 1

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return leds_at(x)

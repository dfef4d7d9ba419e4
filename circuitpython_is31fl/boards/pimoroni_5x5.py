"""Pimoroni's 5x5 RGB matrix breakout."""

from ..is31fl3731 import IS31FL3731
from . import _RGBBoard
from ._pimoroni_rgb import leds_at


class Pimoroni5x5(_RGBBoard):
    """5 x 5 RGB LEDs on an IS31FL3731 at 0x74, or 0x77. Adafruit's driver swaps x and y."""

    _CHIP = IS31FL3731
    _SIZE = 5, 5

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return leds_at(5 * x + (4 - y if x % 2 else y))

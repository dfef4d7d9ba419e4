"""The lights of Pimoroni's RGB Encoder Wheel. Its knob is another chip."""

from ..is31fl3731 import IS31FL3731
from ._pimoroni_rgb import leds_at
from ._ring import _RingBoard


class EncoderWheel(_RingBoard):
    """24 RGB LEDs on an IS31FL3731 at 0x77, or 0x74, as 24 x 1 pixels."""

    _CHIP = IS31FL3731
    _ADDRESS = 0x77
    _SIZE = 24, 1

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return leds_at(13 - x if x < 14 else x)

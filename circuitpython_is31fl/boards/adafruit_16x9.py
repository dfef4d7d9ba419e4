"""Adafruit's 16x9 charlieplexed LED matrix."""

from ._charlieplex import CharlieplexBoard


class Adafruit16x9(CharlieplexBoard):
    """16 x 9 LEDs on an IS31FL3731 at 0x74."""

    _SIZE = 16, 9

    def _led(self, x: int, y: int) -> "tuple[int, int]":
        return x, y

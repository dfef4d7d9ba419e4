"""Pimoroni's 11x7 LED matrix breakout."""

from ._charlieplex import CharlieplexBoard


class Pimoroni11x7(CharlieplexBoard):
    """11 x 7 LEDs on an IS31FL3731 at 0x75."""

    _ADDRESS = 0x75
    _SIZE = 11, 7

    def _led(self, x: int, y: int) -> "tuple[int, int]":
        return (6 - y, x) if x <= 5 else (14 - y, x - 6)

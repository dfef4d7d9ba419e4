"""Pimoroni's Scroll pHAT HD."""

from ._charlieplex import CharlieplexBoard


class ScrollPhatHD(CharlieplexBoard):
    """17 x 7 LEDs on an IS31FL3731 at 0x74."""

    _SIZE = 17, 7

    def _led(self, x: int, y: int) -> "tuple[int, int]":
        return (6 - y, 8 - x) if x <= 8 else (8 + y, x - 9)

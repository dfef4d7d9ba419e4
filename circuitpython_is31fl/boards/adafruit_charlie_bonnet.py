"""Adafruit's 16x8 CharliePlex Bonnet."""

from ._charlieplex import CharlieplexBoard


class CharlieBonnet(CharlieplexBoard):
    """16 x 8 LEDs on an IS31FL3731 at 0x74."""

    _SIZE = 16, 8

    def _led(self, x: int, y: int) -> "tuple[int, int]":
        return (7 - y, x + 1) if x <= 7 else (15 - y, x - 7)

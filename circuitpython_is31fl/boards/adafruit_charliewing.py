"""Adafruit's 15x7 CharliePlex FeatherWing."""

from ._charlieplex import CharlieplexBoard


class CharlieWing(CharlieplexBoard):
    """15 x 7 LEDs on an IS31FL3731 at 0x74."""

    _SIZE = 15, 7

    def _led(self, x: int, y: int) -> "tuple[int, int]":
        return (7 - y, x) if x <= 7 else (8 + y, 15 - x)

"""PixelTheater's RetroText."""

from ..is31fl3737 import IS31FL3737
from . import _Board


class RetroText(_Board):
    """24 x 6 LEDs, as six cells of 4 x 6, on an IS31FL3737. A jumper sets the address.

    Chained boards run from the right: 0x50, 0x5F, 0x5A, 0x55. It starts at the brightness of the
    maker's firmware.
    """

    _CHIP = IS31FL3737
    _OPTIONS = {"brightness": 50 / 255}
    _SIZE = 24, 6

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(11 - x % 12, (11 if x < 12 else 5) - y)]

"""DuPPa's RGB LED Ring."""

from ..is31fl3745 import IS31FL3745
from ._ring import _RingBoard


class DuppaRing(_RingBoard):
    """48 RGB LEDs on an IS31FL3745, as 48 x 1 pixels. Its jumpers set the address."""

    _CHIP = IS31FL3745
    _SIZE = 48, 1

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        red = 17 - 3 * (x // 8)
        return [(red - color, x % 8) for color in range(3)]

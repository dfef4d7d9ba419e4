"""DuPPa's RGB LED Ring Small."""

from ..is31fl3746 import IS31FL3746A
from ._ring import _RingBoard


class DuppaRingSmall(_RingBoard):
    """24 RGB LEDs on an IS31FL3746A, as 24 x 1 pixels. Its jumpers set the address.

    It starts at the low brightness of the maker's demonstration.
    """

    _CHIP = IS31FL3746A
    _OPTIONS = {"brightness": 16 / 255}
    _SIZE = 24, 1

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        red = 17 - 3 * (x // 4)
        return [(red - color, 3 - x % 4) for color in range(3)]

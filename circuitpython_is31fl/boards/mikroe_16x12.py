"""MikroE's 16x12 G Click."""

from ..is31fl3733 import IS31FL3733
from . import _Board


class MikroE16x12(_Board):
    """12 x 16 green LEDs on an IS31FL3733 at 0x50, upright as the maker's text is.

    Keep RST low. Its SDB may need driving: pass that pin as ``shutdown_pin``.
    """

    _CHIP = IS31FL3733
    _SIZE = 12, 16

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(15 - y, 11 - x)]

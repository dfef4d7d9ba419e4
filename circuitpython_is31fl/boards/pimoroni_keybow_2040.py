"""Pimoroni's Keybow 2040."""

from ..is31fl3731 import IS31FL3731
from . import _RGBBoard


class Keybow2040(_RGBBoard):
    """4 x 4 RGB keys on an IS31FL3731 at 0x74, seen with the USB socket at the top.

    The switch under pixel ``(x, y)`` is ``board.SW0`` to ``SW15``, number ``4 * x + 3 - y``.
    """

    _CHIP = IS31FL3731
    _SIZE = 4, 4

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        column = y + 8 if x < 2 else y
        if x % 2 == 0:
            return [(column, 7), (column, 5), (column, 6)]
        return [(column, 8), (column, 2) if y < 2 else (column - 1, 1), (column, 4)]

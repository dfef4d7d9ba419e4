"""Pimoroni's Micro Dot pHAT."""

from .pimoroni_dot_matrix import DotMatrix


class MicroDotPhat(DotMatrix):
    """Six digits of 5 x 7 with their decimal points, on three IS31FL3730s.

    It is 45 x 7, as in Pimoroni's library: a digit starts every 8 columns, with holes between.
    """

    _ADDRESSES = 0x63, 0x62, 0x61
    _SIZE = 45, 7

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return super()._wiring(x // 8 % 2 * 5 + x % 8, y) if x % 8 < 5 else []

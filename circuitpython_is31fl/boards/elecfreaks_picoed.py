"""The matrix of ELECFREAKS' Pico:ed."""

from ..is31fl3731 import IS31FL3731
from . import _Board


class PicoEd(_Board):
    """17 x 7 LEDs on an IS31FL3731 at 0x74.

    The Pico:ed has no ``board.I2C()``. Pass ``busio.I2C(board.I2C0_SCL, board.I2C0_SDA)`` on a V2,
    or ``busio.I2C(board.SCL, board.SDA)`` on a V1.
    """

    _CHIP = IS31FL3731
    _SIZE = 17, 7

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        return [(7 - y, x) if x <= 8 else (8 + y, 17 - x)]

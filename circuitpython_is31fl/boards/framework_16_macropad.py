"""The Framework Laptop 16's RGB macropad."""

from ..is31fl3743 import IS31FL3743A
from . import _RGBBoard


class _CappedIS31FL3743A(IS31FL3743A):
    _MAX_CURRENT = 185


class Framework16Macropad(_RGBBoard):
    """4 x 6 RGB keys on an IS31FL3743A at 0x20. Pass GP29, its SDB, as ``shutdown_pin``.

    A ``brightness`` of 1.0 is a ``global_current`` of 185, the most that Framework's firmware
    allows: about 500 mA.
    """

    _CHIP = _CappedIS31FL3743A
    _OPTIONS = {"rows": 4}
    _SIZE = 4, 6

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        if y < 4:
            red, row = (5, 2, 17, 14)[x], (2, 0, 1, 3)[y]
        else:
            red, row = 8 if x < 2 else 11, (5 if x in (0, 3) else 7) - y
        return [(red - color, row) for color in range(3)]

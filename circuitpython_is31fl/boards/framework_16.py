"""The Framework Laptop 16's LED matrix. Prototype (EVT) units are wired differently."""

from .. import _types
from .._checks import checked
from ..is31fl3741 import IS31FL3741
from . import _Board


class _CappedIS31FL3741(IS31FL3741):
    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: int,
        max_scaling: int,
        **options: "_types.Unpack[_types.Options]",
    ) -> None:
        self._MAX_SCALE = checked("max_scaling", max_scaling)
        super().__init__(i2c, address, rows=8, **options)


class Framework16(_Board):
    """9 x 34 LEDs on an IS31FL3741A at 0x30. Pass GP29, its SDB, as ``shutdown_pin``.

    :param max_scaling: The cap on each LED's ``scaling``, which keeps the module within its USB
        supply. Framework's firmware uses 50, or 94 on modules with a 10 kilohm resistor.
    """

    _CHIP = _CappedIS31FL3741
    _SIZE = 9, 34

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: "int | None" = None,
        *,
        max_scaling: int = 50,
        **options: "_types.Unpack[_types.AllBoardOptions]",
    ) -> None:
        self._OPTIONS = {"max_scaling": max_scaling}
        super().__init__(i2c, address, **options)

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        if x < 8:
            return [(y, x)]
        # The ninth column is spread over CS35 to CS39, which the others leave.
        if y < 10:
            return [(34 + (y + 1) % 5, y // 5)]
        return [(34 + (y - 9) % 4, (y - 2) // 4)]

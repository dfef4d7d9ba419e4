"""The Framework Laptop 16's LED matrix. Prototype (EVT) units are wired otherwise."""

from .._chip import checked
from ..is31fl3741 import IS31FL3741
from ..panel import Panel
from ..wiring import led

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _CappedIS31FL3741(IS31FL3741):
    def __init__(self, i2c: "Any", address: int, max_scaling: int, **options: "Any") -> None:
        self._max_scaling = checked("max_scaling", max_scaling)
        super().__init__(i2c, address, rows=8, **options)


class Framework16(Panel):
    """9 x 34 LEDs on an IS31FL3741A at 0x30. Pass GP29, its SDB, as ``shutdown_pin``.

    :param max_scaling: The cap on each LED's ``scaling``, which keeps the module within its USB
        supply. Framework's firmware uses 50, or 94 on modules with a 10 kilohm resistor.
    """

    def __init__(
        self,
        i2c: "Any",
        address: int = 0x30,
        *,
        max_scaling: int = 50,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "Any",
    ) -> None:
        chip = _CappedIS31FL3741(i2c, address, max_scaling, **options)

        def wiring(x: int, y: int) -> "Any":
            if x < 8:
                return led(chip, sw=x + 1, cs=y + 1)
            # The ninth column is spread over the CS lines that the others leave.
            if y < 10:
                return led(chip, sw=y // 5 + 1, cs=(36, 37, 38, 39, 35)[y % 5])
            return led(chip, sw=(y - 10) // 4 + 3, cs=(36, 37, 38, 35)[(y - 10) % 4])

        super().__init__(9, 34, wiring, rotation=rotation, gamma=gamma, auto_write=auto_write)

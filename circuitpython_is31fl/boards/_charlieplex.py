"""What the boards with one IS31FL3731 share."""

from ..is31fl3731 import IS31FL3731
from ..panel import Panel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class CharlieplexBoard(Panel):
    _ADDRESS = 0x74
    _SIZE: "tuple[int, int]"
    _led: "Any"  # a method from a pixel's (x, y) to its LED's (x, y) on the chip

    def __init__(
        self,
        i2c: "Any",
        address: "int | None" = None,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "Any",
    ) -> None:
        width, height = self._SIZE
        fitted = (self._led(x, y) for y in range(height) for x in range(width))
        chip = IS31FL3731(i2c, address or self._ADDRESS, fitted=fitted, **options)
        super().__init__(
            width,
            height,
            lambda x, y: (chip,) + self._led(x, y),
            rotation=rotation,
            gamma=gamma,
            auto_write=auto_write,
        )

"""Adafruit's 13x9 RGB LED matrix."""

from ..is31fl3741 import IS31FL3741
from ..panel import RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CHIP_ROWS = 8, 5, 4, 3, 2, 1, 0, 7, 6


class Adafruit13x9(RGBPanel):
    """13 x 9 RGB LEDs on an IS31FL3741 at 0x30."""

    def __init__(
        self,
        i2c: "Any",
        address: int = 0x30,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "Any",
    ) -> None:
        chip = IS31FL3741(i2c, address, **options)

        def wiring(x: int, y: int) -> "Any":
            # Where red, green and blue are among the pixel's three CS lines.
            lines = (1, 0, 2) if x % 2 or x == 12 else (2, 1, 0)
            return [(chip, 3 * x + line, _CHIP_ROWS[y]) for line in lines]

        super().__init__(13, 9, wiring, rotation=rotation, gamma=gamma, auto_write=auto_write)

"""DuPPa's RGB LED Ring."""

from ..is31fl3745 import IS31FL3745
from ..panel import RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class DuppaRing(RGBPanel):
    """48 RGB LEDs on an IS31FL3745, as 48 x 1 pixels. Its jumpers set the address."""

    def __init__(
        self,
        i2c: "Any",
        address: int = 0x20,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "Any",
    ) -> None:
        chip = IS31FL3745(i2c, address, **options)

        def wiring(x: int, y: int) -> "Any":
            red = 17 - 3 * (x // 8)
            return [(chip, red - color, x % 8) for color in range(3)]

        super().__init__(48, 1, wiring, rotation=rotation, gamma=gamma, auto_write=auto_write)

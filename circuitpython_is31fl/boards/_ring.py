"""What boards with one ring of LEDs share."""

from .._panel.places import ring
from . import _RGBBoard

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import I2C, AllBoardOptions, Unpack


class _RingBoard(_RGBBoard):
    def __init__(
        self, i2c: "I2C", address: "int | None" = None, **options: "Unpack[AllBoardOptions]"
    ) -> None:
        super().__init__(i2c, address, **options)
        self.positions = ring(self)

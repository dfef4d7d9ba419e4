"""Pimoroni's Micro Dot pHAT."""

from .. import _types
from ..panel import Panel
from .pimoroni_dot_matrix import DotMatrix


class MicroDotPhat(DotMatrix):
    """Six digits of 5 x 7 with their decimal points, on three IS31FL3730s.

    It is 45 x 7, as in Pimoroni's library: a digit starts every 8 columns, with holes between.
    """

    _FIXED_ADDRESSES = 0x63, 0x62, 0x61  # its chips' addresses, from the left

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: None = None,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "_types.Unpack[_types.BoardOptions]",
    ) -> None:
        if address:
            raise ValueError("This board's addresses are fixed")
        settings = dict(self._OPTIONS, **options)
        chips = [self._CHIP(i2c, each, **settings) for each in self._FIXED_ADDRESSES]  # type: ignore[arg-type]

        def wiring(x: int, y: int) -> "_types.Led | None":
            digit, column = divmod(x, 8)
            if column >= 5:
                return None
            return (chips[digit // 2],) + self._wiring(digit % 2 * 5 + column, y)[0]

        Panel.__init__(self, 45, 7, wiring, rotation=rotation, gamma=gamma, auto_write=auto_write)

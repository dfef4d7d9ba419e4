"""Makerdiary's M60 keyboard."""

from .. import _types
from .._panel.positions import Positions
from ..is31fl3733 import IS31FL3733
from . import _RGBBoard

# This is the ANSI layout, as the widths of each row's keys from the left.
_ROWS = (
    (1,) * 13 + (2,),
    (1.5,) + (1,) * 12 + (1.5,),
    (1.75,) + (1,) * 11 + (2.25,),
    (2.25,) + (1,) * 10 + (2.75,),
    (1.25, 1.25, 1.25, 6.25, 1.25, 1.25, 1.25, 1.25),
)
_SPACE_BAR = 56


class M60(_RGBBoard):
    """64 x 1 RGB pixels on an IS31FL3733 at 0x50. Drive pin P1_04 high to power them.

    Pixels 0 to 60 are the keys. They snake from Esc: rightwards, back along the next row, and so
    on. 61 and 62 are right and left of the space bar's middle, and 63 is on the back.
    ``positions`` are in keys, from the top left corner.
    """

    _CHIP = IS31FL3733
    _SIZE = 64, 1

    def _wire_up(self, *wiring: "_types.Unchecked") -> None:
        super()._wire_up(*wiring)
        self.positions = Positions(self, _key_positions())

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        green = 3 * (x // 16)
        return [(x % 16, green + 1), (x % 16, green), (x % 16, green + 2)]


def _key_positions() -> "list[_types.Position]":
    """Return the position of each LED, measured in keys."""
    positions: "list[_types.Position]" = []
    for row, widths in enumerate(_ROWS):
        keys = [(sum(widths[:key]) + width / 2, row + 0.5) for key, width in enumerate(widths)]
        positions += reversed(keys) if row % 2 else keys
    x, y = positions[_SPACE_BAR]
    # The position of the LED on the back is not known, so it is put where it covers no other.
    return positions + [(x + 1.25, y), (x - 1.25, y), (x + 2.5, y)]

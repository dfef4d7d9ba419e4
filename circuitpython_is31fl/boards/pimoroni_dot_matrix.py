"""Pimoroni's LED dot matrix breakout, with two LTP-305 digits."""

from .._checks import checked
from ..is31fl3730 import IS31FL3730
from . import _Board


class DotMatrix(_Board):
    """10 x 7 LEDs and two decimal points, on an IS31FL3730 at 0x61, 0x62 or 0x63."""

    _CHIP = IS31FL3730
    _ADDRESS = 0x61
    _OPTIONS = {"matrices": 2, "row_current": 35}
    _SIZE = 10, 7

    def decimal_point(self, digit: int, value: "bool | None" = None) -> "bool | None":
        """Switch a digit's decimal point on or off, or read it.

        Like any drawing, the change appears at the next ``show()``. ``fill`` leaves the points
        alone.

        :param digit: The digit's number, from 0 at the left.
        :param value: Whether the point is lit. Leave it out to read the point.
        :return: Whether the point is lit when reading, and otherwise ``None``.
        :raises ValueError: If there is no such digit.
        """
        digit = checked("digit", digit, 2 * len(self.chips) - 1)
        chip, led = self.chips[digit // 2], (6, 7) if digit % 2 else (15, 6)
        if value is None:
            return bool(chip[led])
        chip[led] = 255 * checked("value", value, 1)
        if self.auto_write:
            self.show()
        return None

    def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
        # The left digit is the chip's second matrix. The right one is its first, on its side.
        return [(8 + x, y) if x < 5 else (y, x - 5)]

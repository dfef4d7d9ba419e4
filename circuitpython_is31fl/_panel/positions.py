"""Keeps the positions of LEDs that do not lie on a grid."""

import math
from array import array

from .. import _types


class Positions:
    """A sequence of each pixel's ``(x, y)``, which takes under half the RAM of a tuple."""

    def __init__(
        self, panel: "_types.Panel | None", positions: "_types.Iterable[_types.Position]"
    ) -> None:
        self._panel = panel
        codes = "hfd"  # The numbers are kept in the first of these types that holds them exactly.
        numbers: "_types.Unchecked" = array(codes[0])
        for position in positions:
            for number in position:
                while codes and not _holds(codes[0], number):
                    codes = codes[1:]
                    numbers = array(codes[0], numbers) if codes else list(numbers)
                numbers.append(number)
        self._numbers: "_types.Sequence[float]" = numbers

    def __len__(self) -> int:
        return len(self._numbers) // 2

    def __getitem__(self, index: "int | slice") -> "_types.Unchecked":
        count = len(self._numbers) // 2
        if isinstance(index, slice):
            return list(self)[index]
        if not -count <= index < count:
            raise IndexError(f"There is no pixel {index} among {count}")
        # These rotations reverse the order of the pixels.
        if self._panel and self._panel._table_rotation in (90, 180):
            index = -1 - index
        return self._numbers[2 * index], self._numbers[2 * index + 1]

    def __iter__(self) -> "_types.Iterator[_types.Position]":
        for index in range(len(self)):
            yield self[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (Positions, list, tuple)) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(tuple(self))


def _holds(code: str, number: float) -> bool:
    """Return whether an array of a type holds a number exactly."""
    try:
        return array(code, (number,))[0] == number
    except (OverflowError, TypeError, ValueError):
        return False


def ring(panel: "_types.Panel", x: float = 0, y: float = 0, radius: float = 1) -> Positions:
    """Return positions on a circle around ``(x, y)``, clockwise from the top."""
    count = panel.width * panel.height
    angles = [2 * math.pi * index / count for index in range(count)]
    # The offsets are rounded to 1024ths, which a microcontroller's floats hold exactly, so that
    # opposite LEDs line up.
    sides = [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]
    return Positions(
        panel, [(x + round(1024 * dx) / 1024, y + round(1024 * dy) / 1024) for dx, dy in sides]
    )

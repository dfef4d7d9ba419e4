"""Keeps the positions of LEDs that do not lie on a grid."""

import math
from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


class Positions:
    """A sequence of each pixel's ``(x, y)``, which takes under half the RAM of a tuple."""

    def __init__(
        self, panel: "_types.Panel", positions: "_types.Iterable[_types.Position]"
    ) -> None:
        self._panel = panel
        numbers = [number for position in positions for number in position]
        self._numbers: "_types.Sequence[float]" = tuple(numbers)
        for code in "hfd":  # This finds the smallest type that holds the numbers exactly.
            try:
                if list(array(code, numbers)) == numbers:
                    self._numbers = array(code, numbers)
                    break
            except (OverflowError, TypeError, ValueError):
                pass

    def __len__(self) -> int:
        return len(self._numbers) // 2

    def __getitem__(self, index: "int | slice") -> "_types.Unchecked":
        count = len(self._numbers) // 2
        if isinstance(index, slice):
            return list(self)[index]
        if not -count <= index < count:
            raise IndexError(f"There is no pixel {index} among {count}")
        if self._panel._table_rotation in (
            90,
            180,
        ):  # These rotations reverse the order of the pixels.
            index = -1 - index
        return self._numbers[2 * index], self._numbers[2 * index + 1]

    def __iter__(self) -> "_types.Iterator[_types.Position]":
        for index in range(len(self)):
            yield self[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (Positions, list, tuple)) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(tuple(self))


class _ItemWiring:
    """The wiring of a placed panel. Its errors name an item of the user's list, and not a pixel."""

    PIXEL_NAME = "Item {0}"

    def __init__(self, leds: "list[_types.Led]") -> None:
        self._leds = leds

    def __call__(self, x: int, y: int) -> "_types.Led":
        return self._leds[x]


def placed(
    panel_class: "type[_types.AnyPanel]",
    items: "_types.Iterable[object]",
    options: "_types.PanelOptions",
) -> "_types.AnyPanel":
    """Check a list of ``(x, y, led)``, and return a panel with one pixel for each item."""
    positions, leds = [], []
    for number, item in enumerate(items):
        if not isinstance(item, (tuple, list)) or len(item) != 3:
            raise ValueError(f"Item {number} must be (x, y, led), not {repr(item)}")
        positions.append((_finite(number, "x", item[0]), _finite(number, "y", item[1])))
        leds.append(item[2])
    if not leds:
        raise ValueError("The table is empty: give an (x, y, led) for each LED")
    panel = panel_class(len(leds), 1, _ItemWiring(leds), **options)
    panel.positions = Positions(panel, positions)
    return panel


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


def _finite(number: int, name: str, value: "_types.Unchecked") -> float:
    """Return a coordinate of an item, or raise ``ValueError`` if it is not a finite number."""
    value = value.item() if hasattr(value, "item") else value  # item() converts NumPy's scalars.
    if isinstance(value, (int, float, bool)) and value - value == 0:
        return value
    raise ValueError(f"Item {number} needs a finite number for {name}, not {repr(value)}")

"""Lets a table serve as a panel's wiring."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Unchecked, Wiring


def looking_up(table: "Unchecked", width: int, height: int) -> "Wiring":
    if isinstance(table, dict):
        for key in table:
            is_pair = isinstance(key, tuple) and len(key) == 2
            if not (is_pair and key[0] in range(width) and key[1] in range(height)):
                raise ValueError(f"The wiring names {key}, which is no pixel of {width} x {height}")
        return lambda x, y: table.get((x, y))
    if not isinstance(table, (tuple, list)):
        raise TypeError(f"wiring must be a function, rows of LEDs or a dict, not {repr(table)}")
    if len(table) != height:
        raise ValueError(f"The wiring needs {height} rows, not {len(table)}")
    for y, row in enumerate(table):
        if not isinstance(row, (tuple, list)) or len(row) != width:
            raise ValueError(f"Row {y} of the wiring needs {width} pixels, each an LED or None")
    return lambda x, y: table[y][x]

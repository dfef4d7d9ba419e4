"""Changes how many rows a chip scans, and with them the size of its canvas."""

from .._checks import checked
from .._parts import Part
from .._parts.settings import vet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Resizable


def set_rows(chip: "Resizable", value: object) -> None:
    fewest, most, slots = chip._FEATURES["rows"]
    rows = checked("rows", value, most, fewest)
    vet(chip, "rows", rows, [])
    _Rows.of(chip)
    _resize(chip, rows)
    chip._registers[chip._CONFIG] = chip._registers[chip._CONFIG] & 0x0F | (slots - rows) << 4
    chip.restore()


def _resize(chip: "Resizable", rows: int) -> None:
    old_width, width = chip.width, chip._width_for(rows)
    chip._stale = True
    if rows != chip.height:
        tables = [reshaped(table, old_width, width, rows) for table in (chip.buffer, chip._shown)]
        chip.width, chip.height, chip._hint[0] = width, rows, 0
        chip.buffer, chip._shown = tables


def reshaped(table: bytearray, old_width: int, width: int, height: int) -> bytearray:
    """A table of the new size, with the part of ``table`` that still fits."""
    kept = bytearray(width * height)
    for index, level in enumerate(table):
        y, x = divmod(index, old_width)
        if x < width and y < height:
            kept[y * width + x] = level
    return kept


class _Rows(Part):
    """Takes the chip back to the rows that it started with, when it is reset."""

    ROLE = "rows"
    chip: "Resizable"

    def __init__(self, chip: "Resizable") -> None:
        self._first = chip.height
        super().__init__(chip)

    def reset(self) -> None:
        _resize(self.chip, self._first)

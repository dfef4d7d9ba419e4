"""Chips whose ninth SW line is also their last CS line."""

from . import _types
from ._row_chip import RowChip


class SharedPinChip(RowChip):
    """A chip with no pages, whose rows each lose their last LED when nine rows are scanned."""

    _PWM_PAGE = _FUNCTION_PAGE = None  # These chips have no pages.
    _CONFIG = 0xA0
    _CURRENT = 0xA1
    _MOST_ROWS = _ROW_SLOTS = 9

    @property
    def _MAX_GAP(self) -> int:  # type: ignore[override]
        return 16 * self.width // self._COLUMNS

    def _width_for(self, rows: int) -> int:
        return self._COLUMNS - (rows == 9)

    def _table_blocks(self, table: "_types.Table") -> "list[memoryview]":
        width = self.width
        return [memoryview(table)[y * width : (y + 1) * width] for y in range(9)]

    def _register_offset(self, index: int) -> int:
        return index // self.width * self._COLUMNS + index % self.width

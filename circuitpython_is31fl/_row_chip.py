"""Chips that can scan fewer rows than they have, which makes the rest brighter."""

from ._chip import Chip, checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class RowChip(Chip):
    """A chip with a ``rows`` setting. Scan only the rows that have LEDs: empty ones make noise.

    :param rows: The starting `rows`. By default, the chip's usual height.
    """

    _MAX_ROWS: int
    _SCAN_SLOTS: int  # the configuration's top four bits hold this, less the rows

    def __init__(
        self,
        i2c: "Any",
        address: "int | None" = None,
        *,
        rows: "int | None" = None,
        **options: "Any",
    ) -> None:
        self._initial_rows = self._SIZE[1] if rows is None else self._checked_rows(rows)
        self._DEFAULTS = dict(self._DEFAULTS)
        self._put_rows(self._DEFAULTS, self._initial_rows)
        super().__init__(i2c, address, **options)

    @property
    def rows(self) -> int:  # type: ignore[override]
        """How many rows are scanned, which is also ``height``. 1 is the no-scan mode."""
        return self.height

    @rows.setter
    def rows(self, rows: int) -> None:
        rows = self._checked_rows(rows)
        before = set(self._places)
        self._lay_out(self._width_for(rows), rows)
        kept = before.intersection(self._places)
        for place in range(len(self._buffer)):
            if place not in kept:
                self._buffer[place] = self._shown[place] = 0
        self._put_rows(self._registers, rows)
        self.restore()

    def reset(self) -> None:
        self._lay_out(self._width_for(self._initial_rows), self._initial_rows)
        super().reset()

    def _checked_rows(self, rows: int) -> int:
        return checked("rows", rows, self._MAX_ROWS, low=1)

    def _put_rows(self, registers: "dict[int, int]", rows: int) -> None:
        registers[self._CONFIG] = registers[self._CONFIG] & 0x0F | (self._SCAN_SLOTS - rows) << 4

    def _width_for(self, rows: int) -> int:
        return self._SIZE[0]

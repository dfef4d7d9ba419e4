"""Chips that can scan fewer rows than they have, which makes the rest brighter."""

from micropython import const

from . import _types
from ._checks import checked
from ._core.chip import Chip

_ROWS_SHIFT = const(4)  # in the configuration register
_RESET_CODE = const(b"\xae")


class RowChip(Chip):
    """A chip with a ``rows`` setting. Scan only the rows that have LEDs: empty ones make noise.

    :param rows: The starting ``rows``, which is also ``height``. By default, the chip's usual
        height. A later change replaces ``buffer``.
    """

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: "int | None" = None,
        *,
        rows: "int | None" = None,
        **options: "_types.Unpack[_types.Options]",
    ) -> None:
        self._adopt_fact_table()
        rows = self._SIZE[1] if rows is None else rows
        rows = checked("rows", rows, self._MOST_ROWS, self._FEWEST_ROWS)
        self._SIZE = self._width_for(rows), rows
        self._DEFAULTS = dict(self._DEFAULTS)
        self._DEFAULTS[self._CONFIG] |= (self._ROW_SLOTS - rows) << _ROWS_SHIFT
        super().__init__(i2c, address, **options)

    def _width_for(self, rows: int) -> int:
        """Return how many LEDs a row has when this many rows are scanned."""
        return self._SIZE[0]

    def _reset_chip(self) -> None:
        self._bus.write(self._FUNCTION_PAGE, self._RESET, _RESET_CODE)
        self._bus.page = None

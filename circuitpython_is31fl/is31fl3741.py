"""IS31FL3741 and IS31FL3741A: 39 x 9 LEDs."""

from micropython import const

from . import _types
from ._core.base_canvas import copy_changes
from ._scaling_chip import ScalingChip

_CONFIG = const(0x00)
_CURRENT = const(0x01)
_PULLS = const(0x02)
_FREQUENCY = const(0x36)
_INTERRUPT_MASK = const(0xF0)
_ID = const(0xFC)

_LEDS = const(351)
_PAGE_SIZE = const(180)  # After this many registers, each table continues on the next page.


class IS31FL3741(ScalingChip):
    """39 x ``rows`` (9) LEDs, at an address from 0x30 to 0x33. Also drives the IS31FL3741A."""

    _ADDRESSES = range(0x30, 0x34)
    _SIZE = 39, 9
    _TABLE_FORMAT = "30s" * 9 + "9s" * 9
    _PROBE = _ID
    _SCALE_PAGE = 2

    _FUNCTION_PAGE = 4
    _RESET = 0x3F
    _DEFAULTS = {_CONFIG: 0x01, _PULLS: 0x77, _FREQUENCY: 0, _INTERRUPT_MASK: 0}
    _READABLE = _CONFIG, _CURRENT
    _SETTING_FIELDS = _SETTINGS = {
        "logic_level": (_CONFIG, 0x08, (1.4, 2.4)),
        "pwm_frequency": (_FREQUENCY, 0x0F, (29000, 3600, 1800, 900), (0x0, 0x3, 0x7, 0xB)),
    }
    _DEGHOST_SW = _PULLS, 0x07
    _DEGHOST_CS = _PULLS, 0x70
    _MOST_ROWS = _ROW_SLOTS = 9
    _AUTO_CLEAR = 0x10

    _FAULT_TEST = "one kind at a time"
    _FAULT_CURRENT = 0x01
    _FAULT_SETUP = {}
    _FAULT_RESULTS = 0x03
    _FAULT_BITS = 8

    _PEAK_MA = 383
    _PEAK_STEPS = 256
    _BLANKING = 36 / 32

    _sent_registers: bytearray  # the last frame sent, in register order

    # CS1-30 of every row come first, then CS31-39 of every row. Neighbours in a row can thus be
    # pages apart, so changes are looked for in register order.

    def _register_offset(self, index: int) -> int:
        y, x = divmod(index, 39)
        return 30 * y + x if x < 30 else 240 + 9 * y + x

    def _table_blocks(self, table: "_types.Table") -> "list[memoryview]":
        return [
            memoryview(table)[row + start : row + end]
            for start, end in ((0, 30), (30, 39))
            for row in range(0, _LEDS, 39)
        ]

    def _copy_changes(self) -> "_types.Runs":
        if len(self.buffer) != len(self._shown):
            super()._copy_changes()  # The base class raises the error.
        self._shown[:] = self.buffer
        return ((0, len(self._shown)),)

    def _write_changes(self, runs: "_types.Runs") -> None:
        self._pack_table(self._shown)
        registers = memoryview(self._bus.buffer)[1:]
        for start, end in copy_changes(registers, self._sent_registers, self._MAX_GAP):
            self._write_packed(self._PWM_PAGE, start, end)

    def _write_leds(self, page: "int | None", table: "_types.Table", start: int, end: int) -> None:
        self._pack_table(table)
        if table is self._shown:
            self._sent_registers = self._bus.buffer[1:]
        if end == start + 1:
            offset = self._register_offset(start)
            self._write_packed(page, offset, offset + 1)
        else:
            self._write_packed(page, 0, _LEDS)

    def _write_packed(self, page: "_types.Unchecked", start: int, end: int) -> None:
        """Send part of the bus's buffer, split where the table runs into its second page."""
        if start < _PAGE_SIZE:
            self._bus.send(page, start, start, min(end, _PAGE_SIZE))
            start = _PAGE_SIZE
        if start < end:
            self._bus.send(page + 1, start - _PAGE_SIZE, start, end)

"""IS31FL3741 and IS31FL3741A: 39 x 9 LEDs."""

from micropython import const

from ._chip import Setting, checked
from ._scaling_chip import ScalingChip

_CONFIG = const(0x00)
_PULLS = const(0x02)
_FREQUENCY = const(0x36)
_INTERRUPT_MASK = const(0xF0)

_LEDS_ON_FIRST_PAGE = const(180)


class IS31FL3741(ScalingChip):
    """39 x ``rows`` (9) LEDs, at an address from 0x30 to 0x33. Also drives the IS31FL3741A."""

    _ADDRESSES = range(0x30, 0x34)
    _SIZE = 39, 9, 351
    _MAX_ROWS = _SCAN_SLOTS = 9
    _SCALING_PAGE = 2
    _FUNCTION_PAGE = 4
    _FIRST_LED = 0x00
    _RESET = 0x3F
    _DEFAULTS = {_CONFIG: 0x01, _PULLS: 0x77, _FREQUENCY: 0, _INTERRUPT_MASK: 0}
    _CURRENT_LAW = 383, 36 / 32
    _FAULT_TEST = "one kind at a time"
    _FAULT_PULLS = None
    _FAULT_BITS = 8
    _AUTO_CLEAR = 0x10

    deghost = Setting("deghost", (_PULLS, 0x07), (_PULLS, 0x70))
    pwm_frequency = Setting(
        "pwm_frequency", _FREQUENCY, 0x0F, (29000, 3600, 1800, 900), (0x0, 0x3, 0x7, 0xB)
    )

    def fill(self, value: int) -> None:
        if self.height == self._MAX_ROWS:
            super().fill(value)
        else:  # unscanned rows lie between the two blocks, and need not be sent
            self.image(bytes((checked("value", value),)) * len(self._places))

    def _offset(self, x: int, y: int) -> int:
        # CS1-30 of every row come first, then CS31-39 of every row.
        return 30 * y + x if x < 30 else 270 + 9 * y + x - 30

    def _write_span(self, page: int, table: bytearray, start: int, end: int) -> None:
        # Each table runs on into the next page.
        split = 1 + _LEDS_ON_FIRST_PAGE
        if start < split:
            self._bus.write(page, start - 1, table, start, min(end, split))
            start = split
        if start < end:
            self._bus.write(page + 1, start - split, table, start, end)

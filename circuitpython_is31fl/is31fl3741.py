"""IS31FL3741 and IS31FL3741A: 39 x 9 LEDs."""

from ._scaling_chip import ScalingChip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types


class IS31FL3741(ScalingChip):
    """39 x ``rows`` (9) LEDs, at an address from 0x30 to 0x33. Also drives the IS31FL3741A."""

    _ADDRESSES = range(0x30, 0x34)
    _SIZE = 39, 9
    _SLOTS = "30s" * 9 + "9s" * 9
    _FUNCTION_PAGE = 4
    _RESET = 0x3F
    # The configuration, the pulls, the PWM frequency and the interrupt mask.
    _DEFAULTS = {0x00: 0x01, 0x02: 0x77, 0x36: 0, 0xF0: 0}
    _FEATURES: "_types.Features" = {
        "deghost": ((0x02, 0x07), (0x02, 0x70)),
        "logic_level": (0x00, 0x08, (1.4, 2.4)),
        "pwm_frequency": (0x36, 0x0F, (29000, 3600, 1800, 900), (0x0, 0x3, 0x7, 0xB)),
        "rows": (1, 9, 9),
        "probe": 0xFC,
        "readable": (0x00, 0x01),
        "scales": (2, 255),
        "interrupts": 0x10,
        "faults": ("one kind at a time", 0x01, None, 0x03, 8),
        "power": (383, 36 / 32, 256),
    }

    # CS1-30 of every row come first, then CS31-39 of every row. Neighbours in a row can thus be
    # pages apart, so changes are looked for in register order.

    def _offset(self, index: int) -> int:
        y, x = divmod(index, 39)
        return 30 * y + x if x < 30 else 240 + 9 * y + x

    def _split(self, table: bytearray) -> "list[memoryview]":
        blocks = []
        for start, end in (0, 30), (30, 39):
            for row in range(0, 351, 39):
                blocks.append(memoryview(table)[row + start : row + end])
        return blocks

    def _take_changes(self, new: "bytearray | memoryview", record: bytearray) -> "_types.Runs":
        if len(new) != len(record):
            super()._take_changes(new, record)  # which raises
        record[:] = new
        return 0, 0  # an empty span, for _write_span to fill in

    def _write_span(self, page: int, table: bytearray, start: int, end: int) -> None:  # type: ignore[override]
        self._arrange(table)
        indices: "_types.Runs" = 0, 351
        if not end:
            indices = super()._take_changes(self._table, self._sent)
        elif table is self._shown:
            self._table: memoryview = memoryview(self._bus.buffer)[1:]
            self._sent: bytearray = bytearray(self._table)  # the frame, in register order
        elif end == start + 1:
            indices = self._offset(start), self._offset(start) + 1
        for index in range(0, len(indices), 2):
            start, end = indices[index], indices[index + 1]
            # After 180 registers, each table runs on into the next page.
            if start < 180:
                self._bus.send(page, start, start, min(end, 180))
                start = 180
            if start < end:
                self._bus.send(page + 1, start - 180, start, end)

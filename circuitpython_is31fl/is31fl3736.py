"""IS31FL3736: 8 x 12 LEDs."""

from ._breathing_chip import BreathingChip


class IS31FL3736(BreathingChip):
    """8 x 12 LEDs, at an address from 0x50 to 0x5F."""

    _SIZE = 8, 12
    _TABLE_FORMAT = "191s"
    _MAX_GAP = 8
    _SWITCH_DEFAULTS = b"\x55" * 24

    # Every second register is unused.

    def _pack_table(self, table: "bytes | bytearray") -> None:
        # A loop does this, because a memoryview for each LED would take 2 kB.
        buffer = self._bus.buffer
        buffer[:] = bytes(192)
        index = 1
        for level in table:
            buffer[index] = level
            index += 2

    def _register_offset(self, index: int) -> int:
        return 2 * index

"""IS31FL3736: 8 x 12 LEDs."""

from ._breathing_chip import BreathingChip


class IS31FL3736(BreathingChip):
    """8 x 12 LEDs, at an address from 0x50 to 0x5F."""

    _ADDRESSES = range(0x50, 0x60)
    _SIZE = 8, 12, 0xBF
    _LED_BITS = b"\x55"

    def _offset(self, x: int, y: int) -> int:
        # Every second register is unused.
        return 16 * y + 2 * x

"""IS31FL3733 and IS31FL3733B: 16 x 12 LEDs."""

from ._breathing_chip import PWM_FREQUENCY, BreathingChip
from ._chip import Setting


class IS31FL3733(BreathingChip):
    """16 x 12 LEDs, at an address from 0x50 to 0x5F."""

    _ADDRESSES = range(0x50, 0x60)
    _SIZE = 16, 12, 0xC0
    _LED_BITS = b"\xff"

    def _offset(self, x: int, y: int) -> int:
        return 16 * y + x


class IS31FL3733B(IS31FL3733):
    """An IS31FL3733 with a choice of ``pwm_frequency``."""

    pwm_frequency = Setting(*PWM_FREQUENCY)

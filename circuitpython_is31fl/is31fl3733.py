"""IS31FL3733 and IS31FL3733B: 16 x 12 LEDs."""

from ._breathing_chip import BreathingChip, pwm_frequency


class IS31FL3733(BreathingChip):
    """16 x 12 LEDs, at an address from 0x50 to 0x5F."""

    _SIZE = 16, 12
    _TABLE_FORMAT = "192s"
    _SWITCH_DEFAULTS = b"\xff" * 24


class IS31FL3733B(IS31FL3733):
    """16 x 12 LEDs, at an address from 0x50 to 0x5F. It adds ``pwm_frequency`` to the 3733."""

    _SETTING_FIELDS = _SETTINGS = dict(BreathingChip._SETTING_FIELDS, pwm_frequency=pwm_frequency)

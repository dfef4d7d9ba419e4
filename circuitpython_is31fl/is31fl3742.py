"""IS31FL3742A: 30 x 6 LEDs. No datasheet was found: this is what other drivers agree on."""

from micropython import const

from ._scaling_chip import ScalingChip

_CONFIG = const(0x00)
_PULLS = const(0x02)
_FREQUENCY = const(0x36)


class IS31FL3742A(ScalingChip):
    """30 x ``rows`` (6) LEDs, at an address from 0x30 to 0x33.

    Its fault test, interrupts, spread spectrum and formula for the current are not known.
    """

    _ADDRESSES = range(0x30, 0x34)
    _SIZE = 30, 6
    _TABLE_FORMAT = "180s"
    _PROBE = None  # No source says that its ID or its page lock can be read.
    _SCALE_PAGE = 2

    _FUNCTION_PAGE = 4
    _RESET = 0x3F
    _DEFAULTS = {_CONFIG: 0x01, _PULLS: 0x55, _FREQUENCY: 0}
    _SETTING_FIELDS = _SETTINGS = {
        "logic_level": (_CONFIG, 0x08, (1.4, 2.4)),
        "pwm_frequency": (_FREQUENCY, 0x0F, (29000, 3600, 1800, 900), (0x0, 0x3, 0x7, 0xB)),
    }
    _DEGHOST_SW = _PULLS, 0x70
    _DEGHOST_CS = _PULLS, 0x07
    _MOST_ROWS = 6
    _ROW_SLOTS = 9

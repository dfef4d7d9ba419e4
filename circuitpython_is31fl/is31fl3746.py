"""IS31FL3746A: 18 x 4 LEDs. No datasheet was found: this is what other drivers agree on."""

from micropython import const

from ._scaling_chip import ScalingChip

_PULLS = const(0x52)
_THERMAL = const(0x5F)
_SPREAD = const(0x60)


class IS31FL3746A(ScalingChip):
    """18 x ``rows`` (4) LEDs, at an address from 0x60 to 0x6F.

    The conditions of its fault test are not known. Its PWM frequency is left out: drivers disagree
    on the bits, and the register lies beside a permanent trim.
    """

    _ADDRESSES = range(0x60, 0x70)
    _SIZE = 18, 4
    _TABLE_FORMAT = "72s"
    _FIRST_LED = 0x01
    _PROBE = None  # No source says that its ID or its page lock can be read.
    _SCALE_PAGE = 1

    _FUNCTION_PAGE = 1
    _CONFIG = 0x50
    _CURRENT = 0x51
    _RESET = 0x8F
    _DEFAULTS = {_CONFIG: 0x01, _PULLS: 0x33, _THERMAL: 0, _SPREAD: 0}
    _SETTING_FIELDS = _SETTINGS = {
        "phase_shift": (_PULLS, 0x80, (False, True)),
        "rolloff_temperature": (_THERMAL, 0x0C, (140, 120, 100, 90)),
        "rolloff_current": (_THERMAL, 0x03, (1.0, 0.75, 0.55, 0.3)),
        "spread_spectrum": (_SPREAD, 0x1C, (0, 5, 15, 24, 34), (0, 4, 5, 6, 7)),
        "spread_period": (_SPREAD, 0x03, (0.00198, 0.0012, 0.00082, 0.00066)),
    }
    _DEGHOST_SW = _PULLS, 0x70
    _DEGHOST_CS = _PULLS, 0x07
    _MOST_ROWS = _ROW_SLOTS = 4

    _PEAK_MA = 343
    _PEAK_STEPS = 256
    _BLANKING = 1  # Its blanking time is not known, so the estimate of its current is high.

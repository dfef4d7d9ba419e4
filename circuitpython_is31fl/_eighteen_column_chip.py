"""The registers of the IS31FL3743A and 3745, which differ in little but their rows."""

from micropython import const

from ._scaling_chip import ScalingChip

_CONFIG = const(0x00)
_CURRENT = const(0x01)
_PULLS = const(0x02)
_THERMAL = const(0x24)
_CLOCK = const(0x25)


class EighteenColumnChip(ScalingChip):
    """A chip with 18 LEDs in a row, spread spectrum and thermal roll-off."""

    _ADDRESSES = range(0x20, 0x30)
    _FIRST_LED = 0x01
    _SCALE_PAGE = 1

    _FUNCTION_PAGE = 2
    _RESET = 0x2F
    _DEFAULTS = {_CONFIG: 0x01, _PULLS: 0x33, _THERMAL: 0, _CLOCK: 0}
    _READABLE = _CONFIG, _CURRENT
    _SETTING_FIELDS = _SETTINGS = {
        "logic_level": (_CONFIG, 0x08, (1.4, 2.4)),
        "phase_shift": (_PULLS, 0x80, (False, True)),
        "rolloff_temperature": (_THERMAL, 0x0C, (140, 120, 100, 90)),
        "rolloff_current": (_THERMAL, 0x03, (1.0, 0.75, 0.55, 0.3)),
        "sync": (_CLOCK, 0xC0, (None, "follower", "leader"), (0, 2, 3)),
        "spread_spectrum": (_CLOCK, 0x1C, (0, 5, 15, 24, 34), (0, 4, 5, 6, 7)),
        "spread_period": (_CLOCK, 0x03, (0.00198, 0.0012, 0.00082, 0.00066)),
    }
    _DEGHOST_SW = _PULLS, 0x70
    _DEGHOST_CS = _PULLS, 0x07
    _ROW_SLOTS = 11

    _FAULT_TEST = "one kind at a time"
    _FAULT_CURRENT = 0x01
    _FAULT_SETUP = {_PULLS: 0x30}
    _FAULT_RESULTS = 0x03
    _FAULT_BITS = 6

    _PEAK_MA = 343
    _PEAK_STEPS = 256

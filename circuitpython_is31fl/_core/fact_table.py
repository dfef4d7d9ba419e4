"""Supports users' chip subclasses that give facts in ``_FEATURES``, ``_SETTINGS`` or ``_SWITCHES``.

The library's own chips never load this module.
"""

from .. import _types
from .._checks.color_values import is_sequence

_SWITCH_BYTES = 24

# Each of these entries holds one attribute, or a tuple of several.
_ATTRIBUTES = {
    "breath": "_BREATH_PAGE",
    "charlieplexed": "_CHARLIEPLEXED",
    "deaf_in_shutdown": "_DEAF_WHEN_LOW",
    "dimming": "_DIMS_BY_PWM",
    "frames": "_FRAME_PAGES",
    "interrupts": "_AUTO_CLEAR",
    "on_or_off": "_ON_OR_OFF",
    "probe": "_PROBE",
    "readable": "_READABLE",
    "rule": "_check_registers",
    "switches": "_SWITCH_DEFAULTS",
    "write_only": "_WRITE_PROBE",
}
_TUPLES = {
    "deghost": ("_DEGHOST_SW", "_DEGHOST_CS", "_DEGHOST_ON"),
    "faults": ("_FAULT_TEST", "_FAULT_CURRENT", "_FAULT_SETUP", "_FAULT_RESULTS", "_FAULT_BITS"),
    "power": ("_PEAK_MA", "_BLANKING", "_PEAK_STEPS"),
    "rows": ("_FEWEST_ROWS", "_MOST_ROWS", "_ROW_SLOTS"),
    "scales": ("_SCALE_PAGE", "_MAX_SCALE"),
    "status": ("_STATUS_PAGE", "_STATUS_REGISTER"),
}


def adopt(chip: "_types.Unchecked") -> None:
    """Give a chip the attributes that its table stands for. Others stay as it inherited them."""
    chip._SETTING_FIELDS = dict(chip._SETTING_FIELDS)
    # A subclass may have its own use for these two names, so only what has a fact's shape counts.
    for name, entry in chip._SETTINGS.items() if isinstance(chip._SETTINGS, dict) else ():
        if isinstance(entry, tuple) and len(entry) in (3, 4) and is_sequence(entry[2]):
            chip._SETTING_FIELDS[name] = entry
    switches = getattr(chip, "_SWITCHES", None)
    if isinstance(switches, bytes) and len(switches) == _SWITCH_BYTES and chip._BREATH_PAGE:
        chip._SWITCH_DEFAULTS = switches
    for name, entry in chip._FEATURES.items():
        if name in _ATTRIBUTES:
            setattr(chip, _ATTRIBUTES[name], entry)
        elif callable(entry):
            chip._power_formula = lambda formula=entry: formula(chip)
            chip._PEAK_MA = chip._PEAK_MA or 1
        elif name in _TUPLES and not (name == "deghost" and isinstance(entry[0], int)):
            for attribute, value in zip(_TUPLES[name], entry):
                if attribute == "_FAULT_SETUP":
                    value = dict([value] if value else [])
                setattr(chip, attribute, value)
        else:
            chip._SETTING_FIELDS[name] = entry
    if "probe" in chip._FEATURES:
        chip._LOCKS_PAGES = True
    if "scales" in chip._FEATURES:
        chip._FIRST_SCALE = chip._SCALE_PAGE

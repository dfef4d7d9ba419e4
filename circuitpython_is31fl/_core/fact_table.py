"""Supports users' chip subclasses that give their facts in one table, called ``_FEATURES``.

The library's own chips have an attribute for each fact, so they never load this module.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

# Each of these entries holds one attribute, or a tuple of several.
_ATTRIBUTES = {
    "breath": "_BREATH_PAGE",
    "charlieplexed": "_CHARLIEPLEXED",
    "deaf_in_shutdown": "_DEAF_WHEN_LOW",
    "dimming": "_DIMMING",
    "frames": "_FRAMES",
    "interrupts": "_AUTO_CLEAR",
    "on_or_off": "_ON_OR_OFF",
    "probe": "_PROBE",
    "readable": "_READABLE",
    "rule": "_check_registers",
    "switches": "_SWITCHES",
    "write_only": "_WRITE_PROBE",
}
_TUPLES = {
    "deghost": ("_DEGHOST_SW", "_DEGHOST_CS", "_DEGHOST_ON"),
    "faults": ("_FAULT_TEST", "_FAULT_CURRENT", "_FAULT_SETUP", "_FAULT_RESULTS", "_FAULT_BITS"),
    "power": ("_PEAK_MA", "_BLANKING", "_PEAK_STEPS"),
    "rows": ("_FEWEST_ROWS", "_MOST_ROWS", "_ROW_SLOTS"),
    "scales": ("_SCALE_PAGE", "_MAX_SCALE"),
    "status": ("_STATUS_PAGE", "_STATUS"),
}


def adopt(chip: "_types.Unchecked") -> None:
    """Give a chip the attributes that its table stands for. Others stay as it inherited them."""
    chip._SETTINGS = dict(chip._SETTINGS)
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
            chip._SETTINGS[name] = entry
    if "probe" in chip._FEATURES:
        chip._LOCKS_PAGES = True
    if "scales" in chip._FEATURES:
        chip._FIRST_SCALE = chip._SCALE_PAGE

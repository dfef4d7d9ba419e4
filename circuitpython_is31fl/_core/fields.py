"""Reads fields of the shadow registers. A field starts with a register and a mask of its bits."""

from micropython import const

from .. import _types
from .bus import FIRST_VIRTUAL, RUN_BIT, with_fields  # noqa: F401

ROWS_MASK = const(0xF0)  # In the configuration register, these bits count the rows left out.

SDB_LOW = FIRST_VIRTUAL, 0x01  # the hardware_shutdown setting
# The same codes can be given as True or as a pair, and the deghost setting reads as it was given.
DEGHOST_IS_PAIR = FIRST_VIRTUAL, 0x02


def code_of(registers: "_types.Registers", field: "_types.Field") -> int:
    """Return the number that a field holds."""
    register, mask = field[0], field[1]
    return (registers.get(register, 0) & mask) // (mask & -mask)


def value_of(registers: "_types.Registers", choices: "_types.Choices") -> "_types.Unchecked":
    """Return the value of a setting, given its entry in a chip's ``_SETTING_FIELDS``."""
    code = code_of(registers, choices)
    return choices[2][choices[3].index(code) if len(choices) == 4 else code]


def sync_role(chip: "_types.Chip", registers: "_types.Registers") -> "_types.Sync":
    """Return the ``sync`` setting in a chip's registers, or ``None`` if the chip has none."""
    return (
        value_of(registers, chip._SETTING_FIELDS["sync"])
        if "sync" in chip._SETTING_FIELDS
        else None
    )

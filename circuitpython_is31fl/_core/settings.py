"""Reads and writes the settings of chips and panels, such as ``enabled`` and ``deghost``."""

from micropython import const

from .. import _types
from .._checks import brief, checked, error_texts, repair_imports
from . import one_at_a_time
from .fields import DEGHOST_IS_PAIR, ROWS_MASK, RUN_BIT, SDB_LOW, code_of, value_of, with_fields

_STRONGEST_PULL = const(7)
_ALL_BITS = const(0xFF)  # the mask of a field that fills its register


def read(display: "_types.Hardware", name: str) -> object:
    """Return a setting of a chip, or of a panel's first chip."""
    chip = _chips_of(display, name)[0]
    queue = None if display is chip else display._job_queue
    queued = queue.values_set(display, "fields") if queue else ()
    registers = chip._queued_registers()
    for codes in queued:
        registers = with_fields(registers, codes)
    return _setting_of(chip, name).read(registers)


def write(display: "_types.Hardware", name: str, value: object) -> None:
    """Change a setting of a chip, or of every chip of a panel."""
    chips = _chips_of(display, name)
    # A value that one chip refuses must reach none of them.
    codes = {chip: _checked_codes(chip, name, value) for chip in chips}
    if len(chips) == 1:
        chips[0]._change(codes[chips[0]])
    else:
        stopping = (name, value) in (("enabled", False), ("hardware_shutdown", True))
        _change_chips(display, codes, stopping, sets=("fields", codes[chips[0]]))


@one_at_a_time
def _change_chips(
    panel: "_types.Hardware",
    codes: "dict[_types.Chip, _types.Codes]",
    stopping: bool,
    sets: "_types.Sets" = None,
) -> None:
    """Change each chip's fields, as one job of the panel so that its chips end up alike."""
    repair_imports()
    from .all_chips import DeferredErrors, in_clock_order

    errors = DeferredErrors()
    for chip in in_clock_order(_chips_of(panel), stopping):
        with errors:
            chip._change(codes[chip])
    errors.raise_first()


def _chips_of(display: "_types.Hardware", name: str = "") -> "_types.Sequence[_types.Chip]":
    """Return a panel's chips, or a chip alone, for the setting with this name."""
    if name in ("rows", "sync") and hasattr(display, "chips"):
        raise AttributeError(f"{name} differs by chip: use it on each of panel.chips")
    return getattr(display, "chips", (display,))  # type: ignore[arg-type]


def _checked_codes(chip: "_types.Chip", name: str, value: object) -> "_types.Codes":
    """Return the fields and codes for a value, or raise if the chip must not be given it."""
    codes = _setting_of(chip, name).codes(value)
    registers = with_fields(chip._queued_registers(), codes)
    chip._check_registers(registers)
    if "breath" in chip._attached:
        chip._attached["breath"].check_frequency(registers)
    return codes


class _Choice:
    """A setting whose values are listed in the chip's ``_SETTING_FIELDS``."""

    def __init__(self, chip: "_types.Chip", name: str) -> None:
        self.chip = chip
        self.name = name

    def read(self, registers: "_types.Registers") -> object:
        """Return the value that the registers hold."""
        return value_of(registers, self.chip._SETTING_FIELDS[self.name])

    def codes(self, value: object) -> "_types.Codes":
        """Check a value, and return its fields with their codes."""
        repair_imports()
        from .._checks.choices import choose

        entry = self.chip._SETTING_FIELDS[self.name]
        index = choose(self.name, value, entry[2])
        return [(entry, entry[3][index] if len(entry) == 4 else index)]


class _Enabled(_Choice):
    def read(self, registers: "_types.Registers") -> bool:
        return bool(registers[self.chip._CONFIG] & RUN_BIT)

    def codes(self, value: object) -> "_types.Codes":
        return [((self.chip._CONFIG, RUN_BIT), checked(self.name, value, 1))]


class _GlobalCurrent(_Choice):
    def read(self, registers: "_types.Registers") -> int:
        return registers[self.chip._CURRENT]

    def codes(self, value: object) -> "_types.Codes":
        return [
            ((self.chip._CURRENT, _ALL_BITS), checked(self.name, value, self.chip._MAX_CURRENT))
        ]


class _HardwareShutdown(_Choice):
    def read(self, registers: "_types.Registers") -> bool:
        return bool(code_of(registers, SDB_LOW))

    def codes(self, value: object) -> "_types.Codes":
        repair_imports()
        from .._checks.choices import choose

        low = choose(self.name, value, (False, True))
        if "pin" not in self.chip._attached:
            what = "shutdown_pin: pass one to the constructor"
            raise AttributeError(error_texts().lacks(self.chip, what))
        return [(SDB_LOW, low)]


class _Rows(_Choice):
    def read(self, registers: "_types.Registers") -> int:
        return self.chip._ROW_SLOTS - code_of(registers, (self.chip._CONFIG, ROWS_MASK))

    def codes(self, value: object) -> "_types.Codes":
        repair_imports()
        from .._features.rows import Resizer

        chip = self.chip
        rows = checked(self.name, value, chip._MOST_ROWS, chip._FEWEST_ROWS)
        Resizer.of(chip)
        return [((chip._CONFIG, ROWS_MASK), chip._ROW_SLOTS - rows)]


class _Pulls(_Choice):
    """The ``deghost`` of a chip with a code for its SW lines' pulls, and one for its CS lines'."""

    def read(self, registers: "_types.Registers") -> object:
        codes = self.codes_in(registers)
        if not code_of(registers, DEGHOST_IS_PAIR):
            for value in True, False:
                if codes == self.pair(value):
                    return value
        return codes

    def codes(self, value: object) -> "_types.Codes":
        codes = list(zip(self.fields(), self.pair(value)))
        if self.chip._DEGHOST_ON:
            codes.append((self.chip._DEGHOST_ON, 1 if value else 0))
        return codes + [(DEGHOST_IS_PAIR, int(not isinstance(value, bool)))]

    def fields(self) -> "tuple[_types.Unchecked, _types.Field]":
        return self.chip._DEGHOST_SW, self.chip._DEGHOST_CS

    def codes_in(self, registers: "_types.Registers") -> "tuple[int, ...]":
        """Return the ``(sw_code, cs_code)`` that the registers hold."""
        return tuple(code_of(registers, field) for field in self.fields())

    def pair(self, value: object) -> "tuple[int, ...]":
        """Check a value, and return it as ``(sw_code, cs_code)``."""
        if isinstance(value, bool):
            return self.codes_in(self.chip._DEFAULTS if value else {})
        if isinstance(value, (tuple, list)) and len(value) == 2:
            if all(
                isinstance(code, (int, bool)) and 0 <= code <= _STRONGEST_PULL for code in value
            ):
                return tuple(value)
        raise ValueError(
            f"deghost must be True, False or (sw_code, cs_code), each 0 to 7, not {brief(value)}"
        )


_OF_EVERY_CHIP = {
    "enabled": _Enabled,
    "global_current": _GlobalCurrent,
    "hardware_shutdown": _HardwareShutdown,
}


def _setting_of(chip: "_types.Chip", name: str) -> _Choice:
    """Return what reads and checks a setting, or raise ``AttributeError`` if the chip lacks it."""
    if name in chip._SETTING_FIELDS:
        return _Choice(chip, name)
    if name == "rows" and chip._MOST_ROWS:
        return _Rows(chip, name)
    if name == "deghost" and chip._DEGHOST_SW:
        return _Pulls(chip, name)
    if name not in _OF_EVERY_CHIP:
        raise error_texts().no_setting(chip, name)
    return _OF_EVERY_CHIP[name](chip, name)

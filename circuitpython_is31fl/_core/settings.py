"""Reads and sets a ``Setting`` of a chip or panel. Each class here is a kind of setting."""

from .._checks import checked
from .fields import ROWS, RUN, by_entry, code_of, put, value_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Changes, Chip, Code, Hardware, Sequence, Setting, Unchecked

_AS_PAIR = "deghost as a pair", 1  # since the same codes can be given as True or as a pair


def read(display: "Hardware", setting: "Setting") -> object:
    chip = _chips_of(display)[0]
    return globals()[setting.kind](chip, setting.name).read()


def write(display: "Hardware", setting: "Setting", value: object) -> None:
    chips = _chips_of(display)
    # A value that one chip refuses must reach none.
    changes = {chip: _vetted(chip, setting, value) for chip in chips}
    # Once more if anything moved, in case a timer gave some of the fields another value.
    while any([put(chip._wanted, changes[chip]) for chip in chips]):
        pass
    if len(chips) == 1:
        chips[0]._send(again=list(changes[chips[0]]))
        return
    from .group import Turns

    turns = Turns(chips)
    for chip in turns.chips:
        with turns:
            chip._send(again=list(changes[chip]))
    turns.finish()


def _chips_of(display: "Hardware") -> "Sequence[Chip]":
    return getattr(display, "chips", (display,))  # type: ignore[arg-type]


def _vetted(chip: "Chip", setting: "Setting", value: object) -> "Changes":
    changes = by_entry(globals()[setting.kind](chip, setting.name).codes(value))
    state = dict(chip._wanted)
    put(state, changes)
    if "rule" in chip._FEATURES:
        chip._FEATURES["rule"](state)
    for part in chip._parts:
        part.vet(state)
    return changes


class Choice:
    """One of the values that the chip's row for it lists."""

    def __init__(self, chip: "Chip", name: str) -> None:
        self.chip = chip
        self.name = name

    def read(self) -> object:
        return value_of(self.chip._wanted, self.row())

    def codes(self, value: "Unchecked") -> "list[Code]":
        """Check a value, and give its fields with their codes."""
        from .._checks.choices import choose

        row = self.row()
        index = choose(self.name, value, row[2])
        return [(row, row[3][index] if len(row) == 4 else index)]

    def row(self) -> "Unchecked":
        if self.name not in self.chip._FEATURES:
            raise self.lacking(self.name + " setting")
        return self.chip._FEATURES.get(self.name)

    def lacking(self, what: str) -> AttributeError:
        from .._checks.messages import lacks

        return AttributeError(lacks(self.chip, what))


class Run(Choice):
    def read(self) -> bool:
        return bool(self.chip._wanted[self.chip._CONFIG] & RUN)

    def codes(self, value: "Unchecked") -> "list[Code]":
        return [((self.chip._CONFIG, RUN), checked(self.name, value, 1))]


class Current(Choice):
    def read(self) -> int:
        return self.chip._wanted[self.chip._CURRENT]

    def codes(self, value: "Unchecked") -> "list[Code]":
        return [((self.chip._CURRENT, 0xFF), checked(self.name, value, self.chip._MAX_CURRENT))]


class Pin(Choice):
    def read(self) -> bool:
        return bool(self.chip._wanted.get(self.name))

    def codes(self, value: "Unchecked") -> "list[Code]":
        from .._checks.choices import choose

        low = choose(self.name, value, (False, True))
        if "pin" not in self.chip._roles:
            raise self.lacking("shutdown_pin: pass one to the constructor")
        return [((self.name, 1), low)]


class Rows(Choice):
    def read(self) -> int:
        return self.row()[2] - code_of(self.chip._wanted, (self.chip._CONFIG, ROWS))

    def codes(self, value: "Unchecked") -> "list[Code]":
        from .._features.rows import Resizing

        fewest, most, slots = self.row()
        rows = checked(self.name, value, most, fewest)
        Resizing.of(self.chip)
        return [((self.chip._CONFIG, ROWS), slots - rows)]


class Pulls(Choice):
    """A code for the SW lines and one for the CS lines. A chip with no codes has a `Choice`."""

    def read(self) -> object:
        row, state = self.row(), dict(self.chip._wanted)
        if isinstance(row[0], int):
            return super().read()
        codes = code_of(state, row[0]), code_of(state, row[1])
        for value in () if code_of(state, _AS_PAIR) else (True, False):
            if codes == self.pair(value):
                return value
        return codes

    def codes(self, value: "Unchecked") -> "list[Code]":
        row = self.row()
        if isinstance(row[0], int):
            return super().codes(value)
        # A third field, if there is one, switches the pulls on.
        codes = list(zip(row, self.pair(value) + (1 if value else 0,)))
        return codes + [(_AS_PAIR, int(not isinstance(value, bool)))]

    def pair(self, value: "Unchecked") -> "tuple[int, ...]":
        if isinstance(value, bool):
            usual = self.chip._DEFAULTS if value else {}
            return tuple(code_of(usual, field) for field in self.row()[:2])
        if isinstance(value, (tuple, list)) and len(value) == 2:
            if all(isinstance(code, int) and 0 <= code <= 7 for code in value):
                return tuple(value)
        raise ValueError(
            f"deghost must be True, False or (sw_code, cs_code), each 0 to 7, not {repr(value)}"
        )


class PerChip:
    """On a panel, a setting that differs from chip to chip."""

    def __init__(self, chip: "Chip", name: str) -> None:
        raise AttributeError(f"{name} differs by chip: use it on each of panel.chips")

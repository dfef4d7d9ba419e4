"""Turns a setting's value into register bits and back, by the field that the chip declares."""

from ._errors import lacks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._chip import Chip

    Change = tuple[int, int, int]  # register, mask, the code that goes under the mask


def read(chip: "Chip", name: str, *field: "Any") -> "Any":
    if name == "hardware_shutdown":
        return chip._bus.muted
    _require(chip, name, field)
    if name == "deghost":
        return chip._extras.get(name, True)
    register, mask, values, codes = _choices(*field)
    return values[codes.index(code_of(chip._registers, register, mask))]


def write(chip: "Chip", value: "Any", name: str, *field: "Any") -> None:
    if name == "hardware_shutdown":
        _shut_down(chip, choose(name, value, (False, True)))
        return
    _require(chip, name, field)
    if isinstance(field[0], tuple):
        value, changes = _deghost(chip, value, *field)
    else:
        register, mask, values, codes = _choices(*field)
        index = choose(name, value, values)
        value, changes = values[index], [(register, mask, codes[index])]
    for party in chip, chip._player:
        if hasattr(party, "_complete_setting"):
            party._complete_setting(name, value, changes)
    if name == "deghost":
        chip._extras[name] = value  # the same codes can be spelled True or as a pair
    change(chip, changes)


def has(chip: "Chip", name: str) -> bool:
    """In place of ``hasattr``, which on a board is true for any property, even one that fails."""
    try:
        getattr(chip, name)
    except AttributeError:
        return False
    return True


def choose(name: str, value: "Any", values: "tuple[Any, ...]") -> int:
    """The index of ``value`` in ``values``."""
    for index, option in enumerate(values):
        if value == option:
            return index
        # A board's floats are short, so 1200e-6 and 0.0012 may differ.
        if (
            isinstance(value, float)
            and isinstance(option, float)
            and 0.999 < value / option < 1.001
        ):
            return index
    options = ", ".join(repr(option) for option in values)
    raise ValueError(f"{name} must be one of {options}, not {repr(value)}")


def code_of(registers: "dict[int, int]", register: int, mask: int) -> int:
    return (registers.get(register, 0) & mask) // (mask & -mask)


def change(chip: "Chip", changes: "list[Change]") -> None:
    """Record every change before sending any, so that a bus error cannot split them."""
    registers = chip._registers
    touched = []
    for register, mask, code in changes:
        registers[register] = registers.get(register, 0) & ~mask | code * (mask & -mask)
        if register not in touched:
            touched.append(register)
    for register in touched:
        chip._apply(chip._write_register, register)


def _require(chip: "Chip", name: str, field: "tuple[Any, ...]") -> None:
    if not field:
        raise AttributeError(lacks(chip, name + " setting"))


def _choices(register: int, mask: int, values: "Any", codes: "Any" = None) -> "tuple[Any, ...]":
    return register, mask, values, codes or tuple(range(len(values)))


def _deghost(chip: "Chip", value: "Any", *fields: "tuple[int, int]") -> "tuple[Any, list[Change]]":
    if isinstance(value, bool):
        codes = [code_of(chip._DEFAULTS, *field) if value else 0 for field in fields]
    elif (
        isinstance(value, (tuple, list))
        and len(value) == 2
        and all(isinstance(code, int) and 0 <= code <= 7 for code in value)
    ):
        codes, value = list(value), tuple(value)
    else:
        raise ValueError(
            f"deghost must be True, False or (sw_code, cs_code), each 0 to 7, not {repr(value)}"
        )
    return value, [(register, mask, code) for (register, mask), code in zip(fields, codes)]


def _shut_down(chip: "Chip", down: int) -> None:
    if not chip._pin:
        raise AttributeError(lacks(chip, "shutdown_pin: pass one to the constructor"))
    if down:
        chip._pin.hold()
    elif chip._bus.muted:
        chip._pin.release()
        chip.restore()

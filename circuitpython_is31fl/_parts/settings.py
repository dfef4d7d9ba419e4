"""Turns a setting's value into register bits and back, by the field that the chip declares."""

from .._checks.choices import choose
from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Change, Field, Host, Pulls, Sequence


class Deghosting(Part):
    """Remembers how ``deghost`` was given, since the same codes can be ``True`` or a pair."""

    ROLE = "deghost"

    def reset(self) -> None:
        self.value: object = True


def write(chip: "Host", name: str, value: object) -> None:
    value, changes = prepare(chip, name, value)
    if name == "hardware_shutdown":
        chip._parts["pin"].set(value)
        return
    if name == "deghost":
        Deghosting.of(chip).value = value
    change(chip, changes)


def read(chip: "Host", name: str) -> object:
    if name == "hardware_shutdown":
        return chip._bus.muted
    field = _field(chip, name)
    if name == "deghost":
        return chip._parts["deghost"].value if name in chip._parts else True
    register, mask, values, codes = _choices(*field)  # type: ignore[arg-type, call-arg]  # not Pulls
    return values[codes.index(code_of(chip._registers, register, mask))]


def prepare(chip: "Host", name: str, value: object) -> "tuple[object, list[Change]]":
    """Check a setting, and change nothing. Gives the value as it reads back, and its changes."""
    if name == "hardware_shutdown":
        down = bool(choose(name, value, (False, True)))
        if "pin" not in chip._parts:
            raise _lacking(chip, "shutdown_pin: pass one to the constructor")
        return down, []
    field = _field(chip, name)
    if len(field) == 2:  # the two pulls
        value, changes = _pulls(chip, value, field)
    else:
        register, mask, values, codes = _choices(*field)
        index = choose(name, value, values)
        value, changes = values[index], [(register, mask, codes[index])]
    vet(chip, name, value, changes)
    return value, changes


def vet(chip: "Host", name: str, value: object, changes: "list[Change]") -> None:
    """Let the chip and its parts refuse a setting."""
    if "rules" in chip._FEATURES:
        chip._FEATURES["rules"](chip, name, value, changes)
    for part in chip._parts.values():
        part.vet(name, value)


def code_of(registers: "dict[int, int]", register: int, mask: int) -> int:
    return (registers.get(register, 0) & mask) // (mask & -mask)


def change(chip: "Host", changes: "list[Change]") -> None:
    """Record every change before sending any, so that a bus error cannot split them."""
    registers = chip._registers
    touched = []
    for register, mask, code in changes:
        registers[register] = registers.get(register, 0) & ~mask | code * (mask & -mask)
        if register not in touched:
            touched.append(register)

    def send() -> None:
        for register in touched:
            chip._write_register(register)

    chip._apply(send)


def _field(chip: "Host", name: str) -> "Field | Pulls":
    if name not in chip._FEATURES:
        raise _lacking(chip, name + " setting")
    return chip._FEATURES[name]  # type: ignore[literal-required]


def _lacking(chip: "Host", what: str) -> AttributeError:
    from .._checks.errors import lacks

    return AttributeError(lacks(chip, what))


def _choices(
    register: int, mask: int, values: "Sequence[object]", codes: "tuple[int, ...]" = ()
) -> "tuple[int, int, Sequence[object], tuple[int, ...]]":
    return register, mask, values, codes or tuple(range(len(values)))


def _pulls(chip: "Host", value: object, fields: "Pulls") -> "tuple[object, list[Change]]":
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

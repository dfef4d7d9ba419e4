"""What happens when a ``Setting`` of a chip or panel is read or set."""

from .._checks import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Group, Host, Sequence

_NAMES = (
    "brightness",
    "deghost",
    "enabled",
    "global_current",
    "hardware_shutdown",
    "logic_level",
    "phase_shift",
    "pwm_frequency",
    "rolloff_current",
    "rolloff_temperature",
    "rows",
    "spread_period",
    "spread_spectrum",
    "sync",
)
_COMMON = "brightness", "enabled", "global_current"  # every chip has these, in no table


def read(display: "Host | Group", setting: object) -> object:
    name = _name_of(display, setting)
    if hasattr(display, "chips"):
        return getattr(display.chips[0], name)
    if name == "enabled":
        return bool(display._registers[display._CONFIG] & 1)
    if name == "global_current":
        return display._registers[display._CURRENT]
    if name == "rows" and name in display._FEATURES:
        return display.height
    from .._parts import settings

    return settings.read(display, name)


def write(display: "Host | Group", setting: object, value: object) -> None:
    name = _name_of(display, setting)
    if not hasattr(display, "chips"):
        _write_chip(display, name, value)
        return
    from .group import each_chip

    _vet(display.chips, name, value)
    stopping = (name == "enabled" and not value) or (name == "hardware_shutdown" and bool(value))
    each_chip(display.chips, stopping, _write_chip, name, value)


def _write_chip(chip: "Host", name: str, value: object) -> None:
    if name == "brightness":
        chip.brightness = value  # type: ignore[assignment]  # its setter checks it
    elif name in _COMMON:
        if name == "enabled":
            register = chip._CONFIG
            chip._registers[register] = chip._registers[register] & ~1 | checked(name, value, 1)
        else:
            register = chip._CURRENT
            chip._registers[register] = checked(name, value, chip._MAX_CURRENT)
        chip._apply(chip._write_register, register)
    elif name == "rows" and name in chip._FEATURES:
        from .rows import set_rows

        set_rows(chip, value)  # type: ignore[arg-type]  # a chip with rows is Resizable
    else:
        from .._parts import settings

        settings.write(chip, name, value)


def _name_of(display: object, setting: object) -> str:
    """A setting holds nothing, not even its name, since every program has all of them."""
    for kind in [type(display)] + list(getattr(type(display), "__mro__", ())):
        for name in _NAMES:
            if getattr(kind, name, None) is setting:
                if name in ("rows", "sync") and hasattr(display, "chips"):
                    raise AttributeError(f"{name} differs by chip: use it on each of panel.chips")
                return name
    raise AttributeError("A setting works only under its own name")


def _vet(chips: "Sequence[Host]", name: str, value: object) -> None:
    """A value that one chip refuses must reach none."""
    for chip in chips:
        if name == "global_current":
            checked(name, value, chip._MAX_CURRENT)
        elif name not in _COMMON:
            from .._parts.settings import prepare

            prepare(chip, name, value)

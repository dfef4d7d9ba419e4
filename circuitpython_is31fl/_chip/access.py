"""What happens when a ``Setting`` of a chip or panel is read or set."""

from .._checks import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Fact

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


def read(display: "Fact", setting: object) -> "Fact":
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


def write(display: "Fact", setting: object, value: "Fact") -> None:
    name = _name_of(display, setting)
    if hasattr(display, "chips"):
        _write_panel(display.chips, name, value)
    elif name == "enabled":
        config = display._registers[display._CONFIG]
        _set_register(display, display._CONFIG, config & ~1 | checked(name, value, 1))
    elif name == "global_current":
        _set_register(display, display._CURRENT, checked(name, value, display._MAX_CURRENT))
    elif name == "rows" and name in display._FEATURES:
        from .rows import set_rows

        set_rows(display, value)
    else:
        from .._parts import settings

        settings.write(display, name, value)


def _name_of(display: object, setting: object) -> str:
    """A setting holds nothing, not even its name, since every program has all of them."""
    for kind in [type(display)] + list(getattr(type(display), "__mro__", ())):
        for name in _NAMES:
            if getattr(kind, name, None) is setting:
                if name in ("rows", "sync") and hasattr(display, "chips"):
                    raise AttributeError(f"{name} differs by chip: use it on each of panel.chips")
                return name
    raise AttributeError("A setting works only under its own name")


def _set_register(chip: "Fact", register: int, value: int) -> None:
    chip._registers[register] = value
    chip._apply(lambda: chip._write_register(register))


def _write_panel(chips: "Fact", name: str, value: "Fact") -> None:
    """A value that one chip refuses reaches none."""
    from .._parts.group import each_chip

    for chip in chips:
        if name == "global_current":
            checked(name, value, chip._MAX_CURRENT)
        elif name not in _COMMON:
            from .._parts.settings import prepare

            prepare(chip, name, value)
    stopping = (name == "enabled" and not value) or (name == "hardware_shutdown" and bool(value))
    each_chip(chips, lambda chip: setattr(chip, name, value), stopping)

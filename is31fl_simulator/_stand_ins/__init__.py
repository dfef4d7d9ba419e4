"""Provides the modules that a microcontroller has and a PC lacks."""

import sys

from .. import hardware
from . import busio, digitalio, keypad, machine
from .pins import Pin, Pins
from .program import is_integer, not_an_integer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._bench.bench import Bench
    from .buttons import Buttons
    from .program import Program
    from .timers import Timers

MODULES = """
    board busio digitalio is31fl3741 keypad machine microcontroller microcontroller.pin supervisor
    utime
""".split()
_buses: "dict[object, hardware._Bus]" = {}
_DEFAULT_PINS = "SCL", "SDA"
_SUPERVISOR_PERIOD = 1 << 29
_TICKS_BEFORE_WRAP = 65536  # CircuitPython wraps soon after it starts, so that faults show early.


class Reload(BaseException):
    """Is raised by ``supervisor.reload()``, to start the script again."""


class Namespace:
    """Serves as a module or an enum. A ``fallback`` function supplies any other names."""

    def __init__(
        self, title: str, fallback: "Callable[[str], object] | None" = None, **members: object
    ) -> None:
        self.__name__ = title
        self._fallback = fallback
        self._on_import: "Callable[[], None]" = lambda: None
        for name, member in members.items():
            setattr(self, name, member)

    def __getattr__(self, name: str) -> object:
        if name == "__spec__":  # CPython asks for this at each import of a loaded module.
            self._on_import()
        if self._fallback is None or name.startswith("__"):
            raise AttributeError(f"The simulator lacks {self.__name__}.{name}")
        return self._fallback(name)


def install(
    time: "Any", program: "Program", bench: "Bench", timers: "Timers", buttons: "Buttons"
) -> "Callable[[], None]":
    """Put the `MODULES` in ``sys.modules``. Return a function that frees them, for a reload."""
    _buses.clear()
    pins = Pins(program)

    def bus_for(key: object, bus_class: type) -> "hardware._Bus":
        return bus(bench, key, bus_class)

    def board_i2c() -> object:
        own = pins.named("SCL"), pins.named("SDA")
        is_open = default_bus and own[0] in pins.users
        default_bus[:] = default_bus if is_open else [i2c_class(*own)]
        return default_bus[0]

    def board_pin(name: str) -> Pin:
        if name != name.upper() or name in ("DISPLAY", "SPI", "UART"):
            raise AttributeError(f"The simulator lacks board.{name}")
        return pins.named(name)

    def processor_pin(name: str) -> Pin:
        if name != name.upper():
            raise AttributeError(f"The simulator lacks microcontroller.pin.{name}")
        return pins.named(name)

    def ticks_ms() -> int:
        return (time.ticks_ms() - _TICKS_BEFORE_WRAP) % _SUPERVISOR_PERIOD

    def delay_us(delay: float) -> None:
        if not is_integer(delay):
            program.refuse_unless_blinka(not_an_integer("delay", delay))
        time.sleep(delay / 1e6)

    def free() -> None:
        pins.users.clear()
        for each in _buses.values():
            if isinstance(each, hardware.I2C):
                each.unlock()

    default_bus: "list[object]" = []
    i2c_class = busio.i2c_class(program, pins, bus_for)
    modules: "Any" = sys.modules
    modules["board"] = Namespace(
        "board", board_pin, I2C=board_i2c, STEMMA_I2C=board_i2c, board_id="is31fl_simulator"
    )
    modules["board"]._on_import = lambda: program.note("has_board")
    # The absent classes exist because libraries name them in type annotations.
    modules["is31fl3741"] = Namespace("is31fl3741", IS31FL3741=_absent("is31fl3741.IS31FL3741"))
    modules["busio"] = Namespace(
        "busio", I2C=i2c_class, SPI=_absent("busio.SPI"), UART=_absent("busio.UART")
    )
    modules["digitalio"] = Namespace("digitalio", **digitalio.members(program, pins, buttons))
    modules["machine"] = Namespace("machine", **machine.members(bus_for, timers, buttons))
    modules["machine"]._on_import = lambda: program.note("is_micropython")
    modules["keypad"] = Namespace("keypad", **keypad.members(program, pins, buttons, ticks_ms))
    by_name = modules["microcontroller.pin"] = Namespace("microcontroller.pin", processor_pin)
    modules["microcontroller"] = Namespace(
        "microcontroller", pin=by_name, Pin=Pin, delay_us=delay_us
    )
    modules["supervisor"] = Namespace("supervisor", reload=_reload, ticks_ms=ticks_ms)
    modules["utime"] = time
    return free


def bus(bench: "Bench", key: object, bus_class: type) -> "hardware._Bus":
    """Return the bus for a key, which is new on first use."""
    if key not in _buses:
        # The class's own constructor is the one that looks buses up here.
        _buses[key] = object.__new__(bus_class)
        hardware._Bus.__init__(_buses[key])
        bench.wire(_buses[key])
    return _buses[key]


def linux_bus(bench: "Bench", number: object) -> "hardware._Bus":
    """Return the bus with a Linux number. As on a Pi, number 1 is ``board.I2C()``."""
    key = _DEFAULT_PINS if number == 1 else ("linux", number)
    return bus(bench, key, sys.modules["busio"].I2C)


def _reload() -> None:
    raise Reload


def _absent(name: str) -> type:
    """Return a class that can be imported, but whose constructor says that it is not simulated."""

    class Absent:
        def __init__(self, *pins: object, **options: object) -> None:
            raise NotImplementedError(f"The simulator lacks {name}")

    return Absent

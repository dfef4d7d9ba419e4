"""Provides the modules that a microcontroller has and a PC lacks."""

import sys

from .. import hardware
from . import keypad

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._bench.bench import Bench
    from .buttons import Buttons
    from .timers import Timers

MODULES = """
    board busio digitalio is31fl3741 keypad machine microcontroller microcontroller.pin supervisor
    utime
""".split()
_buses: "dict[object, hardware._Bus]" = {}
_DEFAULT_PINS = "SCL", "SDA"


class Reload(BaseException):
    """Is raised by ``supervisor.reload()``, to start the script again."""


class Namespace:
    """Serves as a module or an enum. A ``fallback`` function supplies any other names."""

    def __init__(
        self, title: str, fallback: "Callable[[str], object] | None" = None, **members: object
    ) -> None:
        self.__name__ = title
        self._fallback = fallback
        for name, member in members.items():
            setattr(self, name, member)

    def __getattr__(self, name: str) -> object:
        if self._fallback is None or name.startswith("__"):
            raise AttributeError(f"The simulator lacks {self.__name__}.{name}")
        return self._fallback(name)


def install(time: "Any", bench: "Bench", timers: "Timers", buttons: "Buttons") -> None:
    """Put the `MODULES` in ``sys.modules``."""
    _buses.clear()

    def busio_i2c(scl: str = "SCL", sda: str = "SDA", **options: object) -> "hardware._Bus":
        return bus(bench, (scl, sda), hardware.I2C)

    def machine_i2c(number: "int | None" = None, **options: object) -> "hardware._Bus":
        return bus(bench, number, hardware.MachineI2C)

    def board_pin(name: str) -> str:
        if name != name.upper() or name in ("DISPLAY", "SPI", "UART"):
            raise AttributeError(f"The simulator lacks board.{name}")
        return name

    def ticks_ms() -> int:
        return int(time.ticks_ms()) % (1 << 29)

    modules: "Any" = sys.modules
    modules["board"] = Namespace(
        "board", board_pin, I2C=busio_i2c, STEMMA_I2C=busio_i2c, board_id="is31fl_simulator"
    )
    # The absent classes exist because libraries name them in type annotations.
    modules["is31fl3741"] = Namespace("is31fl3741", IS31FL3741=_absent("is31fl3741.IS31FL3741"))
    modules["busio"] = Namespace(
        "busio", I2C=_class_of(busio_i2c), SPI=_absent("busio.SPI"), UART=_absent("busio.UART")
    )
    modules["digitalio"] = Namespace(
        "digitalio",
        DigitalInOut=buttons.DigitalInOut,
        Direction=Namespace("Direction", INPUT=0, OUTPUT=1),
        DriveMode=Namespace("DriveMode", PUSH_PULL=0, OPEN_DRAIN=1),
        Pull=Namespace("Pull", UP=1, DOWN=2),
    )
    modules["machine"] = Namespace(
        "machine", I2C=machine_i2c, SoftI2C=machine_i2c, Pin=buttons.Pin, Timer=timers.Timer
    )
    modules["keypad"] = Namespace("keypad", **keypad.members(buttons, ticks_ms))
    pins = modules["microcontroller.pin"] = Namespace("microcontroller.pin", str)
    modules["microcontroller"] = Namespace(
        "microcontroller", pin=pins, Pin=str, delay_us=lambda delay: time.sleep(delay / 1e6)
    )
    modules["supervisor"] = Namespace("supervisor", reload=_reload, ticks_ms=ticks_ms)
    modules["utime"] = time


def bus(bench: "Bench", key: object, bus_class: "type[hardware._Bus]") -> "hardware._Bus":
    """Return the bus for a key. It is new on first use, and always if the key is ``None``."""
    if key is None or key not in _buses:
        _buses[key] = bus_class()
        bench.wire(_buses[key])
    return _buses[key]


def linux_bus(bench: "Bench", number: object) -> "hardware._Bus":
    """Return the bus with a Linux number. As on a Pi, number 1 is ``board.I2C()``."""
    return bus(bench, _DEFAULT_PINS if number == 1 else ("linux", number), hardware.I2C)


def free_buses() -> None:
    """Unlock every bus, as a reload does."""
    for each in _buses.values():
        if isinstance(each, hardware.I2C):
            each.unlock()


def _reload() -> None:
    raise Reload


def board_time(sleep: "Callable[[float], None]", now: "Callable[[], float]") -> "dict[str, object]":
    """Return the functions of CircuitPython's and MicroPython's ``time``, on the given clock."""
    return {
        "sleep": sleep,
        "sleep_ms": lambda milliseconds: sleep(milliseconds / 1000),
        "sleep_us": lambda microseconds: sleep(microseconds / 1000000),
        "monotonic": now,
        "monotonic_ns": lambda: int(now() * 1e9),
        "ticks_ms": lambda: int(now() * 1000),
        "ticks_us": lambda: int(now() * 1000000),
        "ticks_add": lambda ticks, delta: ticks + delta,
        "ticks_diff": lambda later, earlier: later - earlier,
    }


def _class_of(factory: "Callable[..., Any]") -> type:
    """Wrap a function in a class, because libraries use ``busio.I2C`` in annotations."""

    class I2C:
        def __new__(cls, *pins: object, **options: object) -> "Any":
            return factory(*pins, **options)

    return I2C


def _absent(name: str) -> type:
    """Return a class that can be imported, but whose constructor says that it is not simulated."""

    class Absent:
        def __init__(self, *pins: object, **options: object) -> None:
            raise NotImplementedError(f"The simulator lacks {name}")

    return Absent

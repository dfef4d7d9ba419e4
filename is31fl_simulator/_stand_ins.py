"""The modules that a board has and a PC lacks."""

import sys

from . import hardware

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Namespace:
    """Serves as a module or an enum. With ``fallback``, that function answers for other names."""

    def __init__(self, fallback: "Any" = None, **members: "Any") -> None:
        self._fallback = fallback
        for name, member in members.items():
            setattr(self, name, member)

    def __getattr__(self, name: str) -> "Any":
        if self._fallback is None or name.startswith("__"):
            raise AttributeError(f"The simulator's stand-in has no {name}")
        return self._fallback(name)


def install(time: "Any") -> None:
    """Supply ``board``, ``busio``, ``digitalio``, ``machine``, and ``time`` as ``utime``."""
    buses: "dict[Any, Any]" = {}

    def busio_i2c(scl: str = "SCL", sda: str = "SDA", **options: "Any") -> "Any":
        return buses.setdefault((scl, sda), hardware.I2C())

    def machine_i2c(number: "Any" = None, **options: "Any") -> "Any":
        bus = hardware.MachineI2C()
        return bus if number is None else buses.setdefault(number, bus)

    def board_pin(name: str) -> str:
        if name != name.upper() or name == "DISPLAY":
            raise AttributeError(f"The simulator's board has no {name}")
        return name

    modules: "Any" = sys.modules
    modules["board"] = Namespace(
        board_pin, I2C=busio_i2c, STEMMA_I2C=busio_i2c, board_id="is31fl_simulator"
    )
    # SPI and UART are there for the type annotations of libraries.
    modules["busio"] = Namespace(I2C=_class_of(busio_i2c), SPI=_Absent, UART=_Absent)
    modules["digitalio"] = Namespace(
        DigitalInOut=hardware.DigitalInOut,
        Direction=Namespace(INPUT=0, OUTPUT=1),
        DriveMode=Namespace(PUSH_PULL=0, OPEN_DRAIN=1),
        Pull=Namespace(UP=1, DOWN=2),
    )
    modules["machine"] = Namespace(I2C=machine_i2c, SoftI2C=machine_i2c, Pin=hardware.Pin)
    modules["utime"] = time


def board_time(sleep: "Any", now: "Any") -> "dict[str, Any]":
    """The functions of both boards' ``time`` modules, on the simulator's clock."""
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


def _class_of(factory: "Any") -> type:
    """Libraries use ``busio.I2C`` in annotations, so it has to be a class."""

    class I2C:
        def __new__(cls, *pins: "Any", **options: "Any") -> "Any":
            return factory(*pins, **options)

    return I2C


class _Absent:
    def __init__(self, *pins: "Any", **options: "Any") -> None:
        raise NotImplementedError("The simulator has only I2C")

"""Simulates CircuitPython's ``busio.I2C``."""

from .. import hardware
from .pins import released
from .program import bytes_of, is_integer, not_an_integer, require_integers, require_writable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .pins import Pins
    from .program import Program


class _I2C(hardware.I2C):
    """A bus that checks its arguments. Each pair of pins has one, so that its chips live on."""

    _bus_for: "Any"  # This function returns the bus for a key.
    _pins: "Pins"
    _program: "Program"
    _is_released = False
    _claim: object = None  # what its pins are claimed by

    def __new__(cls, *arguments: "Any", **options: "Any") -> "Any":
        if _I2C in cls.__bases__:
            return cls._open(*arguments, **options)
        # A subclass, such as adafruit_extended_bus's, has arguments of its own, and needs hardware.
        return cls._bus_for(arguments)

    def __init__(self, *arguments: object, **options: object) -> None:
        pass

    @classmethod
    def _open(
        cls,
        scl: "Any",
        sda: "Any",
        *extra: object,
        frequency: object = 100000,
        timeout: object = 255,
    ) -> "_I2C":
        if len(extra) > 1:
            raise TypeError("I2C() takes two pins")
        if extra:
            cls._program.refuse_unless_blinka(TypeError("frequency must be given by keyword"))
        if not is_integer(frequency):
            cls._program.refuse_unless_blinka(not_an_integer("frequency", frequency))
        require_integers(timeout=timeout)
        key = tuple(getattr(pin, "_name", None) for pin in (scl, sda))
        cls._pins.claim((scl, sda), key)
        bus = cls._bus_for(key)
        bus._claim, bus._is_released = key, False
        return bus

    def try_lock(self) -> bool:
        if self._is_released:
            raise released()
        return super().try_lock()

    def scan(self) -> "list[int]":
        self._require_lock()
        return super().scan()

    def writeto(
        self, address: int, buffer: "Any", *, start: int = 0, end: "int | None" = None
    ) -> None:
        require_integers(address=address, start=start, end=end or 0)
        if isinstance(buffer, (list, tuple)):
            self._program.refuse_unless_blinka(TypeError("buffer must be bytes, not a list"))
            buffer = bytes(buffer)
        super().writeto(address, bytes_of(buffer), start=start, end=end)

    def readfrom_into(
        self, address: int, buffer: "Any", *, start: int = 0, end: "int | None" = None
    ) -> None:
        require_integers(address=address, start=start, end=end or 0)
        require_writable(buffer)
        super().readfrom_into(address, buffer, start=start, end=end)

    def deinit(self) -> None:
        self.unlock()
        self._pins.release(self._claim)
        self._is_released = True

    def _require_lock(self) -> None:
        if self._is_released:
            raise released()
        if not self.locked:
            self._program.refuse_unless_blinka(RuntimeError("Function requires lock"))


def i2c_class(program: "Program", pins: "Pins", bus_for: "Callable[[object, type], Any]") -> type:
    """Return the class that a program gets."""
    lookup = staticmethod(lambda key: bus_for(key, kind))
    shared = {"_program": program, "_pins": pins, "_bus_for": lookup, "__module__": __name__}
    kind: type = type("I2C", (_I2C,), shared)
    return kind

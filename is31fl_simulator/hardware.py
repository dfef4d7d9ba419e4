"""Buses and pins that lead to models, shaped like CircuitPython's and MicroPython's."""

import errno

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .models import Model


class _Bus:
    def __init__(self, *models: "Model") -> None:
        #: What is on the bus, by address.
        self.models = {model.address: model for model in models}

    def scan(self) -> "list[int]":
        return sorted(self.models)

    def _model(self, address: int) -> "Model":
        if address not in self.models:
            raise OSError(errno.ENODEV)
        return self.models[address]


class I2C(_Bus):
    """Like ``busio.I2C``, with ``models`` on it. It insists on its lock, as a board does."""

    locked = False  #: Whether someone holds the lock.

    def try_lock(self) -> bool:
        was_free, self.locked = not self.locked, True
        return was_free

    def unlock(self) -> None:
        self.locked = False

    def probe(self, address: int) -> bool:
        return address in self.models

    def writeto(
        self, address: int, buffer: "Any", *, start: int = 0, end: "int | None" = None
    ) -> None:
        self._model(address).write(bytes(buffer[start:end]))

    def readfrom_into(
        self, address: int, buffer: "Any", *, start: int = 0, end: "int | None" = None
    ) -> None:
        view = memoryview(buffer)[start:end]
        view[:] = self._model(address).read(len(view))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: "Any",
        in_buffer: "Any",
        *,
        out_start: int = 0,
        out_end: "int | None" = None,
        in_start: int = 0,
        in_end: "int | None" = None,
    ) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)

    def deinit(self) -> None:
        self.unlock()

    def __enter__(self) -> "I2C":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _model(self, address: int) -> "Model":
        if not self.locked:
            raise RuntimeError("Function requires lock")
        return super()._model(address)


class MachineI2C(_Bus):
    """Like ``machine.I2C``, with ``models`` on it."""

    def writeto(self, address: int, buffer: "Any", stop: bool = True) -> int:
        self._model(address).write(bytes(buffer))
        return len(buffer)

    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        return bytes(self._model(address).read(count))

    def writeto_mem(self, address: int, register: int, buffer: "Any") -> None:
        self.writeto(address, bytes((register,)) + bytes(buffer))

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        self.writeto(address, bytes((register,)))
        return self.readfrom(address, count)

    def readfrom_mem_into(self, address: int, register: int, buffer: "Any") -> None:
        buffer[:] = self.readfrom_mem(address, register, len(buffer))


class _Line:
    """A pin that may be wired to the SDB of some models. An input reads high."""

    def __init__(self) -> None:
        self._level = True
        self._models: "list[Model]" = []

    def wire_to_sdb(self, model: "Model") -> None:
        """From now on, this pin drives the model's SDB."""
        self._models.append(model)
        model.sdb = self._level

    def _drive(self, level: "Any") -> None:
        self._level = bool(level)
        for model in self._models:
            model.sdb = self._level


class DigitalInOut(_Line):
    """Like ``digitalio.DigitalInOut``."""

    def __init__(self, pin: "Any" = None) -> None:
        super().__init__()

    def switch_to_output(self, value: bool = False, drive_mode: "Any" = None) -> None:
        self._drive(value)

    def switch_to_input(self, pull: "Any" = None) -> None:
        self._drive(True)

    @property
    def value(self) -> bool:
        return self._level

    @value.setter
    def value(self, level: bool) -> None:
        self._drive(level)

    def deinit(self) -> None:
        self.switch_to_input()


class Pin(_Line):
    """Like ``machine.Pin``."""

    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(self, name: "Any" = None, *setup: "Any", **options: "Any") -> None:
        super().__init__()
        self.init(*setup, **options)

    def init(self, mode: int = -1, pull: "Any" = -1, *, value: "Any" = None) -> None:
        self.value(value)

    def value(self, level: "Any" = None) -> "int | None":
        if level is None:
            return int(self._level)
        self._drive(level)
        return None

    def on(self) -> None:
        self._drive(True)

    def off(self) -> None:
        self._drive(False)

"""Simulated buses and pins for the models, which act like CircuitPython's and MicroPython's."""

import errno

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .models import Model

    Buffer = Any  # anything with the buffer protocol

# The stand-ins for digitalio and machine both use these numbers.
_INPUT, _OUTPUT = 0, 1
_PULL_DOWN = 2


class _Bus:
    """The base class of both kinds of bus, and a multiplexer's channel."""

    def __init__(self, *models: "Model | TCA9548A") -> None:
        #: What is on the bus, by address.
        self.models: "dict[int, Any]" = {model.address: model for model in models}
        #: Set this to a function of ``(bus, address)``, and it may add a model that is asked for.
        self.on_missing: "Callable[[_Bus, int], None] | None" = None
        self._on_transfer: "Callable[[_Bus, int], None] | None" = None

    def scan(self) -> "list[int]":
        """Return the addresses that answer, in order."""
        found = {address for bus in self._connected_buses() for address in bus.models}
        return sorted(address for address in found if _any_listens(self._devices(address)))

    def _connected_buses(self) -> "list[_Bus]":
        """Return this bus, and the channels that its multiplexers connect to it."""
        buses = [self]
        for device in self.models.values():
            if isinstance(device, TCA9548A):
                for number, channel in enumerate(device.channels):
                    buses += channel._connected_buses() if device.selected >> number & 1 else []
        return buses

    def _selected(self) -> "_Bus":
        """Return the bus or channel on which a device that is asked for now most likely is."""
        return self._connected_buses()[-1]

    def _devices(self, address: int) -> "list[Any]":
        return [bus.models[address] for bus in self._connected_buses() if address in bus.models]

    def _answering(self, address: int) -> "list[Any]":
        """Report a transfer, and return the devices at its address. ``on_missing`` may add one."""
        if self._on_transfer:
            self._on_transfer(self, address)
        if self.on_missing and not self._devices(address):
            self.on_missing(self, address)
        return self._devices(address)

    def _require_devices(self, address: int) -> "list[Any]":
        devices = self._answering(address)
        if not devices:
            raise OSError(errno.ENODEV, f"No I2C device at address: {hex(address)}")
        return devices

    def _write(self, address: int, data: bytes) -> None:
        for device in self._require_devices(address):
            device.write(data)

    def _read(self, address: int, count: int) -> bytearray:
        return self._require_devices(address)[0].read(count)


def _any_listens(devices: "list[Any]") -> bool:
    """Return whether any of the devices would answer. Some chips are deaf while SDB is low."""
    return any(not hasattr(device, "_listens") or device._listens() for device in devices)


class TCA9548A:
    """An I2C multiplexer. Put it on a bus beside models, and put more models on its ``channels``.

    :param address: Its 7-bit address.
    :param channels: For each channel's number, the models behind it.
    """

    def __init__(
        self, address: int = 0x70, channels: "dict[int, list[Model]] | None" = None
    ) -> None:
        self.address = address
        self.selected = 0  #: A bit for each channel that is connected.
        #: Eight buses, each with a dict of ``models`` by address.
        self.channels = [_Bus(*(channels or {}).get(number, ())) for number in range(8)]

    def write(self, data: bytes) -> None:
        """Select channels. The chip has one register, which keeps the last byte that is sent."""
        self.selected = data[-1] if data else self.selected

    def read(self, count: int) -> bytearray:
        """Return ``count`` bytes, each with the bits of the selected channels."""
        return bytearray(bytes((self.selected,)) * count)


class I2C(_Bus):
    """A simulated ``busio.I2C``, with the same methods. Like the real one, it needs its lock.

    :param models: The chip models and multiplexers on the bus.
    """

    locked = False  #: Whether someone holds the lock.

    def try_lock(self) -> bool:
        was_free, self.locked = not self.locked, True
        return was_free

    def unlock(self) -> None:
        self.locked = False

    def probe(self, address: int) -> bool:
        return _any_listens(self._answering(address))

    def writeto(
        self, address: int, buffer: "Buffer", *, start: int = 0, end: "int | None" = None
    ) -> None:
        self._require_lock()
        self._write(address, bytes(buffer[start:end]))

    def readfrom_into(
        self, address: int, buffer: "Buffer", *, start: int = 0, end: "int | None" = None
    ) -> None:
        view = memoryview(buffer)[start:end]
        self._require_lock()
        view[:] = self._read(address, len(view))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: "Buffer",
        in_buffer: "Buffer",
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

    def _require_lock(self) -> None:
        if not self.locked:
            raise RuntimeError("Function requires lock")


class MachineI2C(_Bus):
    """A simulated ``machine.I2C``, with the same methods.

    :param models: The chip models and multiplexers on the bus.
    """

    def writeto(self, address: int, buffer: "Buffer", stop: bool = True) -> int:
        # This repeats _write, because MicroPython on a Pico has no stack to spare for that call.
        for device in self._require_devices(address):
            device.write(bytes(buffer))
        return len(buffer)

    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        return bytes(self._read(address, count))

    def readfrom_into(self, address: int, buffer: "Buffer", stop: bool = True) -> None:
        buffer[:] = self._read(address, len(buffer))

    def writeto_mem(self, address: int, register: int, buffer: "Buffer") -> None:
        self.writeto(address, bytes((register,)) + bytes(buffer))

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        self.writeto(address, bytes((register,)))
        return self.readfrom(address, count)

    def readfrom_mem_into(self, address: int, register: int, buffer: "Buffer") -> None:
        buffer[:] = self.readfrom_mem(address, register, len(buffer))


class _Line:
    """A pin that can drive the SDB of some models. An input reads high unless it is pulled down."""

    def __init__(self) -> None:
        self._level = True
        self._models: "list[Model]" = []

    def wire_to_sdb(self, model: "Model") -> None:
        """Make this pin drive a model's SDB from now on.

        :param model: The chip model.
        """
        self._models.append(model)
        model.sdb = self._level

    def _drive(self, level: object) -> None:
        self._level = bool(level)
        for model in self._models:
            model.sdb = self._level


class DigitalInOut(_Line):
    """A simulated ``digitalio.DigitalInOut``, with the same members."""

    def __init__(self, pin: object = None) -> None:
        super().__init__()
        self.switch_to_input()

    def switch_to_output(self, value: bool = False, drive_mode: object = None) -> None:
        self._direction = _OUTPUT
        self._drive(value)

    def switch_to_input(self, pull: "int | None" = None) -> None:
        self._direction = _INPUT
        self.pull = pull

    @property
    def direction(self) -> int:
        return self._direction

    @direction.setter
    def direction(self, direction: int) -> None:
        if direction == _OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def pull(self) -> "int | None":
        return self._pull

    @pull.setter
    def pull(self, pull: "int | None") -> None:
        self._pull = pull
        self._drive(pull != _PULL_DOWN)

    @property
    def value(self) -> bool:
        return self._level

    @value.setter
    def value(self, level: bool) -> None:
        self._drive(level)

    def deinit(self) -> None:
        self.switch_to_input()

    def __enter__(self) -> "DigitalInOut":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()


class Pin(_Line):
    """A simulated ``machine.Pin``, with the same members."""

    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(self, name: object = None, *setup: "Any", **options: "Any") -> None:
        super().__init__()
        self.init(*setup, **options)

    def init(self, mode: int = -1, pull: "int | None" = -1, *, value: object = None) -> None:
        if pull in (self.PULL_UP, self.PULL_DOWN) and mode != self.OUT:
            self._drive(pull == self.PULL_UP)
        if value is not None:
            self._drive(value)

    def value(self, level: object = None) -> "int | None":
        if level is None:
            return int(self._level)
        self._drive(level)
        return None

    def __call__(self, level: object = None) -> "int | None":
        return self.value(level)

    def toggle(self) -> None:
        self._drive(not self._level)

    def on(self) -> None:
        self._drive(True)

    def off(self) -> None:
        self._drive(False)

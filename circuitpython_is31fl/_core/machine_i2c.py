"""Lets MicroPython's ``machine.I2C`` stand in for an ``I2CDevice`` and its bus."""

import errno

from .. import _types
from .._checks import error_texts


class _Descriptor:
    """Reads as ``None`` through an instance, but only on builds that support descriptors."""

    def __get__(self, instance: object, owner: object = None) -> None:
        return None


class Device:
    """Provides the calls that ``Bus`` makes. A ``machine.I2C`` has no lock, so locking succeeds."""

    _ignores_descriptors = _Descriptor()

    def __init__(self, i2c: "_types.MachineI2C", address: int, probe: bool) -> None:
        if self._ignores_descriptors:
            raise RuntimeError(
                "This build of MicroPython has no descriptors, so settings would do nothing: "
                + "use circuitpython_is31fl.lite"
            )
        if not hasattr(i2c, "readfrom_mem_into"):
            raise error_texts().not_a_bus(i2c)
        self._i2c = i2c
        self._address = address
        try:
            if probe:
                i2c.writeto(address, b"")
        except OSError:
            # Some ports cannot send an empty write.
            try:
                i2c.readfrom(address, 1)
            except OSError:
                raise ValueError(f"No I2C device at address: {hex(address)}") from None

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def write(self, data: "bytes | bytearray", start: int = 0, end: "int | None" = None) -> None:
        burst = memoryview(data)[start:end]
        # A NACK after the address byte is reported by a short count, not by an exception.
        if self._i2c.writeto(self._address, burst) != len(burst):
            raise OSError(errno.EIO)

    def write_then_readinto(self, register: bytes, data: bytearray) -> None:
        i2c: "_types.Foreign" = self._i2c
        try:  # On some ports, readfrom_mem_into raises nothing if the register is not acknowledged.
            read, count = i2c.readfrom_into, i2c.writeto(self._address, register, False)
        except (AttributeError, TypeError):  # A user's wrapper of a bus need not take those calls.
            i2c.readfrom_mem_into(self._address, register[0], data)
            return
        if count != len(register):
            i2c.writeto(self._address, b"")  # This ends with a stop, which frees the bus.
            raise OSError(errno.EIO)
        read(self._address, data)

"""Lets MicroPython's ``machine.I2C`` stand in for an ``I2CDevice`` and its bus."""

import errno

TYPE_CHECKING = False
if TYPE_CHECKING:
    from machine import I2C


class MachineDevice:
    """The calls that ``Bus`` makes. A ``machine.I2C`` has no lock, so locking always works."""

    def __init__(self, i2c: "I2C", address: int) -> None:
        if not hasattr(i2c, "readfrom_mem_into"):
            raise TypeError(f"i2c must be a busio.I2C or a machine.I2C, not {type(i2c).__name__}")
        self._i2c = i2c
        self._address = address
        try:
            i2c.writeto(address, b"")
        except OSError:
            # Some ports cannot send an empty write.
            try:
                i2c.readfrom(address, 1)
            except OSError:
                raise ValueError("No I2C device") from None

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
        self._i2c.readfrom_mem_into(self._address, register[0], data)

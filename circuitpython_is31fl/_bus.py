"""Register access over I2C: the bus lock, page selection and bursts."""

import time

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from adafruit_bus_device.i2c_device import I2CDevice
    from busio import I2C

    from ._machine import MachineDevice

_PAGE_SELECT = const(0xFD)
_PAGE_UNLOCK = const(b"\xfe\xc5")  # good for one write to the page select register
_LOCK_WAIT_MS = const(1000)


class Bus:
    """One chip's registers. A ``page`` of ``None`` is for registers that every page shows."""

    def __init__(self, i2c: "Any", address: int, unlock: bool) -> None:
        self.address = address
        self.unlock = unlock
        self.page: "int | None" = None  # the page that the chip is known to be on
        self.muted = False  # in hardware shutdown; writes are dropped, since waking sends all
        self.i2c: "I2C | MachineDevice" = i2c
        if hasattr(i2c, "try_lock"):
            from adafruit_bus_device.i2c_device import I2CDevice

            # I2CDevice would wait for ever for a lock that the caller holds.
            self.lock()
            i2c.unlock()
            self.device: "I2CDevice | MachineDevice" = I2CDevice(i2c, address)
        else:
            from ._machine import MachineDevice

            self.device = self.i2c = MachineDevice(i2c, address)

    def lock(self) -> None:
        for _ in range(_LOCK_WAIT_MS // 10):
            if self.i2c.try_lock():
                return
            time.sleep(0.01)
        raise RuntimeError("The I2C bus is still locked: call unlock() on it first")

    def select(self, page: "int | None") -> None:
        if page is not None and page != self.page:
            if self.unlock:
                self.device.write(_PAGE_UNLOCK)
            self.device.write(bytes((_PAGE_SELECT, page)))
            self.page = page

    def write(
        self, page: "int | None", register: int, data: bytearray, start: int, end: int
    ) -> None:
        """Send ``data[start:end]`` in one burst.

        The byte before ``start`` is borrowed for the register address, which saves a copy.
        """
        if self.muted:
            return
        start -= 1
        borrowed = data[start]
        if not self.i2c.try_lock():
            self.lock()
        try:
            if page != self.page:
                self.select(page)
            data[start] = register
            self.device.write(data, start=start, end=end)
        finally:
            data[start] = borrowed
            self.i2c.unlock()

    def write_byte(self, page: "int | None", register: int, value: int) -> None:
        self.write(page, register, bytearray((0, value)), 1, 2)

    def read(self, page: "int | None", register: int, count: int = 1) -> bytearray:
        data = bytearray(count)
        self.lock()
        try:
            self.select(page)
            self.device.write_then_readinto(bytes((register,)), data)
        finally:
            self.i2c.unlock()
        return data

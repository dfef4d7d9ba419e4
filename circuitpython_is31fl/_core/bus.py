"""Registers, and access to them over I2C: the bus lock, page selection and bursts."""

from struct import calcsize

from micropython import const

from .. import _types
from .._checks import repair_imports

RUN_BIT = const(0x01)  # In the configuration register, 0 is software shutdown.
# Shadow registers from here up hold settings that the chip has no register for.
FIRST_VIRTUAL = const(0x100)

_PAGE_SELECT = const(0xFD)
_UNLOCK = const(b"\xfe\xc5")  # the key for the page lock, which is good for one select

pending: "list[object]" = []  # an item for each thread that waits for a bus


def with_fields(registers: "_types.Registers", codes: "_types.Codes") -> "_types.Registers":
    """Return a copy of the registers, in which each field holds its new code.

    A field starts with a register and the mask of some of its bits.
    """
    registers = dict(registers)
    for field, code in codes:
        register, mask = field[0], field[1]
        # mask & -mask is the mask's lowest bit.
        registers[register] = registers.get(register, 0) & ~mask | code * (mask & -mask)
    return registers


class Bus:
    """Reads and writes one chip's registers. ``page`` is ``None`` for those that every page shows.

    :param format: The layout of a table of LEDs in the registers, as a ``struct`` format.
    """

    def __init__(
        self, i2c: "_types.AnyI2C", address: int, locks_pages: bool, format: str, probe: bool = True
    ) -> None:
        self.address = address
        self.locks_pages = locks_pages
        self.page: "int | None" = None  # the page that the chip is known to be on
        self.muted = False  # whether every transfer is dropped; the flags of Chip explain it
        # health.check replaces the usual way to select a page.
        self.select_page: "_types.Callable[[int], None] | None" = None
        # Tables are copied in from the second byte on, to leave room for a register's address.
        self.buffer = bytearray(calcsize(format) + 1)
        # This flag is set on the line that locks or unlocks, so that Ctrl-C cannot come between the
        # two.
        self.locked: object = False
        self.i2c: "_types.Foreign" = i2c
        self.device: "_types.Device"
        if not hasattr(i2c, "try_lock"):
            repair_imports()
            from . import machine_i2c

            self.device = self.i2c = machine_i2c.Device(i2c, address, probe)
            return
        repair_imports()
        from adafruit_bus_device.i2c_device import I2CDevice

        if hasattr(i2c, "tca"):
            repair_imports()
            from . import bus_locks

            self.i2c = bus_locks.Channel(i2c)
        # This checks the lock, for which I2CDevice would wait for ever.
        self.send(None, None, 0, 0)
        self.device = I2CDevice(self.i2c, address, probe)

    def write(self, page: "int | None", register: int, data: "_types.Bytes") -> None:
        """Write bytes to consecutive registers, in one burst."""
        self.buffer[1 : len(data) + 1] = data
        self.send(page, register, 0, len(data))

    def read(self, page: "int | None", register: int, count: int = 1) -> bytearray:
        """Return the contents of ``count`` consecutive registers."""
        data = bytearray(count)
        self.send(page, register, 0, 0, data)
        return data

    def send(
        self,
        page: "int | None",
        register: "int | None",
        start: int,
        end: int,
        data: "bytearray | None" = None,
    ) -> None:
        """Take the lock, select ``page`` unless it is ``None``, and do one of three things.

        - Usually, write the bytes ``start`` to ``end`` of the table in ``buffer``, at ``register``.
        - With ``data``, read into that from ``register`` instead.
        - With no register, transfer nothing. That only makes sure that the lock can be had.

        These are one method, because another level of calls would be on every path to the bus, and
        a microcontroller's call stack is shallow.
        """
        if self.muted:
            return
        try:
            self.locked = not pending and self.i2c.try_lock()
            if not self.locked:
                repair_imports()
                from . import bus_locks

                bus_locks.wait(self, pending)
            if page != self.page and page is not None:
                if self.select_page:
                    self.select_page(page)
                else:
                    if self.locks_pages:
                        self.device.write(_UNLOCK)
                    self.device.write(bytes((_PAGE_SELECT, page)))
                self.page = page
            if register is None:
                pass
            elif data:
                self.device.write_then_readinto(bytes((register,)), data)
            else:
                self.buffer[start] = register
                self.device.write(self.buffer, start=start, end=end + 1)
            self.locked = self.i2c.unlock()
        except BaseException:
            self.page = None
            if self.locked:
                self.locked = self.i2c.unlock()
            raise

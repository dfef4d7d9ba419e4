"""Register access over I2C: the bus lock, page selection and bursts."""

from struct import calcsize

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

pending: "list[object]" = []  # an item for each thread that waits for a bus


class Bus:
    """One chip's registers. ``Registers`` in _types.pyi says what the attributes mean."""

    def __init__(self, i2c: "_types.I2C", address: int, locks_pages: bool, format: str) -> None:
        self.locks_pages = locks_pages
        self.page: "int | None" = None
        self.muted = False
        # Tables are copied in from the second byte on, to leave room for a register's address.
        self.buffer = bytearray(calcsize(format) + 1)
        self.command = bytearray((0xFD, 0))  # selects a page
        if hasattr(i2c, "try_lock"):
            from adafruit_bus_device.i2c_device import I2CDevice

            self.i2c: "_types.LockingI2C" = i2c  # type: ignore[assignment]
            # I2CDevice would wait for ever for a lock that the caller holds.
            self.lock()
            self.i2c.unlock()
            self.device: "_types.Device" = I2CDevice(i2c, address)  # type: ignore[arg-type]
        else:
            from . import machine

            self.device = self.i2c = machine.Device(i2c, address)

    def lock(self) -> None:
        if pending or not self.i2c.try_lock():
            from . import waiting

            waiting.lock(self.i2c, pending)

    def select(self, page: int) -> None:
        if self.locks_pages:
            self.device.write(b"\xfe\xc5")  # unlocks the page select register, for one write
        self.command[1] = page
        self.device.write(self.command)

    def write(self, page: "int | None", register: int, data: "bytes | bytearray") -> None:
        self.buffer[1 : len(data) + 1] = data
        self.send(page, register, 0, len(data))

    def send(
        self,
        page: "int | None",
        register: int,
        start: int,
        end: int,
        result: "bytearray | None" = None,
    ) -> None:
        """Write part of the table in ``buffer``, or read into ``result``."""
        if self.muted:
            return
        self.lock()
        try:
            if page != self.page and page is not None:
                self.select(page)
                self.page = page
            if result:
                self.device.write_then_readinto(bytes((register,)), result)
            else:
                self.buffer[start] = register
                self.device.write(self.buffer, start=start, end=end + 1)
        finally:
            self.i2c.unlock()

    def read(self, page: "int | None", register: int, count: int = 1) -> bytearray:
        data = bytearray(count)
        self.send(page, register, 0, 0, data)
        return data

"""The smallest drivers, for boards with little RAM. This one file is all that they need.

They have ``width``, ``height``, ``pixel``, ``fill``, ``show`` and ``brightness``, which act as in
the full drivers of the same names. Each ``show()`` sends the whole frame.
"""

# Small builds of MicroPython have no f-strings, and no descriptors but property.
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types

# For a simulator: each is called with (chip, i2c, address, None) before a chip uses its bus.
_watchers: "list[_types.Callable[..., None]]" = []


def _check(name: str, value: float, high: float) -> None:
    if not 0 <= value <= high:
        raise ValueError("%s must be from 0 to %s, not %s" % (name, high, value))


class _Chip:
    """After construction the chip is on and blank.

    :param i2c: A ``busio.I2C`` or a ``machine.I2C``.
    :param address: The 7-bit address. By default, the one with every address pin at GND.
    :param brightness: The starting `brightness`. By default 0.5, or 1.0 on the 3731.
    """

    width: int  #: LEDs in a row.
    height: int  #: Rows of LEDs.

    # Width, height and address; the page and first register of the PWM values; the page, register
    # and highest value of the global current. A page of FFh is none.
    _TABLE: "tuple[int, ...]"
    # What start-up writes, in four bytes each: page, register, value, count. A count of 0 reads.
    # The first leaves the chip dark and shut down.
    _START: bytes
    _last: "bytes | bytearray" = b""  # the frame on show, on a chip with no global current

    def __init__(
        self, i2c: "_types.I2C", address: "int | None" = None, *, brightness: "float | None" = None
    ) -> None:
        self.width, self.height = self._TABLE[:2]
        self._address = address = self._TABLE[2] if address is None else address
        if brightness is None:
            brightness = 0.5 if self._TABLE[6] else 1.0
        _check("address", address, 127)
        _check("brightness", brightness, 1.0)
        for notify in _watchers:
            notify(self, i2c, address, None)
        self._bus: "_types.EitherBus" = i2c  # type: ignore[assignment]
        if hasattr(i2c, "try_lock"):
            from adafruit_bus_device.i2c_device import I2CDevice

            self._bus = I2CDevice(i2c, address)  # type: ignore[arg-type, assignment]
        # In register order, so that it goes out as it is.
        self._buffer = bytearray(self._index(self.width - 1, self.height - 1) + 1)
        for start in range(0, len(self._START), 4):
            page, register, value, count = self._START[start : start + 4]
            self._write(page, register, bytes((value,)) * count)
            if not start:
                time.sleep(0.01)  # no datasheet gives a reset time; other drivers wait this long
                self.brightness = brightness

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set an LED to 0-255, or without ``value`` read it. Outside the matrix, give ``None``."""
        if 0 <= x < self.width and 0 <= y < self.height:
            # Floats have no | operator, and NumPy's small integers overflow.
            index = self._index(int(x | 0), int(y | 0))
            if value is None:
                return self._buffer[index]
            _check("value", value | 0, 255)
            self._buffer[index] = value
        return None

    def fill(self, value: int) -> None:
        """Set every LED to 0-255."""
        self.pixel(0, 0, value | 0)
        for y in range(self.height):
            for x in range(self.width):
                self._buffer[self._index(x, y)] = value

    def show(self) -> None:
        """Send the frame."""
        # The 3741's frame runs on into a second page.
        size = 180 if len(self._buffer) > 192 else 192
        for start in range(0, len(self._buffer), size):
            self._write(
                self._TABLE[3] + start // size, self._TABLE[4], self._buffer[start : start + size]
            )

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. Above 0 it never rounds to off."""
        return self._level / self._TABLE[7]

    @brightness.setter
    def brightness(self, value: float) -> None:
        _check("brightness", value, 1.0)
        self._level = int(value * self._TABLE[7] + 0.5) or int(value > 0)
        if self._TABLE[6]:
            self._write(self._TABLE[5], self._TABLE[6], bytes((self._level,)))
        else:
            self._write(0, 0x24, self._last)

    def _index(self, x: int, y: int) -> int:
        return y * self.width + x

    def _write(self, page: int, register: int, data: "bytes | bytearray") -> None:
        if register == 0x24:  # the 3731's frame, which is sent again when the brightness changes
            self._last, data = data, bytearray(data or 144)
            for index in range(144):
                level = data[index] * self._level
                data[index] = level and ((level + 127) // 255 or 1)  # lit stays lit
        # The page is selected every time, so a cut transfer leaves nothing to remember.
        if page != 0xFF:
            if self._TABLE[6]:  # the 3731 has neither a global current nor a page lock
                self._write(0xFF, 0xFE, b"\xc5")
            self._write(0xFF, 0xFD, bytes((page,)))
        bus, buffer = self._bus, bytes((register,)) + data
        if hasattr(bus, "write_then_readinto"):
            with bus:
                if data:
                    bus.write(buffer)
                else:
                    bus.write_then_readinto(buffer, bytearray(1))
        elif not data:
            bus.readfrom_mem_into(self._address, register, bytearray(1))
        elif bus.writeto(self._address, buffer) != len(buffer):
            raise OSError(5)  # EIO: machine.I2C reports a NACK by a short count


class IS31FL3717(_Chip):
    """8 x 8 LEDs, at 0x34 by default."""

    _TABLE = 8, 8, 0x34, 0xFF, 0x10, 0xFF, 0xA1, 127
    _START = (
        b"\xff\xef\xae\x01"  # reset
        b"\xff\xa4\xaa\x01"  # de-ghost
        b"\xff\xa0\x11\x01"  # run eight rows
    )


class IS31FL3731(_Chip):
    """16 x 9 LEDs, at 0x74 by default. ``brightness`` scales the levels, and starts at 1.0."""

    _TABLE = 16, 9, 0x74, 0, 0x24, 0xFF, 0, 255
    _START = (
        b"\x0b\x0a\x00\x01"  # shut down, as there is no reset
        b"\x0b\x00\x00\x07"  # a still picture from frame 0
        b"\x0b\x09\x00\x01"  # no fades
        b"\x0b\xc2\x10\x01"  # de-ghost
        b"\x0b\x0a\x01\x01"  # run
        b"\x00\x00\xff\x12"  # switch every LED on, after waking, which can clear them
    )


class IS31FL3733(_Chip):
    """16 x 12 LEDs, at 0x50 by default."""

    _TABLE = 16, 12, 0x50, 1, 0x00, 3, 0x01, 255
    _START = (
        b"\x03\x11\x00\x00"  # reset
        b"\x00\x00\xff\x18"  # switch every LED on
        b"\x03\x0f\x07\x02"  # de-ghost
        b"\x03\x00\x01\x01"  # run
    )


class IS31FL3737(_Chip):
    """12 x 12 LEDs, at 0x50 by default."""

    _TABLE = 12, 12, 0x50, 1, 0x00, 3, 0x01, 255
    _START = IS31FL3733._START.replace(b"\xff", b"\x3f")  # six LEDs to a register of switches

    def _index(self, x: int, y: int) -> int:
        return 16 * y + x + 2 * (x // 6)  # two unused registers follow every six


class IS31FL3741(_Chip):
    """39 x 9 LEDs, at 0x30 by default."""

    _TABLE = 39, 9, 0x30, 0, 0x00, 4, 0x01, 255
    _START = (
        b"\x04\x3f\xae\x01"  # reset
        b"\x02\x00\xff\xb4"  # full scaling, on two pages
        b"\x03\x00\xff\xab"
        b"\x04\x02\x77\x01"  # de-ghost
        b"\x04\x00\x01\x01"  # run
    )

    def _index(self, x: int, y: int) -> int:
        return 30 * y + x if x < 30 else 240 + 9 * y + x  # CS31-39 follow all the others


class IS31FL3745(_Chip):
    """18 x 8 LEDs, at 0x20 by default."""

    _TABLE = 18, 8, 0x20, 0, 0x01, 2, 0x01, 255
    _START = (
        b"\x02\x2f\xae\x01"  # reset
        b"\x01\x01\xff\x90"  # full scaling
        b"\x02\x02\x33\x01"  # de-ghost
        b"\x02\x00\x31\x01"  # run eight rows
    )

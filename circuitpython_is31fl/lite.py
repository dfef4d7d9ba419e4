"""The smallest ready-made drivers, for microcontrollers with little RAM. They need no other file.

They have ``width``, ``height``, ``pixel``, ``fill``, ``show`` and ``brightness``, which act as in
the full drivers of the same names. Each ``show()`` sends the whole frame.
"""

# Small builds of MicroPython have no f-strings, and no descriptors but property.
import time

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import _types

_NO_PAGE = const(0xFF)
_PAGE_SELECT = const(0xFD)
_PAGE_LOCK = const(0xFE)
_KEY = const(0xC5)
_RUN_BIT = const(0x01)  # in a configuration register
_RESET_CODE = const(0xAE)
_ALL_BITS = const(0xFF)  # a current scale, or eight LEDs' switches
_READ = const(0)  # A step of _START with this count reads its register.
_EIO = const(5)

# The simulator adds functions here. Each is called with (chip, i2c, address, None) before a chip
# uses its bus.
_watchers: "list[_types.Callable[..., None]]" = []


def _check(name: str, value: float, high: float) -> None:
    if not 0 <= value <= high:
        raise ValueError("%s must be from 0 to %s, not %s" % (name, high, value))


class _Chip:
    """A lite driver. After construction the chip is on and blank.

    :param i2c: A ``busio.I2C`` or a ``machine.I2C``.
    :param address: The 7-bit address. By default, the one with every address pin at GND.
    :param brightness: The starting `brightness`. By default 0.5, or 1.0 on the 3731.
    :raises ValueError: If nothing answers at the address, or an argument is out of range.
    """

    width: int  #: LEDs in a row.
    height: int  #: Rows of LEDs.

    _SIZE: "tuple[int, int]"
    _ADDRESS: int
    _PWM: "tuple[int, int]"  # the page and the first register of the frame
    _CURRENT: "tuple[int, int]"  # the page and the register of the global current
    _MAX_CURRENT = 255
    _BRIGHTNESS = 0.5
    _PAGE_SIZE = 192  # A longer frame continues on the next page.
    _LOCKS_PAGES = True
    # Each step of the start-up has a page, a register, a value and a count. The first step leaves
    # the chip dark.
    _START: "tuple[int, ...]"

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: "int | None" = None,
        *,
        brightness: "float | None" = None,
    ) -> None:
        self.width, self.height = self._SIZE
        self._address = address = self._ADDRESS if address is None else address
        if brightness is None:
            brightness = self._BRIGHTNESS
        _check("address", address, 127)
        _check("brightness", brightness, 1.0)
        for function in _watchers:
            function(self, i2c, address, None)
        self._bus: "_types.EitherBus" = i2c  # type: ignore[assignment]
        if hasattr(i2c, "try_lock"):
            self._probe()
        # The buffer is in register order, so that it can be sent as it is.
        self._buffer = bytearray(self._index(self.width - 1, self.height - 1) + 1)
        for start in range(0, len(self._START), 4):
            page, register, value, count = self._START[start : start + 4]
            self._write(page, register, bytes((value,)) * count)
            if not start:
                time.sleep(0.01)  # No datasheet gives a reset time. Other drivers wait this long.
                self.brightness = brightness

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set a pixel in the buffer, or read it.

        ``(0, 0)`` is at the top left. A pixel outside is ignored, and reads as ``None``.

        :param value: The level, from 0 to 255. Leave it out to read the pixel.
        """
        if 0 <= x < self.width and 0 <= y < self.height:
            # The | operator rejects floats, and int() keeps NumPy's small integers from
            # overflowing.
            index = self._index(int(x | 0), int(y | 0))
            if value is None:
                return self._buffer[index]
            _check("value", value | 0, 255)
            self._buffer[index] = value
        return None

    def fill(self, value: int) -> None:
        """Set every pixel to one level, from 0 to 255."""
        self.pixel(0, 0, value | 0)
        for y in range(self.height):
            for x in range(self.width):
                self._buffer[self._index(x, y)] = value

    def show(self) -> None:
        """Send the whole frame."""
        (page, register), size = self._PWM, self._PAGE_SIZE
        for start in range(0, len(self._buffer), size):
            self._write(page + start // size, register, self._buffer[start : start + size])

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. Above 0 it never rounds to off."""
        return self._steps / self._MAX_CURRENT

    @brightness.setter
    def brightness(self, value: float) -> None:
        _check("brightness", value, 1.0)
        # 0.3 is exactly half way between two steps, but just below that in CircuitPython's floats.
        self._steps = int(value * self._MAX_CURRENT + 0.501) or int(value > 0)
        self._write_brightness()

    def _write_brightness(self) -> None:
        page, register = self._CURRENT
        self._write(page, register, bytes((self._steps,)))

    def _index(self, x: int, y: int) -> int:
        """Return the offset of an LED's PWM register."""
        return y * self.width + x

    def _probe(self) -> None:
        """Raise ``ValueError`` if nothing answers at the chip's address."""
        try:
            self._transfer(b"")
        except OSError:
            try:  # Some hosts cannot send an empty write.
                self._transfer(b"", bytearray(1))
            except OSError:
                raise ValueError("No I2C device at address: 0x%x" % self._address) from None

    def _write(self, page: int, register: int, data: "bytes | bytearray") -> None:
        """Select a page and write to its registers. With no data, read the register instead."""
        # The page is selected every time, so that a failed transfer leaves no state to repair.
        if page != _NO_PAGE:
            if self._LOCKS_PAGES:
                self._transfer(bytes((_PAGE_LOCK, _KEY)))
            self._transfer(bytes((_PAGE_SELECT, page)))
        self._transfer(bytes((register,)) + data, None if data else bytearray(1))

    def _transfer(self, data: bytes, answer: "bytearray | None" = None) -> None:
        """Send ``data`` on either kind of bus, and then read into ``answer`` if it is given."""
        bus, address = self._bus, self._address
        if not hasattr(bus, "try_lock"):
            if answer:
                bus.readfrom_mem_into(address, data[0], answer)
            elif bus.writeto(address, data) != len(data):
                raise OSError(_EIO)  # machine.I2C reports a NACK by a short count.
            return
        # This flag is set on the line that locks or unlocks, so that Ctrl-C leaves the bus free.
        locked: object = False
        try:
            while not locked:
                locked = bus.try_lock() or time.sleep(0)  # type: ignore[func-returns-value]
            if not answer:
                bus.writeto(address, data)
            elif data:
                bus.writeto_then_readfrom(address, data, answer)
            else:
                bus.readfrom_into(address, answer)
            locked = bus.unlock()
        except BaseException:
            if locked:
                bus.unlock()
            raise


class IS31FL3717(_Chip):
    """8 x 8 LEDs, at 0x34 by default."""

    _SIZE = 8, 8
    _ADDRESS = 0x34
    _PWM = _NO_PAGE, 0x10
    _CURRENT = _NO_PAGE, 0xA1
    _MAX_CURRENT = 127
    _START = (
        _NO_PAGE, 0xEF, _RESET_CODE, 1,
        _NO_PAGE, 0xA4, 0xAA, 1,  # de-ghost
        _NO_PAGE, 0xA0, 0x10 | _RUN_BIT, 1,  # eight rows
    )  # fmt: skip


class IS31FL3731(_Chip):
    """16 x 9 LEDs, at 0x74 by default. ``brightness`` scales the levels, and starts at 1.0."""

    _SIZE = 16, 9
    _ADDRESS = 0x74
    _PWM = 0, 0x24
    _BRIGHTNESS = 1.0
    _LOCKS_PAGES = False
    _START = (
        0x0B, 0x0A, 0, 1,  # shut down, as there is no reset
        0x0B, 0x00, 0, 7,  # a still picture from frame 0
        0x0B, 0x09, 0, 1,  # no fades
        0x0B, 0xC2, 0x10, 1,  # de-ghost
        0x0B, 0x0A, _RUN_BIT, 1,
        0, 0x00, _ALL_BITS, 18,  # switch every LED on, after waking, which can clear them
    )  # fmt: skip
    _shown = b""  # This is the last frame sent. It is sent again when the brightness changes.

    def show(self) -> None:
        """Send the whole frame."""
        self._shown = bytes(self._buffer)
        self._write_brightness()

    def _write_brightness(self) -> None:
        frame = bytearray(self._shown or len(self._buffer))
        for index in range(len(frame)):
            level = frame[index] * self._steps
            frame[index] = level and ((level + 127) // 255 or 1)  # A lit LED never rounds to off.
        page, register = self._PWM
        self._write(page, register, frame)


class IS31FL3733(_Chip):
    """16 x 12 LEDs, at 0x50 by default."""

    _SIZE = 16, 12
    _ADDRESS = 0x50
    _PWM = 1, 0x00
    _CURRENT = 3, 0x01
    _START = (
        3, 0x11, 0, _READ,  # reset
        0, 0x00, _ALL_BITS, 24,  # switch every LED on
        3, 0x0F, 0x07, 2,  # de-ghost
        3, 0x00, _RUN_BIT, 1,
    )  # fmt: skip


class IS31FL3737(_Chip):
    """12 x 12 LEDs, at 0x50 by default."""

    _SIZE = 12, 12
    _ADDRESS = 0x50
    _PWM = 1, 0x00
    _CURRENT = 3, 0x01
    _START = (
        3, 0x11, 0, _READ,  # reset
        0, 0x00, 0x3F, 24,  # switch every LED on, six to a register
        3, 0x0F, 0x07, 2,  # de-ghost
        3, 0x00, _RUN_BIT, 1,
    )  # fmt: skip

    def _index(self, x: int, y: int) -> int:
        return 16 * y + x + 2 * (x // 6)  # Two unused registers follow every six.


class IS31FL3737B(IS31FL3737):
    """12 x 12 LEDs, at 0x50 by default."""


class IS31FL3741(_Chip):
    """39 x 9 LEDs, at 0x30 by default."""

    _SIZE = 39, 9
    _ADDRESS = 0x30
    _PWM = 0, 0x00
    _CURRENT = 4, 0x01
    _PAGE_SIZE = 180
    _START = (
        4, 0x3F, _RESET_CODE, 1,
        2, 0x00, _ALL_BITS, 180,  # scaling, on two pages
        3, 0x00, _ALL_BITS, 171,
        4, 0x02, 0x77, 1,  # de-ghost
        4, 0x00, _RUN_BIT, 1,
    )  # fmt: skip

    def _index(self, x: int, y: int) -> int:
        # The registers of CS31-39 follow all the others.
        return 30 * y + x if x < 30 else 240 + 9 * y + x


class IS31FL3745(_Chip):
    """18 x 8 LEDs, at 0x20 by default."""

    _SIZE = 18, 8
    _ADDRESS = 0x20
    _PWM = 0, 0x01
    _CURRENT = 2, 0x01
    _START = (
        2, 0x2F, _RESET_CODE, 1,
        1, 0x01, _ALL_BITS, 144,  # scaling
        2, 0x02, 0x33, 1,  # de-ghost
        2, 0x00, 0x30 | _RUN_BIT, 1,  # eight rows
    )  # fmt: skip

"""What every chip shares: the frame, the settings, and keeping the chip a copy of both."""

import time
from array import array

from micropython import const

from ._bus import Bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Starting a transfer costs about as much as this many bytes, so closer changes share a burst.
_JOIN = const(16)
# Unchanged stretches of this length are skipped at C speed.
_CHUNK = const(32)
# Every chip's pattern of LEDs and unused registers repeats after this many.
_PATTERN = const(16)


def checked(name: str, value: "Any", high: float = 255, low: float = 0) -> "Any":
    """Return ``value`` if it is from ``low`` to ``high``, and whole if ``high`` is an int."""
    try:
        if low <= value <= high:
            # Floats have no | operator; NumPy's integers do.
            return int(value | 0) if isinstance(high, int) else value
    except TypeError:
        pass
    from ._errors import bad_number

    raise bad_number(name, value, low, high)


def repeat(buffer: bytearray, start: int, done: int, end: int) -> None:
    """Repeat ``buffer[start:done]`` up to ``end``, doubling it at C speed."""
    view = memoryview(buffer)
    while done < end:
        stop = 2 * done - start
        if stop > end:
            stop = end
        view[done:stop] = view[start : start + stop - done]
        done = stop


class Setting:
    """A property for a register field: its name, register, mask, values and their codes.

    Codes count from 0 unless given. A name alone stands for a setting that the chip lacks. The
    code behind this loads on first use, so a program that only draws does not pay for it.
    """

    def __init__(self, *field: "Any") -> None:
        self.field = field

    def __get__(self, chip: "Chip | None", owner: "Any" = None) -> "Any":
        from ._settings import read

        return self if chip is None else read(chip, *self.field)

    def __set__(self, chip: "Chip", value: "Any") -> None:
        from ._settings import write

        write(chip, value, *self.field)


class Chip:
    """An LED matrix driver chip. ``x`` is CS - 1 and ``y`` is SW - 1.

    After construction the chip is on and blank.

    :param i2c: A ``busio.I2C``, anything else that ``I2CDevice`` takes, or a ``machine.I2C``.
    :param address: The 7-bit address. By default, the one with every address pin at GND.
    :param brightness: The starting `brightness`.
    :param auto_write: The starting `auto_write`.
    :param shutdown_pin: A ``DigitalInOut`` or ``machine.Pin`` wired to SDB.
    :param probe: Whether to check, by reading alone, that the device is this kind of chip.
    """

    width: int  #: LEDs in a row.
    height: int  #: Rows of LEDs.
    auto_write: bool  #: Whether each drawing call ends with a `show`.

    #: Ghost suppression: ``True`` (the maker's advice), ``False``, or ``(sw_code, cs_code)``.
    deghost = Setting("deghost")
    #: Whether SDB is held low. Needs a ``shutdown_pin``. Changes made meanwhile show on waking.
    hardware_shutdown = Setting("hardware_shutdown")
    #: The lowest voltage that the inputs read as high: 1.4 or 2.4.
    logic_level = Setting("logic_level")
    #: Whether half of the outputs switch 180 degrees late, which smooths the supply current.
    phase_shift = Setting("phase_shift")
    #: The PWM frequency in hertz.
    pwm_frequency = Setting("pwm_frequency")
    #: The share of the current left above `rolloff_temperature`: 1.0, 0.75, 0.55 or 0.3.
    rolloff_current = Setting("rolloff_current")
    #: Where thermal roll-off starts, in degrees Celsius: 140, 120, 100 or 90.
    rolloff_temperature = Setting("rolloff_temperature")
    #: How many rows are scanned. 1 is the no-scan mode.
    rows = Setting("rows")
    #: Seconds for one sweep of `spread_spectrum`: 0.00198, 0.0012, 0.00082 or 0.00066.
    spread_period = Setting("spread_period")
    #: How far the clock is spread either way, in percent: 0 (off), 5, 15, 24 or 34.
    spread_spectrum = Setting("spread_spectrum")
    #: The SYNC pin's role: ``None``, ``"leader"`` or ``"follower"``.
    sync = Setting("sync")

    # Each chip's module fills in this table. The last three are methods.
    _ADDRESSES: "Any"
    _SIZE: "tuple[int, int, int]"  # width, height, PWM registers with the unused ones between
    _PWM_PAGE: "Any"
    _FIRST_LED: int  # the PWM register of SW1, CS1
    _FUNCTION_PAGE: "Any"
    _DEFAULTS: "dict[int, int]"  # every function register that the driver sets
    _CONFIG = 0x00  # bit 0 runs the chip
    _CURRENT = 0x01
    _MAX_CURRENT = 255
    _PAGES_LOCKED = True
    # Peak milliamperes times the set resistor's kilohms; a row's time slot over its lit time.
    _CURRENT_LAW: "Any"
    _offset: "Any"  # (x, y) -> how far that LED's register is from _FIRST_LED
    _is_this_chip: "Any"  # () -> bool, found by reading alone
    _reset_chip: "Any"  # () -> None

    # Optional parts attach themselves here.
    _pin: "Any" = None
    _player: "Any" = None  # what makes the chip animate by itself: a Breath or a Frames
    _ceiling = 255  # the most global current that a Power allows

    def __init__(
        self,
        i2c: "Any",
        address: "int | None" = None,
        *,
        brightness: float = 0.5,
        auto_write: bool = False,
        shutdown_pin: "Any" = None,
        probe: bool = True,
    ) -> None:
        address = self._ADDRESSES[0] if address is None else checked("address", address, 127)
        self._initial = self._steps(brightness), auto_write
        width, height, size = self._SIZE
        self._lay_out(width, height)
        # Both are in register order, after a spare byte for Bus.write to borrow.
        self._buffer = bytearray(size + 1)
        self._shown = bytearray(size + 1)
        self._chunks = []
        for start in range(1, size + 1, _CHUNK):
            end = start + _CHUNK
            self._chunks.append(
                (memoryview(self._buffer)[start:end], memoryview(self._shown)[start:end])
            )
        # Boards find a name on the instance much faster than on a base class.
        self.pixel = self.pixel  # type: ignore[method-assign]
        self._limit: "Any" = None  # a Power

        if shutdown_pin is not None:
            from ._shutdown_pin import ShutdownPin

            self._pin = ShutdownPin(self, shutdown_pin)
        try:
            self._bus = Bus(i2c, address, self._PAGES_LOCKED)
        except ValueError:
            from ._errors import no_answer

            raise no_answer(self, address) from None
        if probe and not self._is_this_chip():
            from ._errors import other_device

            raise other_device(self, address)
        self.reset()

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set an LED to 0-255, or without ``value`` read it from the buffer.

        Outside the matrix, a write is ignored and a read gives ``None``. ``matrix[x, y]`` does
        the same.
        """
        width = self.width
        if x >= 0 and y >= 0 and x < width and y < self.height:
            if value is None:
                return self._buffer[self._places[y * width + x]]
            if value < 0 or value > 255:  # the buffer itself refuses a float
                checked("value", value)
            self._buffer[self._places[y * width + x]] = value
            if self.auto_write:
                self.show()
        return None

    def __getitem__(self, position: "tuple[int, int]") -> "int | None":
        x, y = position
        return self.pixel(x, y)

    def __setitem__(self, position: "tuple[int, int]", value: int) -> None:
        x, y = position
        self.pixel(x, y, checked("value", value))

    def fill(self, value: int) -> None:
        """Set every LED to 0-255."""
        value = checked("value", value)
        buffer = self._buffer
        for place in self._places:
            if place > _PATTERN:
                break
            buffer[place] = value
        repeat(buffer, 1, 1 + _PATTERN, 1 + self._places[-1])
        if self.auto_write:
            self.show()

    def image(self, source: "Any", palette: "Any" = None) -> None:
        """Replace the whole frame.

        :param source: ``width * height`` bytes, row by row, or a picture of the same size.
        :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
        """
        if (
            palette
            or not isinstance(source, (bytes, bytearray))
            or len(source) != len(self._places)
        ):
            from ._images import frame_bytes

            source = frame_bytes(self, source, palette)
        buffer = self._buffer
        index = 0
        for place in self._places:
            buffer[place] = source[index]
            index += 1
        if self.auto_write:
            self.show()

    def show(self) -> None:
        """Send what differs from the chip's contents. After a bus error, send everything."""
        if self._stale or self._buffer != self._shown:
            self._apply(self._write_changes, self._buffer, self._buffer)

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. Above 0 it never rounds to off."""
        return self.global_current / self._MAX_CURRENT

    @brightness.setter
    def brightness(self, value: float) -> None:
        self.global_current = self._steps(value)

    @property
    def global_current(self) -> int:
        """`brightness` in the register's own steps: 0-255, or 0-127 on the 3717."""
        return self._registers[self._CURRENT]

    @global_current.setter
    def global_current(self, value: int) -> None:
        self._set_bits(self._CURRENT, 0xFF, checked("global_current", value, self._MAX_CURRENT))

    @property
    def enabled(self) -> bool:
        """``False`` is software shutdown: the chip is dark and keeps its frame."""
        return bool(self._registers[self._CONFIG] & 1)

    @enabled.setter
    def enabled(self, value: bool) -> None:
        self._set_bits(self._CONFIG, 1, checked("enabled", value, 1))

    def restore(self) -> None:
        """Write every setting and the frame last shown again, after the chip lost power."""
        self._stale = True
        self._apply(self._write_changes, self._shown)

    def reset(self) -> None:
        """Reset the chip and return to the state just after construction."""
        self._stale = True
        self._registers = dict(self._DEFAULTS)
        self._registers[self._CURRENT], self.auto_write = self._initial
        # State that only some programs need, such as per-LED tables, made on first use.
        self._extras: "dict[str, Any]" = {}
        self._buffer[:] = self._shown[:] = bytes(len(self._buffer))
        self._bus.page = None
        if self._pin:
            self._pin.release()
        self._reset_chip()
        time.sleep(0.01)  # no datasheet gives a reset time; other drivers wait this long
        self.restore()

    def deinit(self) -> None:
        """Blank the chip and shut it down. The bus stays yours. ``with`` calls this."""
        try:
            self.enabled = False
            self.fill(0)
            self.show()
        finally:
            if self._pin:
                self._pin.hold()

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _steps(self, brightness: float) -> int:
        steps = int(checked("brightness", brightness, 1.0) * self._MAX_CURRENT + 0.5)
        return steps or int(brightness > 0)

    def _lay_out(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        # Where each LED, row by row, is in the buffer.
        places = [1 + self._offset(x, y) for y in range(height) for x in range(width)]
        self._places: "Any" = bytes(places) if places[-1] < 256 else array("H", places)

    def _place(self, x: int, y: int) -> "int | None":
        """Where an LED is in the buffer. `pixel` has its own copy of this, for speed."""
        inside = 0 <= x < self.width and 0 <= y < self.height
        return self._places[y * self.width + x] if inside else None

    def _set_bits(self, register: int, mask: int, bits: int) -> None:
        self._registers[register] = self._registers[register] & ~mask | bits
        self._apply(self._write_register, register)

    def _apply(self, transfer: "Any", argument: "Any", frame: "Any" = None) -> "Any":
        """Call ``transfer(argument)``, on a chip that is known to hold the whole state.

        All traffic passes through here. Whatever cuts it short leaves ``_stale`` set, so the
        next call starts by writing everything. ``frame`` is the one about to be shown, if new.
        """
        frame = frame or self._shown
        stale, limit = self._stale, self._limit
        self._stale = True
        if stale:
            self._bus.page = None
        if limit:
            limit._before(frame, stale)
        if stale:
            self._shown[:] = frame
            self._write_all()
        result = transfer(argument)
        if limit:
            limit._after()
        self._stale = False
        return result

    def _write_all(self) -> None:
        self._write_span(self._PWM_PAGE, self._shown, 1, len(self._shown))
        # Downwards, so that the register that runs the chip comes last.
        for register in sorted(self._registers, reverse=True):
            self._write_register(register)
        if self._player:
            self._player._restore()

    def _write_register(self, register: int) -> None:
        value = self._registers[register]
        if register == self._CURRENT:
            value = min(value, self._ceiling)
        self._bus.write_byte(self._FUNCTION_PAGE, register, value)

    def _write_span(self, page: "Any", table: bytearray, start: int, end: int) -> None:
        """Send part of a table that is laid out like the buffer."""
        self._bus.write(page, self._FIRST_LED + start - 1, table, start, end)

    def _write_changes(self, frame: bytearray) -> None:
        shown = self._shown
        size = len(frame)
        index = stop = 1  # everything before `index` is dealt with
        try:
            for drawn, before in self._chunks:
                stop += len(drawn)
                if index < stop and drawn == before:
                    index = stop
                while index < stop:
                    if frame[index] != shown[index]:
                        # Look ahead, then walk back: a dense change is crossed in a few leaps.
                        start = index
                        ahead = index + _JOIN
                        while ahead > index:
                            if ahead < size and frame[ahead] != shown[ahead]:
                                index = ahead
                                ahead += _JOIN
                            else:
                                ahead = ahead - 1 if ahead < size else size - 1
                        self._write_span(self._PWM_PAGE, frame, start, index + 1)
                        index += _JOIN
                    index += 1
                if index >= size:
                    break
        finally:
            shown[:] = frame

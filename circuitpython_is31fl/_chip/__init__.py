"""What every chip shares: a canvas, its registers, and keeping the chip a copy of both."""

import time

from .._canvas import Canvas, checked, pack_into, watchers
from . import bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


class Setting:
    """A property whose code loads on first use, so a program that only draws does not pay."""

    if TYPE_CHECKING:  # each is typed by its annotation

        def __new__(cls) -> "_types.Unchecked": ...

    def __get__(self, display: "_types.Host | _types.Group | None", type: object = None) -> object:
        from .access import read

        return self if display is None else read(display, self)

    def __set__(self, display: "_types.Host | _types.Group", value: object) -> None:
        from .access import write

        write(display, self, value)


class Chip(Canvas):
    """An LED matrix driver chip. ``x`` is CS - 1 and ``y`` is SW - 1.

    After construction the chip is on and blank.

    :param i2c: A ``busio.I2C``, anything else that ``I2CDevice`` takes, or a ``machine.I2C``.
    :param address: The 7-bit address. By default, the one with every address pin at GND.
    :param brightness: The starting `brightness`.
    :param auto_write: The starting ``auto_write``.
    :param shutdown_pin: A ``DigitalInOut`` or ``machine.Pin`` wired to SDB.
    :param probe: Whether to check, by reading a register, that the device is this kind of chip.
    :param reset: ``False`` leaves the chip as it is found, with its picture. The first `show` or
        setting then writes the whole state.
    """

    #: `brightness` in the register's own steps, which are 0-255 on most chips.
    global_current: int = Setting()
    #: ``False`` is software shutdown: the chip is dark and keeps its frame.
    enabled: bool = Setting()
    #: Ghost suppression: ``True`` (the maker's advice), ``False``, or ``(sw_code, cs_code)``.
    deghost: "_types.Deghost" = Setting()
    #: Whether SDB is held low. Needs a ``shutdown_pin``. Changes made meanwhile show on waking.
    hardware_shutdown: bool = Setting()
    #: The lowest voltage that the inputs read as high: 1.4 or 2.4.
    logic_level: float = Setting()
    #: Whether half of the outputs switch 180 degrees late, which smooths the supply current.
    phase_shift: bool = Setting()
    #: The PWM frequency in hertz.
    pwm_frequency: int = Setting()
    #: The share of the current left above `rolloff_temperature`: 1.0, 0.75, 0.55 or 0.3.
    rolloff_current: float = Setting()
    #: Where thermal roll-off starts, in degrees Celsius: 140, 120, 100 or 90.
    rolloff_temperature: int = Setting()
    #: How many rows are scanned.
    rows: int = Setting()
    #: Seconds for one sweep of `spread_spectrum`: 0.00198, 0.0012, 0.00082 or 0.00066.
    spread_period: float = Setting()
    #: How far the clock is spread either way, in percent: 0 (off), 5, 15, 24 or 34.
    spread_spectrum: int = Setting()
    #: The SYNC pin's role: ``None``, ``"leader"`` or ``"follower"``.
    sync: "_types.Sync" = Setting()

    # Each chip's module fills in this table.
    _ADDRESSES: "_types.Sequence[int]"
    _SIZE: "tuple[int, int]"
    # The registers of a table of LEDs, as a struct format with a slot for each block of `_split`.
    # struct pads a slot with zeros, for the unused registers.
    _SLOTS: str
    _PWM_PAGE: "int | None"
    _FIRST_LED = 0x00  # the PWM register of SW1, CS1
    _FUNCTION_PAGE: "int | None"
    _DEFAULTS: "dict[int, int]"  # every function register that the driver sets
    _CONFIG = 0x00  # bit 0 runs the chip
    _CURRENT = 0x01
    _MAX_CURRENT = 255
    _FEATURES: "_types.Features"
    _source: "bytearray | None" = None  # the table that `_blocks` are views of

    if TYPE_CHECKING:

        def _reset_chip(self) -> None: ...

        def _write_defaults(self) -> None:
            """Write the starting values of the tables that no part has taken over."""

    def __init__(
        self,
        i2c: "_types.I2C",
        address: "int | None" = None,
        *,
        brightness: float = 0.5,
        auto_write: bool = False,
        shutdown_pin: "_types.Pin | None" = None,
        probe: bool = True,
        reset: bool = True,
    ) -> None:
        address = self._ADDRESSES[0] if address is None else checked("address", address, 127)
        self._initial = self._steps(brightness), auto_write
        super().__init__(*self._SIZE)
        self._parts: "_types.Parts" = {}  # type: ignore[assignment]
        for notify in watchers:
            notify(self, i2c, address, shutdown_pin)
        if shutdown_pin is None:
            self._connect(i2c, address, probe)
        else:
            from .._parts import shutdown_pin as module

            module.start(self, shutdown_pin, reset, self._connect, i2c, address, probe)
        self._bus.muted = not reset
        self.reset()
        self._bus.muted = False
        self._stale = not reset

    def show(self) -> None:
        """Send what differs from the chip's contents. After a bus error, send everything."""
        if self._stale or self.buffer != self._shown:
            self._apply(None)

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. Above 0 it never rounds to off."""
        return self._registers[self._CURRENT] / self._MAX_CURRENT

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._registers[self._CURRENT] = self._steps(value)
        self._apply(self._write_register, self._CURRENT)

    def restore(self) -> None:
        """Write every setting and the frame last shown again, after the chip lost power."""
        self._stale |= 1
        self._apply(self._write_all)

    def reset(self) -> None:
        """Reset the chip and return to the state just after construction."""
        self._stale = True
        self._registers = dict(self._DEFAULTS)
        self._registers[self._CURRENT], self.auto_write = self._initial
        self.buffer[:] = self._shown[:] = bytes(len(self._shown))
        self._bus.page = None
        for name in self._parts:
            self._parts[name].reset()
        for name in self._parts:
            self._parts[name].restart()
        self._reset_chip()
        time.sleep(0.01)  # no datasheet gives a reset time; other drivers wait this long
        self.restore()

    def deinit(self) -> None:
        """Blank the chip and shut it down. The bus stays yours. ``with`` calls this."""
        try:
            # Not through `enabled`, whose code a program would load for this alone.
            self._registers[self._CONFIG] &= ~1
            self._apply(self._write_register, self._CONFIG)
            self.fill(0)
            self.show()
        finally:
            for name in self._parts:
                self._parts[name].close()

    def _steps(self, value: float) -> int:
        return int(checked("brightness", value, 1.0) * self._MAX_CURRENT + 0.5) or int(value > 0)

    def _connect(self, i2c: "_types.I2C", address: int, probe: bool) -> None:
        register = self._FEATURES.get("probe")
        try:
            self._bus = bus.Bus(i2c, address, bool(register), self._SLOTS)
        except ValueError as error:
            from . import probing

            raise probing.absent(error, self, i2c, address) from None
        # A program cut off while it selected a page leaves the key in the lock.
        values = (0x00, 0xC5) if register == 0xFE else (address << 1,)
        if probe and register and self._bus.read(None, register)[0] not in values:
            from . import probing

            raise probing.other(self, address)

    def _apply(self, operation: "_types.Callable[..., object] | None", *args: object) -> None:
        """Send a change of state by ``operation(*args)``. ``None`` takes and sends a new frame.

        Whatever cuts it short leaves ``_stale`` set, and the next call writes everything instead.
        """
        # Beside its lowest bit, `_stale` has 2 while a call is under way, and 4 if a frame waits.
        state = self._stale
        if state & 2:  # a timer or a thread has broken in: leave its work to the call under way
            self._stale = state | (1 if operation else 4)
            return
        try:
            while state != 2:
                self._stale = 2
                self._owner: object = None  # a panel marks its own picture here
                indices = () if operation else self._take_changes(self.buffer, self._shown)
                if state & 1:
                    self._bus.page = None
                for name in self._parts:
                    self._parts[name].before(state & 1)
                if state & 1:
                    self._write_all()
                elif operation:
                    operation(*args)
                else:
                    for index in range(0, len(indices), 2):
                        self._write_span(
                            self._PWM_PAGE, self._shown, indices[index], indices[index + 1]
                        )
                for name in self._parts:
                    self._parts[name].after()
                state = self._stale
                if state != 2:
                    operation, args = None if state & 4 else self._write_all, ()
            self._stale = 0
        except BaseException:
            self._stale = 1
            raise

    def _write_all(self) -> None:
        self._write_defaults()
        for name in self._parts:
            self._parts[name].write()
        self._write_span(self._PWM_PAGE, self._shown, 0, len(self._shown))
        # Downwards, so that the register that runs the chip comes last.
        for register in sorted(self._registers, reverse=True):
            self._write_register(register)
        for name in self._parts:
            self._parts[name].resume()

    def _write_register(self, register: int) -> None:
        value = self._registers[register]
        for name in self._parts:
            value = self._parts[name].adjust(register, value)
        self._bus.write(self._FUNCTION_PAGE, register, bytes((value,)))

    def _write_span(self, page: "int | None", table: bytearray, start: int, end: int) -> None:
        """Send part of a row-by-row table of the LEDs."""
        offset = last = self._offset(start)
        if end == start + 1:
            self._bus.buffer[1 + offset] = table[start]
        else:
            last = self._offset(end - 1)
            self._arrange(table)
        self._bus.send(page, self._FIRST_LED + offset, offset, last + 1)

    def _arrange(self, table: bytearray) -> None:
        """Put a table into the bus's buffer in register order, at C speed and with no garbage."""
        if table is not self._source:
            self._blocks = tuple(self._split(table))
            self._source = table
        pack_into(self._SLOTS, self._bus.buffer, 1, *self._blocks)

    def _split(self, table: bytearray) -> "_types.Sequence[_types.Bytes]":
        """The blocks of a table whose registers are neighbours, in register order."""
        return (table,)

    def _offset(self, index: int) -> int:
        """How far an LED's register is from ``_FIRST_LED``."""
        return index

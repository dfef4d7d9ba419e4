"""What every chip shares: a canvas, its wanted state, and keeping the chip a copy of both."""

import time

from micropython import const

from .._checks import checked
from .base_canvas import ON_CPYTHON, Canvas, pack_into, watchers
from .bus import Bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

if ON_CPYTHON:
    from .signals import attach

    watchers.append(attach)

_RUN = const(0x01)  # in the configuration register
_PAGE_LOCK = const(0xFE)
_KEY = const(0xC5)

# What a turn at the gate is asked for.
_STATE = const(1)
_FRAME = const(2)

# Entries of the state that stand for an event. Each new one is a new object, and so differs.
_RESET = const("reset")
_RESTORE = const("restore")

# Registers go out by rising address, and then these.
_TABLES = const(0x100)
_LAST = const(0x101)


def _frozen(value: object) -> object:
    """A table is changed in place, so the record takes a copy."""
    return bytes(value) if isinstance(value, bytearray) else value


class Setting:
    """A property whose code loads on first use, so a program that only draws does not pay.

    :param name: Its row in a chip's ``_FEATURES``, which gives its field.
    :param kind: The class in ``settings`` that turns a value into that field's bits.
    """

    name: str
    kind: str

    if TYPE_CHECKING:  # each is typed by its annotation

        def __new__(cls, name: str, kind: str = ...) -> "_types.Unchecked": ...

    else:

        def __init__(self, name: str, kind: str = "Choice") -> None:
            self.name = name
            self.kind = kind

    def __get__(self, display: "_types.Hardware | None", type: object = None) -> object:
        from . import settings

        return self if display is None else settings.read(display, self)

    def __set__(self, display: "_types.Hardware", value: object) -> None:
        from . import settings

        settings.write(display, self, value)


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
    global_current: int = Setting("global_current", "Current")
    #: ``False`` is software shutdown: the chip is dark and keeps its frame.
    enabled: bool = Setting("enabled", "Run")
    enable = enabled  #: Adafruit's name for `enabled`.
    #: Ghost suppression: ``True`` (the maker's advice), ``False``, or ``(sw_code, cs_code)``.
    deghost: "_types.Deghost" = Setting("deghost", "Pulls")
    #: Whether SDB is held low. Needs a ``shutdown_pin``. Changes made meanwhile show on waking.
    hardware_shutdown: bool = Setting("hardware_shutdown", "Pin")
    #: The lowest voltage that the inputs read as high: 1.4 or 2.4.
    logic_level: float = Setting("logic_level")
    #: Whether half of the outputs switch 180 degrees late, which smooths the supply current.
    phase_shift: bool = Setting("phase_shift")
    #: The PWM frequency in hertz.
    pwm_frequency: int = Setting("pwm_frequency")
    #: The share of the current left above `rolloff_temperature`: 1.0, 0.75, 0.55 or 0.3.
    rolloff_current: float = Setting("rolloff_current")
    #: Where thermal roll-off starts, in degrees Celsius: 140, 120, 100 or 90.
    rolloff_temperature: int = Setting("rolloff_temperature")
    #: How many rows are scanned.
    rows: int = Setting("rows", "Rows")
    #: Seconds for one sweep of `spread_spectrum`: 0.00198, 0.0012, 0.00082 or 0.00066.
    spread_period: float = Setting("spread_period")
    #: How far the clock is spread either way, in percent: 0 (off), 5, 15, 24 or 34.
    spread_spectrum: int = Setting("spread_spectrum")
    #: The SYNC pin's role: ``None``, ``"leader"`` or ``"follower"``.
    sync: "_types.Sync" = Setting("sync")

    # Each chip's module fills in this table.
    _ADDRESSES: "_types.Sequence[int]"
    _SIZE: "tuple[int, int]"
    # The registers of a table of LEDs, as a struct format with a slot for each block of `_split`.
    # struct pads a slot with zeros, for the unused registers.
    _SLOTS: str
    _PWM_PAGE: "int | None"
    _FIRST_LED = 0x00  # the PWM register of SW1, CS1
    _FUNCTION_PAGE: "int | None"
    _DEFAULTS: "_types.State"  # every function register that the driver sets
    _CONFIG = 0x00
    _CURRENT: "_types.Key" = 0x01
    _MAX_CURRENT = 255
    _FEATURES: "_types.Features"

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
        # Function registers by their address, and features' tables by name. Any call may change
        # what is wanted. Only the gate's holder changes the record, and it sends from there.
        self._wanted: "_types.State" = {}
        self._sent: "_types.State" = {}
        self._unknown = True  # whether the chip may hold something else than the record
        self._parts: "tuple[_types.Part, ...]" = ()
        self._roles: "dict[str, _types.Unchecked]" = {}  # the same parts, to look one up
        self._owner: "_types.Panel | None" = None  # the panel whose picture was shown last
        self._arranged = bytearray()  # the frame as it went out, where changes are sought in that
        self._views: "_types.Views" = None, ()  # a table, and its blocks
        for notify in watchers:
            notify(self, i2c, address, shutdown_pin)
        if shutdown_pin is None:
            self._bus = self._connect(i2c, address, probe)
        else:
            from .._features.shutdown_pin import start

            self._bus = start(self, shutdown_pin, reset, (i2c, address, probe))
        if reset:
            self.reset()
        else:  # behind a closed gate, it changes only what is wanted
            self._gate.enter(self)
            self.reset()
            self._sent, self._gate.requests = dict(self._wanted), 0
            self._gate.leave(self)

    def show(self) -> None:
        """Send what differs from the chip's contents. After a bus error, send everything."""
        if self.buffer != self._shown or self._unknown or self._wanted != self._sent:
            if self._owner and not self._owner._gate.held:  # so this is not the panel's own call
                self._owner = None
            if "frames" in self._roles:  # then each frame is a table in the state
                self._roles["frames"].show()
            else:
                self._send(_FRAME)

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. Above 0 it never rounds to off."""
        return self._wanted[self._CURRENT] / self._MAX_CURRENT

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._wanted[self._CURRENT] = self._steps(value)
        self._send(again=(self._CURRENT,))

    def restore(self) -> None:
        """Write every setting and the frame last shown again, after the chip lost power."""
        self._wanted[_RESTORE] = object()
        self._send()

    def reset(self) -> None:
        """Reset the chip and return to the state just after construction."""
        state = dict(self._DEFAULTS)
        state[_RESET] = object()
        state[self._CURRENT], self.auto_write = self._initial
        self._wanted, self._owner, self.buffer[:] = state, None, bytes(len(self._shown))
        self._send()

    def deinit(self) -> None:
        """Blank the chip and shut it down. The bus stays yours. ``with`` calls this."""
        try:
            self._wanted[self._CONFIG] &= ~_RUN
            self._send(again=(self._CONFIG,))
            self.fill(0)
            self.show()
        finally:
            for part in self._parts:
                part.close()

    def _steps(self, value: float) -> int:
        return int(checked("brightness", value, 1.0) * self._MAX_CURRENT + 0.5) or int(value > 0)

    def _connect(self, i2c: "_types.I2C", address: int, probe: bool) -> Bus:
        register = self._FEATURES.get("probe")
        try:
            bus = Bus(i2c, address, "probe" in self._FEATURES, self._SLOTS)
        except ValueError as error:
            from . import probing

            return probing.search(error, self, i2c, address)
        # A program cut off while it selected a page leaves the key in the lock.
        values = (0, _KEY) if register == _PAGE_LOCK else (address << 1,)
        if probe and register and bus.read(None, register)[0] not in values:
            from . import probing

            raise probing.other(self, address)
        return bus

    def _send(self, request: int = _STATE, again: "_types.Sequence[_types.Key]" = ()) -> None:
        """Make the chip a copy of what is wanted, or leave that to the call that holds the gate.

        :param again: The entries that this call has set. They go first, even if they do not differ.
        """
        gate, call = self._gate, object()
        gate.requests |= request
        for part in self._parts:
            if part.postpones():
                return
        try:
            while request := gate.turn(call):
                if request & _STATE or self._unknown or self._wanted != self._sent:
                    self._send_state(request & _FRAME, again)
                    again = ()
                if request & _FRAME and self.buffer != self._shown:
                    runs = self._take_changes()
                    for part in self._parts:
                        part.before()
                    self._write_runs(runs)
                    for part in self._parts:
                        part.after()
        except BaseException:
            self._unknown = True
            gate.leave(call)
            raise
        for part in self._parts:
            part.released()

    def _send_state(self, frame: int = 0, again: "_types.Sequence[_types.Key]" = ()) -> None:
        """Send each entry that differs, or all if the chip's contents are unknown.

        :param frame: Whether a new frame is due, which then goes with the rest.
        """
        wanted, sent = dict(self._wanted), self._sent
        resets = wanted[_RESET] is not sent.get(_RESET)
        if resets:
            self._shown[:] = bytes(len(self._shown))
        if resets or wanted.get(_RESTORE) is not sent.get(_RESTORE):
            self._unknown = True
        for part in self._parts:
            part.prepare(wanted)
        if not self._unknown:
            # One at a time, so that the parts can keep each state on the way safe.
            if again:
                keys = [key for key in again if key in wanted]  # a reset may have come between
            else:
                keys = [key for key, value in wanted.items() if value != sent.get(key)]
            for key in sorted(keys, key=self._rank):
                old, sent[key] = sent.get(key), _frozen(wanted[key])
                for part in self._parts:
                    part.before()
                self._write(key, old)
                for part in self._parts:
                    part.after()
            if again and sent != wanted:  # there is more than this call's own change
                self._gate.requests |= _STATE
            return
        self._bus.page = None
        if resets:
            for part in self._parts:
                part.reset()
            self._reset_chip()
            time.sleep(0.01)  # no datasheet gives a reset time; other drivers wait this long
            self._bus.page = None
        self._sent = {key: _frozen(value) for key, value in wanted.items()}
        if frame:
            self._take_changes()
        for part in self._parts:
            part.before()
        self._write_all()
        for part in self._parts:
            part.after()
        self._unknown = False

    def _rank(self, key: "_types.Key") -> int:
        return _LAST if key == self._CONFIG else key if isinstance(key, int) else _TABLES

    def _write_all(self) -> None:
        self._write_defaults()
        for part in self._parts:
            part.write_all()
        self._write_span(self._PWM_PAGE, self._shown, 0, len(self._shown))
        for key in sorted(self._sent, key=self._rank):
            if isinstance(key, int):
                self._write(key)
        for part in self._parts:
            part.resume()

    def _write(self, key: "_types.Key", old: object = None) -> None:
        """Send an entry of the record. A table's ``old`` contents let its part send less."""
        if isinstance(key, int):
            self._bus.write(self._FUNCTION_PAGE, key, bytes((self._outgoing(key),)))
        else:
            for part in self._parts:
                part.write(key, old)

    def _outgoing(self, key: "_types.Key") -> int:
        """A register as it goes out, after the parts have had their say."""
        value = self._sent[key]
        for part in self._parts:
            value = part.adjust(key, value)
        return value

    def _write_runs(self, runs: "_types.Runs") -> None:
        """Send the changes of the frame."""
        for start, end in runs:
            self._write_span(self._PWM_PAGE, self._shown, start, end)

    def _write_span(self, page: "int | None", table: "_types.Table", start: int, end: int) -> None:
        """Send part of a row-by-row table of the LEDs."""
        offset = last = self._offset(start)
        if end == start + 1:
            self._bus.buffer[1 + offset] = table[start]
        else:
            last = self._offset(end - 1)
            self._arrange(table)
        self._bus.send(page, self._FIRST_LED + offset, offset, last + 1)

    def _arrange(self, table: "_types.Table") -> None:
        """Put a table into the bus's buffer in register order, at C speed and with no garbage."""
        if table is not self._views[0]:
            self._views = table, tuple(self._split(table))
        pack_into(self._SLOTS, self._bus.buffer, 1, *self._views[1])

    def _split(self, table: "_types.Table") -> "_types.Sequence[_types.Bytes]":
        """The blocks of a table whose registers are neighbours, in register order."""
        return (table,)

    def _offset(self, index: int) -> int:
        """How far an LED's register is from ``_FIRST_LED``."""
        return index

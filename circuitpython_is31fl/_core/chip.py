"""The base class of every chip: a canvas, shadow registers, and the jobs that write them."""

import time

from micropython import const

from .._checks import checked, repair_imports
from . import add_queue, one_at_a_time, pack_into, watchers
from .base_canvas import BaseCanvas
from .bus import FIRST_VIRTUAL, RUN_BIT, Bus, with_fields

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_PAGE_LOCK = const(0xFE)
_PAGE_KEY = const(0xC5)
_ALL_BITS = const(0xFF)  # the mask of a field that fills its register


class Setting:
    """A property of a chip or panel. Its code is in ``settings``, which loads on first use."""

    name: str

    if TYPE_CHECKING:  # Each setting takes its type from its annotation.

        def __new__(cls, name: str) -> "_types.Unchecked": ...

    else:

        def __init__(self, name: str) -> None:
            self.name = name

    def __get__(self, display: "_types.Hardware | None", type: object = None) -> object:
        repair_imports()
        from . import settings

        return self if display is None else settings.read(display, self.name)

    def __set__(self, display: "_types.Hardware", value: object) -> None:
        repair_imports()
        from . import settings

        settings.write(display, self.name, value)


class Chip(BaseCanvas):
    """An LED matrix driver chip. ``x`` is CS - 1 and ``y`` is SW - 1.

    After construction the chip is on and blank.

    :param i2c: A ``busio.I2C``, anything else that ``I2CDevice`` takes, or a ``machine.I2C``.
    :param address: The 7-bit address. By default, the one with every address pin at GND.
    :param brightness: The starting `brightness`.
    :param auto_write: The starting `auto_write`.
    :param shutdown_pin: A ``DigitalInOut`` or ``machine.Pin`` that is wired to SDB.
    :param probe: Whether to check, by reading a register, that the device is this kind of chip.
    :param reset: ``False`` leaves the chip as it is found, with its picture. The first `show` or
        setting then writes the whole state.
    :raises ValueError: If nothing answers at the address, or an argument is out of range.
    :raises RuntimeError: If the device at the address is of another kind.
    """

    #: `brightness` in the register's own steps, which are 0-255 on most chips.
    global_current: int = Setting("global_current")
    #: Whether the chip runs. ``False`` is software shutdown, in which the chip is dark and keeps
    #: its picture.
    enabled: bool = Setting("enabled")
    enable = enabled  #: Adafruit's name for `enabled`.
    #: Suppression of ghosting: ``True`` for the maker's recommended pulls, ``False`` for none, or
    #: ``(sw_code, cs_code)``.
    deghost: "_types.Deghost" = Setting("deghost")
    #: Whether the SDB pin is held low. This needs a ``shutdown_pin``. Changes that are made in
    #: shutdown appear when it ends.
    hardware_shutdown: bool = Setting("hardware_shutdown")
    #: The lowest voltage that the inputs read as high: 1.4 or 2.4.
    logic_level: float = Setting("logic_level")
    #: Whether half of the outputs switch 180 degrees late, which smooths the supply current.
    phase_shift: bool = Setting("phase_shift")
    #: The PWM frequency in hertz.
    pwm_frequency: int = Setting("pwm_frequency")
    #: The share of the current that is left above `rolloff_temperature`: 1.0, 0.75, 0.55 or 0.3.
    rolloff_current: float = Setting("rolloff_current")
    #: Where thermal roll-off starts, in degrees Celsius: 140, 120, 100 or 90.
    rolloff_temperature: int = Setting("rolloff_temperature")
    #: How many rows are scanned.
    rows: int = Setting("rows")
    #: Seconds for one sweep of `spread_spectrum`: 0.00198, 0.0012, 0.00082 or 0.00066.
    spread_period: float = Setting("spread_period")
    #: How far the clock is spread either way, in percent: 0 (off), 5, 15, 24 or 34.
    spread_spectrum: int = Setting("spread_spectrum")
    #: The SYNC pin's role: ``None``, ``"leader"`` or ``"follower"``.
    sync: "_types.Sync" = Setting("sync")

    # The facts about a chip. Its module assigns those that differ from these defaults. One with no
    # default is needed only by the chips that it applies to.

    _ADDRESSES: "_types.Sequence[int]"  # every address that it can have, with the default first
    _SIZE: "tuple[int, int]"  # its LEDs across and down
    _CHARLIEPLEXED = False  # whether each LED sits between two like pins, and not SW and CS lines
    _ON_OR_OFF = False  # whether the LEDs have no levels, and no resistor sets their current

    # Its bus
    _LOCKS_PAGES = False  # whether each page select needs the key first
    _PROBE: "int | None" = None  # the register that identifies it: 0xFC (its ID) or 0xFE (the lock)
    _WRITE_PROBE: "int | None" = None  # a register that is safe to name, if it answers no read
    _DEAF_WHEN_LOW = False  # whether it is not known to listen while SDB is low

    # Its PWM registers
    _PWM_PAGE: "int | None"  # their page, or None on a chip with no pages
    _FIRST_LED = 0x00  # the register of SW1, CS1
    _TABLE_FORMAT: str  # their layout for struct, which pads each of the `_table_blocks` with zeros
    _COLUMNS: int  # the registers in a row, if a row can have fewer LEDs than that

    # Its function registers
    _FUNCTION_PAGE: "int | None"  # their page, or None on a chip with no pages
    _DEFAULTS: "_types.Registers"  # the starting value of each one that the driver sets
    _READABLE: "tuple[int, ...]" = ()  # those that health.check can read back
    _RESET: int  # the one that resets the chip
    _CONFIG = 0x00  # the one that holds RUN_BIT
    _CURRENT = 0x01  # the one that holds the global current
    _MAX_CURRENT = 255  # the highest global current
    _DIMS_BY_PWM = False  # whether the driver scales the PWM values, for lack of a global current

    # Its settings. An entry of the table is (register, mask, values), and then the values' codes if
    # they do not count up from 0.
    _SETTING_FIELDS: "_types.Settings" = {}  # the fields that take one of a list of values, by name
    _SETTINGS = _SETTING_FIELDS  # the name by which a user's subclass extends that table
    _DEGHOST_SW: "_types.Field | None" = None  # the field of the SW lines' pulls
    _DEGHOST_CS: "_types.Field"  # the field of the CS lines' pulls
    _DEGHOST_ON: "_types.Field | None" = None  # a bit that switches both pulls on
    _FEWEST_ROWS = 1  # the fewest rows that it can scan
    _MOST_ROWS = 0  # the most, or 0 if it always scans them all
    _ROW_SLOTS: int  # the rows that are scanned, plus the code that says so

    # Its other tables and flags
    _SWITCH_DEFAULTS: "_types.Table" = b""  # the starting values of the LEDs' on/off registers
    _MAX_SCALE: "int | None" = None  # the largest current scale, if it has scales
    _SCALE_PAGE: int  # the page of the scales, on a chip with pages
    _FIRST_SCALE: int  # the register of the first scale, on a chip with none
    _BREATH_PAGE = 0  # the page that assigns LEDs to breath profiles, or 0 if it cannot breathe
    _FRAME_PAGES = 0  # how many frames it can store
    _AUTO_CLEAR = 0  # that bit of the interrupt mask, or 0 if it has no interrupts
    _STATUS_REGISTER = 0xF1  # the register of the status flags
    _STATUS_PAGE: "int | None" = None  # its page, or None if every page shows it

    # Its test for open and shorted LEDs
    _FAULT_TEST: "_types.FaultTest | None" = None  # the name of its procedure in faults.py
    _FAULT_CURRENT: int  # the global current that the test needs
    _FAULT_SETUP: "_types.Registers"  # the values that the test needs in other registers
    _FAULT_RESULTS: int  # the first register of the results
    _FAULT_BITS: int  # how many LEDs each of those registers has

    # Its formula for an LED's current
    _PEAK_MA: float = 0  # a lit LED's milliamperes with a 1 kilohm resistor, or 0 if unknown
    _PEAK_STEPS: int  # the global current that would give that peak
    _BLANKING: float  # a row's time slot, divided by the time for which it is lit

    _FEATURES: "dict[str, _types.Unchecked]" = {}  # A user's subclass may give its facts in here.

    # These flags decide what the next write sends. So does the bus's ``muted``, which drops every
    # transfer, as in hardware shutdown. Whoever unmutes the bus makes the chip stale.

    # The chip may hold anything, so the next write sends the whole state. That is so at the start,
    # after any error in a job, and after restore() or reset().
    _stale = True
    # That write must also begin with the chip's reset command. Only reset() asks for that.
    _needs_reset = False
    # These panels' pictures are on the chip. Any other's next show() redraws all of its LEDs.
    # Drawing on the chip directly, or a reset, leaves none.
    _intact_panels: "tuple[_types.Panel, ...]" = ()
    # show() sends nothing, because Frames is taking the picture instead.
    _show_suspended = False
    # The constructor leaves the bus muted, so the old picture stays. Only a watcher sets this.
    _starts_muted = False

    if TYPE_CHECKING:  # Each chip family defines these.

        def _reset_chip(self) -> None:
            """Send the chip's reset command, and forget the page if that changes it."""

        def _write_tables(self, defaults: bool = False) -> None:
            """Write the switches or the scales: those that are set, or the ``defaults``."""

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: "int | None" = None,
        *,
        brightness: float = 0.5,
        auto_write: bool = False,
        shutdown_pin: "_types.Pin | None" = None,
        probe: bool = True,
        reset: bool = True,
    ) -> None:
        self._adopt_fact_table()
        address = self._ADDRESSES[0] if address is None else checked("address", address, 127)
        self._starting_options = self._current_for(brightness), auto_write
        super().__init__(*self._SIZE)
        add_queue(self)
        # The shadow registers hold what the function registers should. Most of those are
        # write-only, so this is the only copy.
        self._shadow = self._default_registers()
        self._attached: "_types.Attached" = {}  # the features in use, by name
        # the same features, in the order of their hooks
        self._hook_order: "tuple[_types.Feature, ...]" = ()
        self._packed_blocks: "_types.Blocks" = None, ()  # the table last packed, and its blocks
        for function in watchers:
            function(self, i2c, address, shutdown_pin)
        if shutdown_pin is None:
            self._bus = self._connect(i2c, address, probe)
        else:
            repair_imports()
            from .._features.shutdown_pin import ShutdownPin

            self._bus = ShutdownPin.of(self).connect(shutdown_pin, reset, (i2c, address, probe))
        self._bus.muted = self._starts_muted or not reset
        self.reset()  # This sends the reset command, and then `_write_all` sends the whole state.
        if not reset:  # The bus was muted, so nothing was sent.
            self._bus.muted, self._stale = self._starts_muted, True

    def show(self) -> None:
        """Send the pixels that have changed. After a bus error, send everything."""
        queue = self._job_queue
        if self.buffer != self._shown or self._stale or (queue and queue.jobs):
            self._intact_panels = ()
            if queue or self._hook_order or self._stale:
                if not self._show_suspended:
                    self._run_job(self._take_frame)
                return
            # This is CircuitPython's path, since only it has no queue. With no feature in use,
            # these lines do the same as that job, and save two levels of its shallow call stack.
            try:
                self._write_changes(self._copy_changes())
            except BaseException:
                self._stale = True
                raise

    @property
    def brightness(self) -> float:
        """The global current, from 0.0 to 1.0. A value above 0 never rounds to off."""
        return self._queued_registers()[self._CURRENT] / self._MAX_CURRENT

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._change([((self._CURRENT, _ALL_BITS), self._current_for(value))])

    def restore(self) -> None:
        """Write every setting and the picture last shown again, after the chip has lost power."""
        self._run_job(self._mark_stale)

    def reset(self) -> None:
        """Reset the chip, and return to the state just after construction."""
        self.auto_write = self._starting_options[1]
        self.buffer[:] = bytes(len(self._shown))
        self._run_job(self._reset_shadow, sets=("fields", None))

    def deinit(self) -> None:
        """Blank the chip and shut it down. ``with`` calls this. The bus is left as it is."""
        try:
            self._change([((self._CONFIG, RUN_BIT), 0)])
            self.fill(0)
            self.show()
        finally:
            if "pin" in self._attached:
                self._attached["pin"].close()

    def _adopt_fact_table(self) -> None:
        """Take the facts that a user's subclass gives under other names."""
        if (
            self._FEATURES
            or self._SETTINGS is not self._SETTING_FIELDS
            or getattr(self, "_SWITCHES", None)
        ):
            repair_imports()
            from . import fact_table

            fact_table.adopt(self)

    def _check_registers(self, registers: "_types.Registers") -> None:
        """Raise ``ValueError`` if this chip's registers must not hold these values together."""

    def _power_formula(self) -> "_types.PowerFormula":
        """Return the three figures for an LED's current. On some chips a setting changes them."""
        return self._PEAK_MA, self._BLANKING, self._PEAK_STEPS

    def _current_for(self, value: float) -> int:
        """Check a brightness, and return it as a global current."""
        # 0.3 is exactly half way between two steps, but just below that in CircuitPython's floats.
        return int(checked("brightness", value, 1.0) * self._MAX_CURRENT + 0.501) or int(value > 0)

    def _connect(self, i2c: "_types.AnyI2C", address: int, probe: bool) -> Bus:
        """Find the chip, and return the access to its registers."""
        register = self._PROBE
        try:
            bus = Bus(i2c, address, self._LOCKS_PAGES, self._TABLE_FORMAT)
        except ValueError as error:
            repair_imports()
            from . import probing

            return probing.connect_or_explain(error, self, i2c, address)
        # A program that was cut off while it selected a page has left the key in the lock.
        values = (0, _PAGE_KEY) if register == _PAGE_LOCK else (address << 1,)
        if probe and register and bus.read(None, register)[0] not in values:
            repair_imports()
            from . import probing

            raise probing.wrong_device(self, i2c, address)
        return bus

    def _default_registers(self) -> "_types.Registers":
        return with_fields(
            self._DEFAULTS, [((self._CURRENT, _ALL_BITS), self._starting_options[0])]
        )

    def _queued_registers(self) -> "_types.Registers":
        """Return the shadow registers as they will be once the queued jobs have run."""
        values = self._job_queue.values_set(self, "fields") if self._job_queue else ()
        registers = self._shadow
        for codes in values:  # None stands for a reset.
            registers = with_fields(registers, codes) if codes else self._default_registers()
        return registers

    def _change(self, codes: "_types.Codes") -> None:
        """Run a job that gives fields new codes. Each item is ``(field, code)``."""
        self._run_job(self._set_fields, codes, sets=("fields", codes))

    @one_at_a_time
    def _run_job(
        self, job: "_types.ChipJob", *arguments: object, sets: "_types.Sets" = None
    ) -> None:
        """Call ``job(*arguments)`` once no other job is running. ``sets`` is for the queue.

        A job changes the driver's state. It returns the write that brings the chip up to date, as
        ``(function, *arguments)``, or ``None`` if there is nothing to write. Making that write here
        saves a level of a microcontroller's shallow call stack.
        """
        try:
            write = job(*arguments)
            if write:
                self._send(*write)
            error = "sync" in self._attached and self._attached["sync"].wake_followers()
        except BaseException:
            self._stale = True
            raise
        if error:  # Only another chip has failed, so this one is not stale.
            raise error

    # The methods from here on must run inside a job.

    def _take_frame(self) -> "_types.Write | None":
        """The job of show(), which takes what has changed in the buffer."""
        if self.buffer != self._shown:
            return self._write_changes, self._copy_changes()
        return (self._write_all,) if self._stale else None

    def _set_fields(self, codes: "_types.Codes") -> "_types.Write":
        """The job that changes fields. Their registers are written in the order given."""
        self._shadow = with_fields(self._shadow, codes)
        registers = []
        for field, _ in codes:
            if field[0] not in registers:
                registers.append(field[0])
        return self._write_registers, registers

    def _mark_stale(self) -> "_types.Write":
        """The job of restore()."""
        self._stale = True
        return (self._write_all,)

    def _reset_shadow(self) -> "_types.Write":
        """The job of reset(), which returns the driver to its starting state."""
        self._stale = self._needs_reset = True
        self._intact_panels = ()
        self._shadow = self._default_registers()
        for feature in self._hook_order:
            feature.reset()
        self._copy_changes()
        return (self._write_all,)

    def _send(self, write: "_types.Callable[..., None]", *arguments: object) -> None:
        """Call ``write(*arguments)`` between the features' hooks, after any reset that is due.

        If the chip is stale, or a hook makes it so, `_write_all` is called instead.
        """
        bus = self._bus
        if self._stale:
            bus.page = None
        for feature in self._hook_order:
            feature.before_write()
        if self._needs_reset and not bus.muted:
            self._reset_chip()
            time.sleep(0.01)  # No datasheet gives a reset time. Other drivers wait this long.
        if self._stale:
            self._needs_reset = False
            self._write_all()
        else:
            write(*arguments)
        for feature in self._hook_order:
            feature.after_write()
        self._stale = False

    def _write_all(self) -> None:
        """Write the tables, the frame and the registers. The one that runs the chip goes last."""
        self._write_tables()
        self._write_leds(self._PWM_PAGE, self._shown, 0, len(self._shown))
        registers = sorted(self._shadow)
        registers.remove(self._CONFIG)
        self._write_registers(registers + [self._CONFIG])

    def _write_registers(self, registers: "_types.Sequence[int]") -> None:
        """Write function registers from their shadows."""
        for register in registers:
            if register < FIRST_VIRTUAL:
                self._bus.buffer[1] = self._adjusted(register)
                self._bus.send(self._FUNCTION_PAGE, register, 0, 1)

    def _adjusted(self, register: int) -> int:
        """Return what the chip gets for a register: its shadow, as the features adjust it."""
        value = self._shadow[register]
        for feature in self._hook_order:
            value = feature.adjust(register, value)
        return value

    def _write_changes(self, runs: "_types.Runs") -> None:
        """Write the runs of the frame that have changed."""
        for start, end in runs:
            self._write_leds(self._PWM_PAGE, self._shown, start, end)

    def _write_leds(self, page: "int | None", table: "_types.Table", start: int, end: int) -> None:
        """Write ``table[start:end]`` in one burst. The table has a byte for each LED, by rows."""
        offset = last = self._register_offset(start)
        if end == start + 1:
            self._bus.buffer[1 + offset] = table[start]
        else:
            last = self._register_offset(end - 1)
            self._pack_table(table)
        self._bus.send(page, self._FIRST_LED + offset, offset, last + 1)

    def _pack_table(self, table: "_types.Table") -> None:
        """Copy a table to the bus's buffer in register order, at C speed and with no garbage."""
        if table is not self._packed_blocks[0]:
            self._packed_blocks = table, tuple(self._table_blocks(table))
        pack_into(self._TABLE_FORMAT, self._bus.buffer, 1, *self._packed_blocks[1])

    def _table_blocks(self, table: "_types.Table") -> "_types.Sequence[_types.Bytes]":
        """Return the blocks of a table whose registers are contiguous, in register order."""
        return (table,)

    def _register_offset(self, index: int) -> int:
        """Return how far an LED's register is from ``_FIRST_LED``."""
        return index

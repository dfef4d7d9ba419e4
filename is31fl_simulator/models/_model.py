"""The base class of the models: the I2C protocol, pages, strict checks and injected failures."""

import errno

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    Block = tuple[int, int, str]  # first register, last register, "R", "W" or "RW"

PAGE_SELECT = 0xFD
PAGE_LOCK = 0xFE
UNLOCK = 0xC5
RESET = 0xAE
PAGING = (PAGE_SELECT, PAGE_SELECT, "W"), (PAGE_LOCK, PAGE_LOCK, "RW")


def spread_of(code: int) -> "tuple[int, float] | None":
    """Decode a spread spectrum register, which is alike on every chip that has one."""
    spread = (5, 15, 24, 34)[code >> 2 & 3], (1980e-6, 1200e-6, 820e-6, 660e-6)[code & 3]
    return spread if code & 0x10 else None


class ProtocolError(Exception):
    """The driver did something that the datasheet forbids or leaves undefined."""


class Clock:
    """A clock that moves only when told to."""

    def __init__(self) -> None:
        self.now = 0.0

    def __call__(self) -> float:
        return self.now

    def advance(self, seconds: float) -> None:
        """Move the clock forward.

        :param seconds: How far.
        """
        self.now += seconds


class Model:
    """One chip, as the bus sees it. ``x`` is CS - 1 and ``y`` is SW - 1.

    :param address: By default, the one with every address pin at GND.
    :param clock: A function that gives the time in seconds. By default, a new `Clock`.
    """

    ADDRESSES: "Sequence[int]"  #: Every address that the chip can have.
    _COLUMNS: int
    _ROWS: int
    # These are the blocks of registers, by page. Those under None can be reached from every page.
    _BLOCKS: "dict[int | None, Sequence[Block]]"
    _FUNCTION_PAGE: "int | None"

    def __init__(self, address: "int | None" = None, clock: "Any" = None) -> None:
        self.address = self.ADDRESSES[0] if address is None else address
        if self.address not in self.ADDRESSES:
            raise ValueError(f"An {type(self).__name__} cannot have address {hex(self.address)}")
        self.clock = clock or Clock()
        self.byte_count = 0  #: Bytes on the wire so far, with address and register bytes.
        self.transfer_count = 0  #: Transfers so far. A repeated start begins a new one.
        #: Set this to a list, and it collects ``(page, data)`` for each write.
        self.log: "list[tuple[int, bytes]] | None" = None
        #: Set this to a function, and it is called after each register that is written.
        self.on_write: "Callable[[], None] | None" = None
        self.open_leds: "set[tuple[int, int]]" = set()  #: Add an ``(x, y)`` to break an LED.
        self.shorted_leds: "set[tuple[int, int]]" = set()  #: Add an ``(x, y)`` to short an LED.
        #: Whether a reset leaves the page selected. No datasheet says, but shipped drivers rely
        #: on it. Try a driver both ways.
        self.reset_keeps_page = True
        #: The models whose SYNC pins are joined, this one among them; ``None`` if not modelled.
        self.sync_line: "list[Model] | None" = None
        #: Whether the chip answers while SDB is low. Several datasheets promise that, for its
        #: function registers.
        self.answers_in_shutdown = True
        #: What has happened that could harm or startle, though no datasheet forbids it.
        self.hazards: "list[str]" = []
        #: Set this to a list, and it collects each `ProtocolError`'s text in place of raising it.
        self.forgiven: "list[str] | None" = None
        self._sdb = True
        self._register_named = False  # whether the last transfer named a register, and did no more
        self._planned_failure: "Any" = None
        self.lose_power()

    @property
    def width(self) -> int:
        """The number of LEDs in a row."""
        return self._COLUMNS

    @property
    def height(self) -> int:
        """The number of rows that are scanned."""
        return self._ROWS

    @property
    def sdb(self) -> bool:
        """The level of the SDB pin. ``False`` is hardware shutdown."""
        return self._sdb

    @sdb.setter
    def sdb(self, high: bool) -> None:
        was_running = self.running
        self._sdb = high
        if self.running and not was_running:
            self._on_wake()
        elif was_running and not high:
            self._on_sdb_fall()
        self._check_sync_line()

    @property
    def running(self) -> bool:
        """Whether the chip scans. For that it must be out of both shutdowns, and have a clock."""
        return self._sdb and self._run_bit() and self._has_clock()

    @property
    def animating(self) -> bool:
        """Whether the light will go on changing with no more traffic."""
        return False

    @property
    def sync(self) -> "str | None":
        """The SYNC pin's role: ``None``, ``"leader"`` or ``"follower"``."""
        return None

    def register(self, page: "int | None", register: int) -> int:
        """Look at a register without using the bus.

        :param page: The page, or ``None`` for a register outside the pages.
        :param register: The register's address.
        :return: Its value.
        """
        return self._memory[page][register]

    def pwm(self, x: int, y: int) -> int:
        """Look at an LED's PWM register.

        :param x: The LED's column.
        :param y: The LED's row.
        :return: The register's value.
        """
        return self.register(*self._pwm_register(x, y))

    def light(self, x: int, y: int) -> float:
        """Work out how bright an LED is now.

        :param x: The LED's column.
        :param y: The LED's row.
        :return: Its light, from 0.0 to 1.0.
        """
        if not self._conducts(x, y):
            return 0.0
        return self._level(x, y) / 255 * self._current_share(x, y)

    def milliamps(self, resistor: float) -> float:
        """Work out the average current of all the LEDs now.

        :param resistor: The current-setting resistor, in ohms.
        :return: The current in milliamperes.
        """
        return sum(
            self._level(x, y) / 256 * self._full_milliamps(x, y, resistor / 1000)
            for y in range(self.height)
            for x in range(self.width)
            if self._conducts(x, y)
        )

    def cut_after(
        self, count: int, error: "BaseException | None" = None, *, lose_power: bool = False
    ) -> None:
        """Make a later transfer fail, once.

        :param count: How many more bytes the chip takes first.
        :param error: What to raise. By default, the ``OSError`` of a NACK.
        :param lose_power: Whether the chip also loses its state at that moment.
        """
        self._planned_failure = self.byte_count + count, error, lose_power

    def lose_power(self) -> None:
        """Go back to the power-on state."""
        self.page = 0
        self._pointer = 0
        self._memory = {page: bytearray(256) for page in self._BLOCKS}
        self._power_on()
        self._check_sync_line()

    def write(self, data: bytes) -> None:
        """Receive one write transfer.

        :param data: A register's address, and then values for it and those after it.
        :raises ProtocolError: If the datasheet forbids the write.
        :raises OSError: If the chip does not answer.
        """
        self._start()
        if not data:
            return
        if self.log is not None:
            self.log.append((self.page, bytes(data)))
        self._count_byte()
        self._pointer, self._register_named = data[0], len(data) == 1
        first, page, last = data[0], None, -1
        for value in data[1:]:
            self._count_byte()
            try:
                if self._pointer > last or not self._sdb:
                    page, last = self._block_of(first, "W")
                self._store(page, self._pointer, value)
            except ProtocolError as error:
                self._forgive(error, first == data[0])
                # The rest of the burst is stored where it can be.
                first, last = self._pointer + 1, -1
            self._pointer += 1
            if self.on_write:
                self.on_write()

    def read(self, count: int) -> bytearray:
        """Answer one read transfer, from the register that the last write named.

        A read of one byte with no register named is a probe, as ``I2CDevice`` makes on some hosts.

        :param count: How many bytes to read.
        :return: The bytes.
        :raises ProtocolError: If the datasheet forbids the read.
        :raises OSError: If the chip does not answer.
        """
        self._start()
        register_named, self._register_named = self._register_named, False
        if count == 1 and not register_named and not self._can_read():
            self._count_byte()
            return bytearray(1)
        first = self._pointer
        data = bytearray(count)
        for index in range(count):
            self._count_byte()
            try:
                data[index] = self._load(self._block_of(first, "R")[0], self._pointer)
            except ProtocolError as error:
                self._forgive(error, True)
            self._pointer += 1
        return data

    def _start(self) -> None:
        self.transfer_count += 1
        self._count_byte()
        if not self._listens():
            raise OSError(errno.EIO)

    def _forgive(self, error: ProtocolError, new: bool) -> None:
        """Raise an error, or note it if errors are forgiven and it is the transfer's first."""
        if self.forgiven is None:
            raise error
        if new and str(error) not in self.forgiven:
            self.forgiven.append(str(error))

    def _can_read(self) -> bool:
        try:
            return bool(self._block_of(self._pointer, "R"))
        except ProtocolError:
            return False

    def _count_byte(self) -> None:
        if self._planned_failure and self._planned_failure[0] <= self.byte_count:
            _, error, lose_power = self._planned_failure
            self._planned_failure = None
            if lose_power:
                self.lose_power()
            raise error or OSError(errno.EIO)
        self.byte_count += 1

    def _block_of(self, first: int, access: str) -> "tuple[int | None, int]":
        """Check the byte at the pointer, and return its page and its block's last register.

        ``first`` is the register at which the transfer began.
        """
        for page in None, self.page:
            for start, last, allowed in self._BLOCKS.get(page, ()):
                if not start <= first <= last:
                    continue
                if access not in allowed:
                    kind = "write-only" if access == "R" else "read-only"
                    raise self._error(f"register {first:02X}h is {kind}")
                if self._pointer > last:
                    raise self._error(f"a burst from {first:02X}h runs past {last:02X}h")
                if not self._sdb and page not in (None, self._FUNCTION_PAGE):
                    raise self._error("only function registers work while SDB is low")
                return page, last
        raise self._error(f"there is no register {first:02X}h")

    def _error(self, problem: str) -> ProtocolError:
        return ProtocolError(
            f"{type(self).__name__} at {hex(self.address)}, page {self.page}: {problem}"
        )

    def _store(self, page: "int | None", register: int, value: int) -> None:
        """Take a value that was written to a register."""
        if page is None and register == PAGE_SELECT:
            self._select(value)
            return
        # This is the quick path for most bytes, which can neither start nor stop a chip.
        if page != self._FUNCTION_PAGE and not self.sync_line:
            self._memory[page][register] = value
            return
        was_running = self.running
        self._memory[page][register] = value
        if sum(chip.sync == "leader" for chip in self.sync_line or ()) > 1:
            raise self._error("two leaders drive the SYNC line")
        if self.running and not was_running:
            self._on_wake()
        self._check_sync_line()

    def _awake(self) -> bool:
        return self._sdb and self._run_bit()

    def _has_clock(self) -> bool:
        if not self.sync_line or self.sync != "follower":
            return True
        return any(chip.sync == "leader" and chip._awake() for chip in self.sync_line)

    def _check_sync_line(self) -> None:
        for chip in self.sync_line or ():
            if chip._awake() and not chip._has_clock():
                leds = [(x, y) for y in range(chip.height) for x in range(chip.width)]
                if any(chip._level(*led) and chip._current_share(*led) for led in leds):
                    chip._warn("a follower was lit with no running leader")

    def _warn(self, hazard: str) -> None:
        if hazard not in self.hazards:
            self.hazards.append(hazard)

    def _select(self, page: int) -> None:
        if any(block[0] == PAGE_LOCK for block in self._BLOCKS[None]):
            if self._memory[None][PAGE_LOCK] != UNLOCK:
                raise self._error("a page was selected while locked")
            self._memory[None][PAGE_LOCK] = 0
        if page not in self._BLOCKS:
            raise self._error(f"there is no page {page}")
        self.page = page

    def _load(self, page: "int | None", register: int) -> int:
        """Return the value that a read of a register gives."""
        return self._memory[page][register]

    def _reset(self) -> None:
        page, pointer = self.page, self._pointer
        self.lose_power()
        self._pointer = pointer
        if self.reset_keeps_page:
            self.page = page

    def _function(self, register: int) -> int:
        """Return the value of a function register."""
        return self._memory[self._FUNCTION_PAGE][register]

    def _conducts(self, x: int, y: int) -> bool:
        broken = (x, y) in self.open_leds or (x, y) in self.shorted_leds
        return self.running and x < self.width and y < self.height and not broken

    def _begin_fault_test(self, conditions_met: bool, conditions: str, scan_time: float) -> None:
        if not (self.running and conditions_met):
            raise self._error(f"a fault test needs a running chip and {conditions}")
        self._results_due = self.clock() + 2 * scan_time

    def _check_fault_results_ready(self) -> None:
        if self.clock() < self._results_due:
            raise self._error("fault results were read before two scans had passed")

    # A chip's model may override these methods.

    def _power_on(self) -> None:
        self._results_due = 0.0

    def _listens(self) -> bool:
        """Return whether the chip answers on the bus."""
        return self._sdb or self.answers_in_shutdown

    def _on_wake(self) -> None:
        pass

    def _on_sdb_fall(self) -> None:
        pass

    def _run_bit(self) -> bool:
        return bool(self._function(0x00) & 1)

    def _level(self, x: int, y: int) -> float:
        """Return the PWM value that is in effect for an LED."""
        return self.pwm(x, y)

    # A chip's model must define these methods.

    def _pwm_register(self, x: int, y: int) -> "tuple[int | None, int]":
        """Return the page and the address of an LED's PWM register."""
        raise NotImplementedError

    def _current_share(self, x: int, y: int) -> float:
        """Return the LED's current as a share of the most that it can be."""
        raise NotImplementedError

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        """Return the LED's average current at a PWM value of 256."""
        raise NotImplementedError

"""Models of the IS31FL3741, 3743A and 3745."""

from ._interrupts import INTERRUPT_BLOCKS, InterruptingModel
from ._model import PAGING, RESET, spread_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ID = 0xFC
_COMMON = PAGING + ((_ID, _ID, "R"),)


class ScalingModel(InterruptingModel):
    """The base class of chips that have a current scale for each LED."""

    _CONFIG = 0x00  # The global current and the pulls follow this register.
    _SLOTS: int  # how many rows are scanned with SWS at 0
    _SCALING_PAGE: int
    _RESET: int
    _POWER_ON_PULLS: int
    _PEAK: int  # milliamperes times kilohms
    _LIT_TIME: float  # the lit part of a row's slot, in seconds
    _SLOT_TIME: float
    _FAULT_BITS: int  # LEDs in each result register

    #: The voltage of a high level on the bus. The chip is deaf if it is below `logic_level`.
    bus_volts = 3.3

    @property
    def height(self) -> int:
        return min(self._ROWS, self._slots())

    @property
    def logic_level(self) -> float:
        """The lowest voltage that reads as high."""
        return 2.4 if self._function(self._CONFIG) & 0x08 else 1.4

    def scaling(self, x: int, y: int) -> int:
        """Return the scaling register of the LED at ``(x, y)``."""
        page, register = self._pwm_register(x, y)
        return self.register(self._SCALING_PAGE + (page or 0), register)

    def _run_bit(self) -> bool:
        return bool(self._function(self._CONFIG) & 1)

    def _slots(self) -> int:
        return self._SLOTS - (self._function(self._CONFIG) >> 4)

    def _listens(self) -> bool:
        return super()._listens() and self.bus_volts >= self.logic_level

    def _power_on(self) -> None:
        super()._power_on()
        self._memory[None][_ID] = self.address << 1
        self._memory[self._FUNCTION_PAGE][self._CONFIG + 2] = self._POWER_ON_PULLS

    def _derating(self) -> float:
        """Return the share of the current that thermal roll-off leaves."""
        return 1.0

    def _current_share(self, x: int, y: int) -> float:
        scanned = self.height / self._slots()  # Slots without a row waste their time.
        return (
            self._function(self._CONFIG + 1)
            / 255
            * self.scaling(x, y)
            / 255
            * scanned
            * self._derating()
        )

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        peak = (
            self._PEAK / kilohms * self._function(self._CONFIG + 1) / 256 * self.scaling(x, y) / 256
        )
        slots = self._slots()
        return (
            peak * self._derating() * (self._LIT_TIME / self._SLOT_TIME / slots if slots > 1 else 1)
        )

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if page != self._FUNCTION_PAGE:
            super()._store(page, register, value)
            return
        test_before = self._function(self._CONFIG) >> 1 & 3
        if register == self._CONFIG and value >> 4 >= self._SLOTS:
            raise self._error(f"SWS code {value >> 4} is not allowed")
        super()._store(page, register, value)
        if register == self._RESET and value == RESET:
            self._reset()
        elif register == self._CONFIG and value >> 1 & 3 and not test_before:
            self._find_faults(value >> 1 & 3)

    def _fault_conditions(self) -> "tuple[bool, str]":
        """Return whether the conditions of a fault test are met, and what they are."""
        return self._function(self._CONFIG + 1) == 1, "GCC at 01h"

    def _scan_time(self) -> float:
        return self._slots() * self._SLOT_TIME

    def _find_faults(self, test: int) -> None:
        met, conditions = self._fault_conditions()
        self._begin_fault_test(
            met and test != 3, conditions + ", and OSDE 1 or 2", self._scan_time()
        )
        row_size = -(-self._COLUMNS // self._FAULT_BITS)
        results = self._memory[self._FUNCTION_PAGE]
        results[0x03 : 0x03 + row_size * self._ROWS] = bytes(row_size * self._ROWS)
        for x, y in self.open_leds if test == 1 else self.shorted_leds:
            if y < self.height:
                results[0x03 + row_size * y + x // self._FAULT_BITS] |= 1 << x % self._FAULT_BITS
                self._raise_flag(test, test, self.clock())

    def _load(self, page: "int | None", register: int) -> int:
        if page == self._FUNCTION_PAGE and register > 0x02:
            self._check_fault_results_ready()
        return super()._load(page, register)


def _blocks(last_led: int, last_result: int) -> "Any":
    return {
        None: _COMMON,
        0: ((0x01, last_led, "RW"),),
        1: ((0x01, last_led, "RW"),),
        2: ((0x00, 0x02, "RW"), (0x03, last_result, "R"), (0x24, 0x25, "RW"), (0x2F, 0x2F, "W")),
    }


class EighteenColumnModel(ScalingModel):
    ADDRESSES = range(0x20, 0x30)
    _COLUMNS = 18
    _SLOTS = 11
    _SCALING_PAGE = 1
    _FUNCTION_PAGE = 2
    _THERMAL = 0x24  # The clock's register follows this one.
    _RESET = 0x2F
    _POWER_ON_PULLS = 0x33
    _PEAK = 343
    _FAULT_BITS = 6

    #: The die's temperature in degrees Celsius, for thermal roll-off.
    temperature = 25.0

    @property
    def sync(self) -> "str | None":
        return (None, None, "follower", "leader")[self._function(self._THERMAL + 1) >> 6]

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        return self._function(self._CONFIG + 2) >> 4 & 7, self._function(self._CONFIG + 2) & 7

    @property
    def phase_shift(self) -> bool:
        """Whether the 180 degree phase delay is on."""
        return self._function(self._CONFIG + 2) >= 0x80

    @property
    def spread_spectrum(self) -> "tuple[int, float] | None":
        """The clock's spread in percent and its period in seconds, or ``None``."""
        return spread_of(self._function(self._THERMAL + 1))

    def _pwm_register(self, x: int, y: int) -> "tuple[int, int]":
        return 0, 18 * y + x + 1

    def _derating(self) -> float:
        code = self._function(self._THERMAL)
        hot = self.temperature >= (140, 120, 100, 90)[code >> 2 & 3]
        return (1.0, 0.75, 0.55, 0.3)[code & 3] if hot else 1.0


class IS31FL3745(EighteenColumnModel):
    """18 x 8 LEDs."""

    _ROWS = 8
    _BLOCKS = _blocks(0x90, 0x1A)
    _LIT_TIME = 40e-6
    _SLOT_TIME = 41e-6


class IS31FL3743A(EighteenColumnModel):
    """18 x 11 LEDs."""

    _ROWS = 11
    _BLOCKS = _blocks(0xC6, 0x23)
    _LIT_TIME = 33e-6
    _SLOT_TIME = 34.13e-6

    def _fault_conditions(self) -> "tuple[bool, str]":
        lowest = {0x00: 0x0F, 0x30: 0x01}.get(self._function(0x02), 0x100)
        met = lowest <= self._function(0x01) <= 0x40
        return met, "GCC 0Fh-40h with pulls 00h, or 01h-40h with pulls 30h"


class NineSlotModel(ScalingModel):
    """The base class of the IS31FL3741 and 3742A."""

    ADDRESSES = range(0x30, 0x34)
    _SLOTS = 9
    _SCALING_PAGE = 2
    _FUNCTION_PAGE = 4
    _RESET = 0x3F
    _POWER_ON_PULLS = 0x55
    _PEAK = 383
    _LIT_TIME = 32e-6
    _SLOT_TIME = 36e-6
    _FREQUENCIES = {0x0: 29000, 0x3: 3600, 0x7: 1800, 0xB: 900}

    @property
    def pwm_frequency(self) -> int:
        """The PWM frequency in hertz."""
        return self._FREQUENCIES[self._function(0x36)]

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if page == self._FUNCTION_PAGE and register == 0x36 and value not in self._FREQUENCIES:
            raise self._error(f"PWM frequency code {value} is reserved")
        super()._store(page, register, value)


class IS31FL3741(NineSlotModel):
    """39 x 9 LEDs."""

    _COLUMNS = 39
    _ROWS = 9
    _BLOCKS = {
        None: _COMMON + INTERRUPT_BLOCKS,
        0: ((0x00, 0xB3, "RW"),),
        1: ((0x00, 0xAA, "RW"),),
        2: ((0x00, 0xB3, "RW"),),
        3: ((0x00, 0xAA, "RW"),),
        4: ((0x00, 0x02, "RW"), (0x03, 0x2F, "R"), (0x36, 0x36, "RW"), (0x3F, 0x3F, "W")),
    }
    _FAULT_BITS = 8
    _AUTO_CLEAR = 0x10

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        return self._function(0x02) & 7, self._function(0x02) >> 4 & 7

    def _pwm_register(self, x: int, y: int) -> "tuple[int, int]":
        if x >= 30:
            return 1, 0x5A + 9 * y + x - 30
        return (0, 30 * y + x) if y < 6 else (1, 30 * (y - 6) + x)

    def _scan_time(self) -> float:
        return super()._scan_time() * 29000 / self.pwm_frequency

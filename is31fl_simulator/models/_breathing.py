"""Models of the IS31FL3733, 3733B, 3736, 3737 and 3737B."""

from ._breath_profile import BreathProfile
from ._interrupts import INTERRUPT_BLOCKS, InterruptingModel
from ._model import PAGING

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_B_EN = 0x02
_OSD = 0x04


def _blocks(last_led: int, *test_registers: "Any") -> "Any":
    """Return the chip's ``_BLOCKS``, given its last LED register."""
    return {
        None: PAGING + INTERRUPT_BLOCKS,
        0: ((0x00, 0x17, "W"), (0x18, 0x47, "R")),
        1: ((0x00, last_led, "W"),),
        2: ((0x00, last_led, "W"),),
        3: ((0x00, 0x10, "W"), (0x11, 0x11, "R")) + test_registers,
    }


class _BreathingModel(InterruptingModel):
    _ROWS = 12
    _FUNCTION_PAGE = 3
    _AUTO_CLEAR = 0x08
    # Each PFS code has a PWM frequency in hertz, and a row's slot and the shortest breath time in
    # seconds.
    _TIMINGS: "Any" = ((7353, 136e-6, 0.21),)

    @property
    def sync(self) -> "str | None":
        return (None, "leader", "follower", None)[self._function(0x00) >> 6]

    @property
    def pwm_frequency(self) -> int:
        """The PWM frequency in hertz."""
        return self._timing()[0]

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        return self._function(0x0F) & 7, self._function(0x10) & 7

    @property
    def animating(self) -> bool:
        if self._breath_start is None or not self.running:
            return False
        elapsed = self.clock() - self._breath_start
        used = {mode & 3 for mode in self._memory[2]} - {0}
        ends = [self._profile(mode - 1).duration for mode in used]
        return any(end is None or elapsed < end for end in ends)

    def _timing(self) -> "Any":
        return self._TIMINGS[self._function(0x00) >> 3 & 7]

    def _power_on(self) -> None:
        super()._power_on()
        self._latched = bytearray(12)
        self._breath_start: "float | None" = None
        self._in_order = False
        self._flagged: "list[int]" = []

    def _led_address(self, x: int, y: int) -> int:
        return 16 * y + x

    def _pwm_register(self, x: int, y: int) -> "tuple[int, int]":
        return 1, self._led_address(x, y)

    def _switched_on(self, x: int, y: int) -> bool:
        address = self._led_address(x, y)
        return bool(self.register(0, address // 8) >> address % 8 & 1)

    def _level(self, x: int, y: int) -> float:
        if not self._switched_on(x, y):
            return 0
        mode = self.register(2, self._led_address(x, y)) & 3
        start = self._breath_start
        if mode and start is not None:
            return 255 * self._profile(mode - 1).level(self.clock() - start)
        return self.pwm(x, y)

    def _current_share(self, x: int, y: int) -> float:
        return self._function(0x01) / 255

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        return 840 / kilohms * self._function(0x01) / 256 / 12.75

    def _profile(self, index: int) -> BreathProfile:
        registers = self._latched[4 * index : 4 * index + 4]
        if not self._in_order:  # The datasheet warns of a wrong first phase.
            registers[2] &= 0xCF
        return BreathProfile(registers, self._timing()[2])

    def _update_status(self) -> None:
        start = self._breath_start
        if start is not None:
            ends = []
            for index in range(3):  # A comprehension would take another level of a Pico's stack.
                ends.append((self._profile(index).duration, index))
            for end, index in sorted(
                (start + end, index) for end, index in ends if end is not None
            ):
                if end <= self.clock() and index not in self._flagged:
                    self._flagged.append(index)
                    self._raise_flag(4 << index, 0x04, end)
        # Calling the base class's method for this would take another level of a Pico's stack.
        self._expire(self.clock())

    def _store(self, page: "int | None", register: int, value: int) -> None:
        before = self._function(0x00)
        if page == 3 and register == 0x00 and value >> 3 & 7 >= len(self._TIMINGS):
            raise self._error(f"PWM frequency code {value >> 3 & 7} is reserved")
        super()._store(page, register, value)
        if page == 3 and register == 0x00:
            self._configure(value, value & ~before)
        elif page == 3 and register == 0x0E:
            self._latch(value)

    def _configure(self, config: int, risen: int) -> None:
        if not config & _B_EN:
            self._breath_start = None
        elif risen & _B_EN:
            self._breath_start = self.clock()
            self._in_order = False
            self._flagged = []
        elif self._in_order:
            self._check_profiles()
        if risen & _OSD:
            self._find_faults()

    def _latch(self, value: int) -> None:
        if value:
            raise self._error("the time update register takes only 00h")
        self._latched = self._memory[3][0x02:0x0E]
        self._in_order = self._breath_start is not None
        self._check_profiles()

    def _check_profiles(self) -> None:
        for index in range(3):
            profile = self._profile(index)
            if not profile.valid:
                raise self._error(f"breath profile {index + 1} has a code that is unavailable")
            if self.pwm_frequency == 26700 and not profile.off:
                raise self._error("T4 must not be 0 at 26.7 kHz")

    def _find_faults(self) -> None:
        self._begin_fault_test(self._function(0x01) == 1, "GCC at 01h", 12 * self._timing()[1])
        results = self._memory[0]
        for first, flag, leds in (0x18, 1, self.open_leds), (0x30, 2, self.shorted_leds):
            for y in range(self.height):
                for x in range(self.width):
                    # LEDs that are switched off keep their old results.
                    if self._switched_on(x, y):
                        offset, bit = divmod(self._led_address(x, y), 8)
                        results[first + offset] &= ~(1 << bit)
                        if (x, y) in leds:
                            results[first + offset] |= 1 << bit
                            self._raise_flag(flag, flag, self.clock())

    def _load(self, page: "int | None", register: int) -> int:
        if page == 0:
            self._check_fault_results_ready()
        elif page == 3:
            self._reset()
        return super()._load(page, register)


_B_TIMINGS = (
    (8400, 116.875e-6, 0.21),
    (4200, 233.75e-6, 0.42),
    (26700, 37.43e-6, 0.07),
    (2100, 470e-6, 0.84),
    (1050, 940e-6, 1.68),
)


class IS31FL3733(_BreathingModel):
    """16 x 12 LEDs."""

    ADDRESSES = range(0x50, 0x60)
    _COLUMNS = 16
    _BLOCKS = _blocks(0xBF)


class IS31FL3733B(IS31FL3733):
    """An IS31FL3733 with five PWM frequencies."""

    _TIMINGS = _B_TIMINGS


class IS31FL3736(_BreathingModel):
    """8 x 12 LEDs."""

    ADDRESSES = range(0x50, 0x60)
    _COLUMNS = 8
    _BLOCKS = _blocks(0xBE)

    def _led_address(self, x: int, y: int) -> int:
        return 16 * y + 2 * x


class IS31FL3737(_BreathingModel):
    """12 x 12 LEDs."""

    ADDRESSES = 0x50, 0x55, 0x5A, 0x5F
    _COLUMNS = 12
    _BLOCKS = _blocks(0xBD, (0xE0, 0xE3, "W"))
    _TEST_KEY = 0x01

    @property
    def in_test_mode(self) -> bool:
        """Whether the test registers are open, or have stopped the scan."""
        return self._function(0xE0) == self._TEST_KEY or bool(self._function(0xE1))

    def enter_test_mode(self) -> None:
        """Enter the test mode and stop the scan on SW1, as electrical noise can."""
        self._memory[3][0xE0] = self._TEST_KEY
        self._memory[3][0xE1] = 1

    def _led_address(self, x: int, y: int) -> int:
        return 16 * y + (x if x < 6 else x + 2)

    def _level(self, x: int, y: int) -> float:
        return super()._level(x, y) if self._function(0xE1) in (0, y + 1) else 0

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if (page in (1, 2) and register % 8 >= 6 and value) or (page == 0 and value >> 6):
            if page == 0:  # The six bits that have LEDs still take effect.
                super()._store(page, register, value & 0x3F)
            raise self._error(f"{value:02X}h in register {register:02X}h is for no LED")
        if page == 3 and register > 0xE0:
            if self._function(0xE0) != self._TEST_KEY:
                raise self._error(f"register {register:02X}h needs the test key")
            if value and register > 0xE1:
                raise self._error("a trim was changed, which is permanent")
        super()._store(page, register, value)


class IS31FL3737B(IS31FL3737):
    """An IS31FL3737 with five PWM frequencies."""

    _TIMINGS = _B_TIMINGS
    _TEST_KEY = 0xF7

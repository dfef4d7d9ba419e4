"""The model of the IS31FL3729."""

from ._model import RESET, Model, spread_of

_FREQUENCIES = 55000, 32000, 4000, 2000, 1000, 500, 250, 80000


class IS31FL3729(Model):
    """16 x 8 or 15 x 9 LEDs. It has no pages."""

    ADDRESSES = range(0x34, 0x38)
    _FUNCTION_PAGE = None
    _BLOCKS = {
        None: (
            (0x01, 0x8F, "RW"),
            (0x90, 0x9F, "RW"),
            (0xA0, 0xA1, "RW"),
            (0xB0, 0xB2, "RW"),
            (0xB3, 0xC4, "R"),
            (0xCF, 0xCF, "W"),
        )
    }

    #: The voltage of a high level on the bus. The chip is deaf if it is below `logic_level`.
    bus_volts = 3.3

    @property
    def width(self) -> int:
        return 15 if self.height in (1, 9) else 16  # With one row, SW1 to SW9 are all on.

    @property
    def height(self) -> int:
        code = self._function(0xA0) >> 4
        return 9 - code if code <= 8 else 9

    @property
    def logic_level(self) -> float:
        """The lowest voltage that reads as high."""
        return 2.4 if self._function(0xA0) & 0x08 else 1.4

    @property
    def pwm_frequency(self) -> int:
        """The PWM frequency in hertz."""
        return _FREQUENCIES[self._function(0xB2) & 7]

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        return self._function(0xB0) >> 4 & 7, self._function(0xB0) & 7

    @property
    def phase_shift(self) -> bool:
        """Whether the 180 degree phase delay is on."""
        return self._function(0xB0) >= 0x80

    @property
    def spread_spectrum(self) -> "tuple[int, float] | None":
        """The clock's spread in percent and its period in seconds, or ``None``."""
        return spread_of(self._function(0xB1))

    def scaling(self, x: int, y: int) -> int:
        """Return the scaling register of the CS line of the LED at ``(x, y)``."""
        return self._function(0x90 + x)

    def _power_on(self) -> None:
        super()._power_on()
        for register, value in (0xA0, 0x10), (0xB0, 0x33), (0xB2, 0x01):
            self._memory[None][register] = value

    def _listens(self) -> bool:
        return super()._listens() and self.bus_volts >= self.logic_level

    def _run_bit(self) -> bool:
        return bool(self._function(0xA0) & 1)

    def _pwm_register(self, x: int, y: int) -> "tuple[None, int]":
        return None, 16 * y + x + 1

    def _current_share(self, x: int, y: int) -> float:
        return min(self._function(0xA1), 64) / 64 * self.scaling(x, y) / 255

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        duty = 30 / 31.07 / self.height if self.height > 1 else 1
        return 342 / kilohms * self._current_share(x, y) * 255 / 256 * duty

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if register == 0xA1 and value > 0x7F:
            raise self._error("GCC has only seven bits")
        test_before = self._function(0xA0) >> 1 & 3
        super()._store(page, register, value)
        if self.running and self.pwm_frequency / self.height < 100:
            self._warn("the rows were scanned less than 100 times a second, which flickers")
        if register == 0xCF and value == RESET:
            self._reset()
        elif register == 0xA0 and value >> 1 & 3 and not test_before:
            self._find_faults(value >> 1 & 3)

    def _find_faults(self, test: int) -> None:
        self._begin_fault_test(
            0x0F <= self._function(0xA1) <= 0x40 and not self._function(0xB0),
            "GCC from 0Fh to 40h, and B0h at 00h",
            self.height / self.pwm_frequency,
        )
        results = self._memory[None]
        results[0xB3:0xC5] = bytes(18)
        for x, y in self.shorted_leds if test == 2 else self.open_leds:
            if x < self.width and y < self.height:
                results[0xB3 + 2 * y + x // 8] |= 1 << x % 8

    def _load(self, page: "int | None", register: int) -> int:
        if register >= 0xB3:
            self._check_fault_results_ready()
        return super()._load(page, register)

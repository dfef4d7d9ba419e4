"""The model of the IS31FL3717."""

from ._model import RESET, Model

_FREQUENCIES = {1: 32000, 2: 8000, 3: 2000, 4: 1000, 5: 500, 6: 250, 7: 125, 9: 256000}


class IS31FL3717(Model):
    """8 x 8 or 7 x 9 LEDs. It has no pages."""

    ADDRESSES = range(0x34, 0x38)
    _FUNCTION_PAGE = None
    _BLOCKS = {
        None: (
            (0x10, 0x56, "RW"),
            (0xA0, 0xA2, "RW"),
            (0xA4, 0xA4, "RW"),
            (0xB0, 0xB0, "W"),
            (0xB1, 0xB1, "R"),
            (0xEF, 0xEF, "W"),
        )
    }

    @property
    def width(self) -> int:
        return 7 if self.height == 9 else 8

    @property
    def height(self) -> int:
        code = self._function(0xA0) >> 4
        return 9 - code if code <= 8 else 9

    @property
    def pwm_frequency(self) -> int:
        """The PWM frequency in hertz."""
        return _FREQUENCIES[self._function(0xA2)]

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        pulls = self._function(0xA4)
        return (pulls & 7, pulls >> 4 & 7) if pulls & 0x08 else (0, 0)

    @property
    def phase_shift(self) -> bool:
        """Whether the 180 degree phase delay is on."""
        return self._function(0xA4) >= 0x80

    def _power_on(self) -> None:
        super()._power_on()
        for register, value in (0xA0, 0x10), (0xA2, 0x01), (0xA4, 0xA2):
            self._memory[None][register] = value

    def _run_bit(self) -> bool:
        return bool(self._function(0xA0) & 1)

    def _pwm_register(self, x: int, y: int) -> "tuple[None, int]":
        return None, 0x10 + 8 * y + x

    def _current_share(self, x: int, y: int) -> float:
        return self._function(0xA1) / 127

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        lit = 4 / 4.35 if self._function(0xA0) & 0x08 else 32 / 32.82
        duty = lit / self.height if self.height > 1 else 1
        return 350 / kilohms * self._function(0xA1) / 128 * duty

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if register == 0xA1 and value > 0x7F:
            raise self._error("GCC has only seven bits")
        if register == 0xA2 and value not in _FREQUENCIES:
            raise self._error(f"PWM frequency code {value} is reserved")
        if register == 0xA4 and value & 0x77 == 0x77:
            raise self._error("both pulls at code 7 can break the LEDs down")
        if register == 0xA0 and value & 0x08 and self.pwm_frequency != 256000:
            raise self._error("the 6+2-bit mode needs 256 kHz")
        test_before = self._function(0xB0) >> 5 & 3
        super()._store(page, register, value)
        if register == 0xEF and value == RESET:
            self._reset()
        elif register == 0xB0 and value >> 5 & 3 and not test_before:
            self._find_faults(value >> 5 & 3, (value & 15) - 1)

    def _find_faults(self, test: int, row: int) -> None:
        self._begin_fault_test(
            self._function(0xA1) >= 0x0F and not self._function(0xA4) and 0 <= row < self.height,
            "GCC at 0Fh or more, A4h at 00h and a row that is scanned",
            self.height / self.pwm_frequency * 1.09,
        )
        leds = self.shorted_leds if test == 2 else self.open_leds
        self._memory[None][0xB1] = sum(1 << x for x, y in leds if y == row)

    def _load(self, page: "int | None", register: int) -> int:
        if register == 0xB1:
            self._check_fault_results_ready()
        return super()._load(page, register)

"""The model of the IS31FL3730."""

import errno

from ._model import Model


class IS31FL3730(Model):
    """One or two matrices of LEDs that are on or off. The second lies to the right of the first."""

    ADDRESSES = range(0x60, 0x64)
    _FUNCTION_PAGE = None
    _BLOCKS = {None: ((0x00, 0x19, "W"), (0xFF, 0xFF, "W"))}

    #: The level at the audio input, from 0.0 to 1.0.
    audio = 0.0

    @property
    def width(self) -> int:
        return (16 - self.height) * (2 if self._matrices() else 1)

    @property
    def height(self) -> int:
        return 8 - (self._function(0x00) & 3)

    @property
    def row_current(self) -> int:
        """The current of a lit LED, in milliamperes."""
        code = self._function(0x0D) & 15
        return 40 + 5 * code if code < 8 else 5 * (code - 7)

    def pwm(self, x: int, y: int) -> int:
        """Return 255 if the bit of the LED at ``(x, y)`` has been latched, and otherwise 0."""
        second, column = divmod(x, 16 - self.height)
        return 255 * (self._latched[(0x0E if second else 0x01) + column] >> y & 1)

    def read(self, count: int) -> bytearray:
        self._start()
        raise OSError(errno.EIO)  # The chip does not acknowledge a read.

    def _matrices(self) -> int:
        """Return which matrices are on: 0 for the first, 1 for the second, or 3 for both."""
        return self._function(0x00) >> 3 & 3

    def _power_on(self) -> None:
        super()._power_on()
        self._memory[None][0x19] = 0x80
        self._latched = bytearray(0x19)

    def _run_bit(self) -> bool:
        return not self._function(0x00) & 0x80

    def _level(self, x: int, y: int) -> float:
        return 0 if self._matrices() == 1 and x < 16 - self.height else self.pwm(x, y)

    def _current_share(self, x: int, y: int) -> float:
        # The datasheet gives no curve for audio: this is linear.
        gain = (0, 3, 6, 9, 12, 15, 18, -6)[self._function(0x0D) >> 4 & 7]
        loudness = min(1.0, self.audio * 10 ** (gain / 20)) if self._function(0x00) & 0x04 else 1
        return min(self._function(0x19), 128) / 128 * loudness

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        lines = {0: 16 - self.height, 1: self.height, 3: 16}[self._matrices()]
        # In audio mode the current bits are ignored, and a full input gives 40 mA.
        milliamps = 40 if self._function(0x00) & 0x04 else self.row_current
        return milliamps * self._current_share(x, y) * 32 / 33 / lines * 256 / 255

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if register == 0x00 and (value & 0x60 or value >> 3 & 3 == 2):
            raise self._error(f"configuration {value:02X}h is reserved")
        if register == 0x0D and (value & 0x80 or value & 15 == 15):
            raise self._error(f"lighting effect {value:02X}h is reserved")
        super()._store(page, register, value)
        if register == 0x0C:
            self._latched = self._memory[None][:0x19]
        elif register == 0xFF:
            self._reset()

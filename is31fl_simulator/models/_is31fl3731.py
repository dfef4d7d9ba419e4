"""The model of the IS31FL3731."""

from ._model import PAGE_SELECT, Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_STATE = 0x07


def _blocks() -> "Any":
    blocks: "Any" = {frame: ((0x00, 0xB3, "RW"),) for frame in range(8)}
    blocks[None] = ((PAGE_SELECT, PAGE_SELECT, "W"),)
    # A burst may pass over the read-only 07h, as Adafruit's start-up does on real chips.
    blocks[0x0B] = (_STATE, _STATE, "R"), (0x00, 0x0C, "RW"), (0xC2, 0xC2, "W")
    return blocks


class IS31FL3731(Model):
    """16 x 9 LEDs, in eight frames."""

    ADDRESSES = range(0x74, 0x78)
    _COLUMNS = 16
    _ROWS = 9
    _FUNCTION_PAGE = 0x0B
    _BLOCKS = _blocks()

    #: The level at the audio input, from 0.0 to 1.0.
    audio = 0.0
    #: Whether leaving shutdown clears part of each frame, as the application note says it can.
    forgets_on_waking = False

    @property
    def frame(self) -> int:
        """The number of the frame that is showing."""
        return self._showing()[0]

    @property
    def deghost(self) -> bool:
        """Whether ghost prevention is on."""
        return self._function(0xC2) == 0x10

    @property
    def animating(self) -> bool:
        options = self._function(0x05)
        blinks = options & 0x08 and options & 7 and any(self._memory[self.frame][0x12:0x24])
        plays = self._function(0x00) >> 3 & 3 == 1 and not self._movie()[2]
        switch = self._last_switch
        fades = switch and self.clock() - switch[0] < sum(self._fade_times())
        return self.running and bool(blinks or plays or fades)

    def switched_on(self, x: int, y: int) -> bool:
        """Return whether the LED at ``(x, y)`` is switched on in the frame that is showing."""
        return self._bit(0x00, x, y)

    def _power_on(self) -> None:
        super()._power_on()
        noise = self.address
        for frame in range(8):
            for register in range(0xB4):
                noise = (noise * 75 + 74) % 65537
                self._memory[frame][register] = noise & 0xFF
        self._mode_start = 0.0
        self._finish_seen = False
        self._last_switch: "tuple[float, int] | None" = None  # when, and from which frame

    def _listens(self) -> bool:
        return self.sdb

    def _run_bit(self) -> bool:
        return bool(self._function(0x0A) & 1)

    def _on_wake(self) -> None:
        self._mode_start = self.clock()
        if self.forgets_on_waking:
            for frame in range(8):
                self._memory[frame][0x00] = self._memory[frame][0xB3] = 0

    def _on_sdb_fall(self) -> None:
        self._warn("SDB fell without a software shutdown, so the old picture flashes on waking")

    def _bit(self, first: int, x: int, y: int) -> bool:
        return bool(self.register(self.frame, first + 2 * y + x // 8) >> x % 8 & 1)

    def _pwm_register(self, x: int, y: int) -> "tuple[int, int]":
        return 0 if self._function(0x05) & 0x20 else self.frame, 0x24 + 16 * y + x

    def _level(self, x: int, y: int) -> float:
        options = self._function(0x05)
        period = 0.27 * (options & 7) if options & 0x08 else 0
        blinked_off = period and self._bit(0x12, x, y) and self.clock() % period >= period / 2
        if blinked_off or not self.switched_on(x, y):
            return 0
        loudness = self._loudness() if self._function(0x06) & 1 else 1
        return self.pwm(x, y) * self._showing()[1] * loudness

    def _current_share(self, x: int, y: int) -> float:
        return 1.0

    def _full_milliamps(self, x: int, y: int, kilohms: float) -> float:
        return 64.7 / kilohms

    def _loudness(self) -> float:
        """Return the audio level after its gain.

        The datasheet gives no curve, so this is linear, and the AGC brings any sound to full.
        """
        control = self._function(0x0B)
        if control & 0x08:
            return float(self.audio > 0)
        return min(1.0, self.audio * 10 ** (3 * (control & 7) / 20))

    def _fade_times(self) -> "tuple[float, float, float]":
        """Return the seconds of the fade-out, of the dark time and of the fade-in."""
        ramps, control = self._function(0x08), self._function(0x09)
        if not control & 0x10:
            return 0, 0, 0
        return 0.026 * 2 ** (ramps >> 4 & 7), 0.0035 * 2 ** (control & 7), 0.026 * 2 ** (ramps & 7)

    def _fade(self, old: int, new: int, elapsed: float) -> "tuple[int, float]":
        """Return the frame that shows during a fade, and its share of full brightness."""
        out, dark, rise = self._fade_times()
        if elapsed < out:
            return old, 1 - elapsed / out
        return new, min(1, max(0, elapsed - out - dark) / rise) if rise else 1

    def _movie(self) -> "tuple[int, float, bool]":
        """Return auto-play's frame, how far it is faded in, and whether the play is over."""
        first = self._function(0x00) & 7
        loops, count = self._function(0x02) >> 4 & 7, self._function(0x02) & 7 or 8
        hold = 0.011 * (self._function(0x03) & 0x3F or 64)
        steps, elapsed = divmod(self.clock() - self._mode_start, hold + sum(self._fade_times()))
        step = int(steps)
        if loops and step >= loops * count:
            return (first + count) % 8, 1, True
        frame = (first + step % count) % 8
        if elapsed < hold:
            return frame, 1, False
        following = count if step + 1 == loops * count else (step + 1) % count
        return self._fade(frame, (first + following) % 8, elapsed - hold) + (False,)

    def _showing(self) -> "tuple[int, float]":
        """Return the frame that is showing, and its share of full brightness."""
        mode = self._function(0x00) >> 3 & 3
        if mode == 1:
            return self._movie()[:2]
        if mode:
            return min(7, int(8 * self._loudness())), 1
        frame = self._function(0x01) & 7
        switch = self._last_switch
        return self._fade(switch[1], frame, self.clock() - switch[0]) if switch else (frame, 1)

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if page != 0x0B:
            super()._store(page, register, value)
            return
        if register == 0x00 and value != self._function(0x00):
            self._mode_start = self.clock()
            self._finish_seen = False
        elif register == 0x01 and value != self._function(0x01) and self.running:
            out, dark, rise = self._fade_times()
            elapsed = self.clock() - self._last_switch[0] if self._last_switch else 1e9
            if out + dark <= elapsed < out + dark + rise:
                return  # The chip ignores a change of frame during a fade-in.
            if elapsed >= out + dark:
                self._last_switch = (self.clock(), self._function(0x01) & 7) if rise else None
        super()._store(page, register, value)
        if self._function(0x06) & 1 and self._function(0x00) & 0x18:
            raise self._error("audio modulation works only in picture mode")

    def _load(self, page: "int | None", register: int) -> int:
        if page != 0x0B and self.running:
            raise self._error("frame registers can be read only in software shutdown")
        if page == 0x0B and register == _STATE:
            over = self._function(0x00) >> 3 & 3 == 1 and self._movie()[2]
            flag = 0x10 if over and not self._finish_seen else 0
            self._finish_seen = over
            return flag | self.frame
        return super()._load(page, register)

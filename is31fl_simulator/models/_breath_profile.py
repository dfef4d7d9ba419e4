"""Models one auto breath profile, as a level over time."""


class BreathProfile:
    """Decodes a profile's four registers. ``base`` is the shortest time, in seconds."""

    def __init__(self, registers: "bytes | bytearray", base: float) -> None:
        up, down, looping, loops_low = registers
        self.rise = base * (1 << (up >> 5))
        self.hold = base * ((1 << (up >> 1 & 15)) >> 1)
        self.fall = base * (1 << (down >> 5))
        self.off = base * ((1 << (down >> 1 & 15)) >> 1)
        self.ends_lit = looping >> 6 == 1
        self.valid = up >> 1 & 15 <= 8 and down >> 1 & 15 <= 10 and looping >> 6 <= 1
        self._cycle = self.rise + self.hold + self.fall + self.off
        # Positions count from the start of the first loop's rise.
        self._start = (0, self.rise, self.rise + self.hold, -self.off)[looping >> 4 & 3]
        loops = (looping & 15) << 8 | loops_low
        end = loops * self._cycle + (self.rise if self.ends_lit else -self.off)
        self.duration = end - self._start if loops else None

    def level(self, elapsed: float) -> float:
        """Return the share of full brightness, which moves in 128 gamma-corrected steps."""
        if self.duration is not None and elapsed >= self.duration:
            return float(self.ends_lit)
        position = (self._start + elapsed) % self._cycle
        rising = position / self.rise
        falling = (self.rise + self.hold + self.fall - position) / self.fall
        return (int(127 * max(0, min(rising, falling, 1)) + 0.5) / 127) ** 2

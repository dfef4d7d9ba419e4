"""Keeps followers dark while no leader sends a clock.

No datasheet says what a follower does without one. It might stop on one row, and give those LEDs
some twelve times their average current.
"""

from micropython import const

from . import Part
from .settings import read

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host, Sequence

# What is known of the clock that a chip sends.
_OFF = const(0)
_DOUBTFUL = const(1)  # it is about to stop, or a bus error may have stopped it
_STARTING = const(2)  # it runs, and the followers are being woken
_ON = const(3)


def role_of(chip: "Host") -> object:
    return read(chip, "sync") if "sync" in chip._FEATURES else None


def join(chips: "Sequence[Host]") -> None:
    """Put these chips on one line, with any that share a line with them. No traffic."""
    line: "list[SyncLine]" = []
    for chip in chips:
        line += [part for part in SyncLine.of(chip).line if part not in line]
    for part in line:
        part.line = line


class SyncLine(Part):
    ROLE = "sync"

    def __init__(self, chip: "Host") -> None:
        super().__init__(chip)
        self.line = [self]
        self.clock = _ON if self._leads() else _OFF
        self._dark = False  # whether the chip has been shut down for want of a clock

    def before(self, stale: int) -> None:
        if not self._leads():
            self.halt()
        if stale:
            for part in self.line:
                if part is not self and part.clock == _ON and part.chip._stale:
                    part.clock = _DOUBTFUL
        if self.must_wait() and (stale or not self._dark):
            self._dark = True
            self.chip._write_register(self.chip._CONFIG)

    def adjust(self, register: int, value: int) -> int:
        return value & ~1 if register == self.chip._CONFIG and self.must_wait() else value

    def after(self) -> None:
        if self._dark and not self.must_wait():
            self._dark = False
            self.chip._write_register(self.chip._CONFIG)
        if self.clock != _ON and self._leads():
            self.clock = _STARTING
            try:
                self._update_followers()
            finally:
                self.clock = _ON

    def halt(self) -> None:
        if self.clock != _OFF:
            self.clock = _DOUBTFUL
            self._update_followers()
            self.clock = _OFF

    restart = halt

    def _leads(self) -> bool:
        chip = self.chip
        return role_of(chip) == "leader" and chip.enabled and not chip._bus.muted

    def must_wait(self) -> bool:
        clocked = any(part.clock >= _STARTING for part in self.line if part is not self)
        return not clocked and role_of(self.chip) == "follower"

    def _update_followers(self) -> None:
        """Give each its `before` and `after`. One that fails does not hold up the others."""
        failure = None
        for part in self.line:  # not through each_chip, whose module imports this one
            if part is not self and role_of(part.chip) == "follower":
                try:
                    part.chip._apply(lambda: None)
                except (OSError, RuntimeError) as error:
                    failure = failure or error
        if failure:
            raise failure

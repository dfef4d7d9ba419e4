"""Runs a script. This core is the same under CPython and MicroPython."""

import errno
import sys

from .. import _stand_ins, models
from .._stand_ins.timers import Timers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._bench.bench import Bench

REFRESH_SECONDS = 0.04  # seconds between looks at the LEDs
ONLY_CHIPS = "It simulates IS31FL chips, not whole boards."


class Runner:
    """The clock, sleeping, lingering and reloading. A runner adds how to look, and how to end."""

    bench: "Bench"

    def __init__(
        self,
        seconds: "float | None",
        fast: bool,
        real_time: "Callable[[], float]",
        real_sleep: "Callable[[float], None]",
    ) -> None:
        self.fast, self.skipped = fast, 0.0
        self.deadline = real_time() + (seconds or float("inf"))
        self.timers = Timers(self.now, self.report)
        self._seconds, self._real_time, self._real_sleep = seconds, real_time, real_sleep

    def now(self) -> float:
        return self._real_time() + self.skipped

    def sleep(self, seconds: float) -> None:
        """Look at the LEDs, fire timers and keep the deadline meanwhile."""
        wake, next_refresh = self.now() + seconds, 0.0
        while True:
            if self.now() >= next_refresh:
                self.refresh()
                next_refresh = self.now() + REFRESH_SECONDS / 2
            if self.now() >= self.deadline:
                self.time_is_up()
            left = wake - self.now()
            nap = max(0, min(left, REFRESH_SECONDS, max(self.timers.time_to_next(), 0.0001)))
            if self.fast:
                self.skipped += nap
            self._real_sleep(0 if self.fast else nap)
            self.timers.fire()
            if left <= nap:
                return

    def run_to_end(self, program: "Callable[[], object]", watched: bool) -> None:
        """Run it, and again after each ``supervisor.reload()``. Then linger."""
        while True:
            try:
                program()
                break
            except _stand_ins.Reload as reload:
                # To start again after what the simulator lacks would only hide that.
                if self.explain_unsupported(getattr(reload, "__context__", None)):
                    raise reload.__context__ from None  # type: ignore[misc]
                self.timers.running = []
                _stand_ins.free_buses()
                self.sleep(REFRESH_SECONDS)
        # A chip that animates by itself goes on, as a timer does, if someone is watching.
        self.fast = self.fast and bool(self._seconds)  # else it would never end, and be a blur
        while (self._seconds or watched) and self.now() < self.deadline:
            if not (self.timers.running or any(model.animating for model in self.bench.models)):
                return
            self.sleep(REFRESH_SECONDS)

    def explain_unsupported(self, error: "BaseException | None") -> "str | None":
        """What the simulator lacks, if that is why a script failed."""
        missed = self.bench.buses.missed
        absent = "No I2C device" in str(error) or getattr(error, "errno", 0) == errno.ENODEV
        if missed is None or not absent:
            return None
        message = f"The simulator lacks a device at {hex(missed)}. {ONLY_CHIPS}"
        for name in models.__all__:
            if name.startswith("IS31FL") and missed in getattr(models, name).ADDRESSES:
                option = f"--chip {name[len('IS31FL') :]}@{hex(missed)}"
                return f"{message} If it is one of those, name it, as in {option}."
        return message

    def warn(self) -> None:
        """Name what could have harmed a chip, and what broke its rules but was let pass."""
        for model in self.bench.models:
            title = f"{type(model).__name__} at {hex(model.address)}"
            for line in [f"{title}: {hazard}" for hazard in model.hazards] + (model.forgiven or []):
                print("is31fl_simulator:", line, file=sys.stderr)

    def refresh(self) -> None:
        raise NotImplementedError

    def time_is_up(self) -> None:
        raise NotImplementedError

    def report(self, error: BaseException) -> None:
        """Print a script's error, and what the simulator lacks if that is its cause."""
        raise NotImplementedError

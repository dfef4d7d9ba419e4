"""The part of running a script that is the same under CPython and MicroPython."""

import errno
import sys

from .. import _stand_ins, models
from .._stand_ins import board_time
from .._stand_ins.buttons import Buttons, pin_name
from .._stand_ins.timers import Timers
from .hints import Hints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._bench.bench import Bench
    from .._stand_ins.program import Program

REFRESH_SECONDS = 0.04  # the time between refreshes of the picture
ONLY_CHIPS = "It simulates IS31FL chips, not whole boards."
# On a clock that moves only in sleeps, this many polls with no sleep take this long.
_POLLS, _POLL_SECONDS = 50, 0.005


class Runner:
    """Keeps the clock, sleeps, and reloads. A subclass shows the LEDs and ends the run.

    :param real_time: Reads the real clock. With ``None``, the simulated clock is *stepped*: real
        time does not count, and only the script's sleeps and polls move it.
    """

    bench: "Bench"

    def __init__(
        self,
        seconds: "float | None",
        fast: bool,
        real_time: "Callable[[], float] | None",
        real_sleep: "Callable[[float], None]",
    ) -> None:
        self.fast, self.skipped = fast, 0.0
        self.stepped = real_time is None
        self._real_time, self._real_sleep = real_time or (lambda: 0.0), real_sleep
        self._seconds, self.deadline = seconds, self.now() + (seconds or float("inf"))
        self.timers = Timers(self.now, self.report)
        self.buttons = Buttons(self.timers)
        self.keys: "dict[str, tuple[str, ...]]" = {}  # the pins that each key presses
        self.hints = Hints()
        self._polls = 0  # since the last sleep

    def now(self) -> float:
        """Return the simulated time, which is real time plus the sleeps that were skipped."""
        return self._real_time() + self.skipped

    def time_functions(
        self, program: "Program", now: "Callable[[], float]", usual: "dict[str, Any]"
    ) -> "dict[str, Any]":
        """Return the functions that a program's ``time`` gets, in place of the ``usual`` ones."""
        start = self.now()
        functions = board_time.shared_functions(program, dict(usual, sleep=self.sleep))
        functions.update(board_time.tick_functions(self.sleep, lambda: now() - start))
        return dict(functions, monotonic=now, monotonic_ns=lambda: int(now() * 1e9))

    def install_stand_ins(self, time: object, program: "Program") -> None:
        """Put the hardware modules in ``sys.modules``."""
        self._free_hardware = _stand_ins.install(
            time, program, self.bench, self.timers, self.buttons
        )

    def poll(self) -> None:
        """Let time pass for a loop that never sleeps, but keeps reading a clock or a pin."""
        self._polls += 1
        if self._polls >= _POLLS:
            self.sleep(_POLL_SECONDS)

    def sleep(self, seconds: float) -> None:
        """Sleep, and meanwhile refresh the picture, fire timers and watch the deadline."""
        self._polls = 0
        wake, next_refresh = self.now() + seconds, 0.0
        while True:
            if self.now() >= next_refresh:
                self.refresh()
                next_refresh = self.now() + REFRESH_SECONDS / 2
            if self.now() >= self.deadline:
                self.time_is_up()
            left = wake - self.now()
            nap = max(0, min(left, REFRESH_SECONDS, max(self.timers.time_to_next(), 0.0001)))
            if self.fast or self.stepped:
                self.skipped += nap
            self._real_sleep(0 if self.fast else nap)
            self.timers.fire()
            if left <= nap:
                return

    def run_to_end(self, program: "Callable[[], object]", watched: bool) -> None:
        """Run the program, and again after each ``supervisor.reload()``.

        If it leaves a timer, an animation or a key's interrupt running, the run goes on until the
        deadline. With no deadline, it goes on only if the output is ``watched`` on a terminal.
        """
        while True:
            try:
                program()
                break
            except _stand_ins.Reload as reload:
                # A reload after an error that the simulator caused would only hide that error.
                if self.explain_unsupported(getattr(reload, "__context__", None)):
                    raise reload.__context__ from None  # type: ignore[misc]
                self.timers.running = []
                self.buttons.forget_listeners()
                self._free_hardware()
                self.sleep(REFRESH_SECONDS)
        self.timers.fire()  # The program may have scheduled a call.
        while self.has_piped_keys() and self._awaits_key() and self.now() < self.deadline:
            self.sleep(REFRESH_SECONDS)
        # A chip that animates by itself goes on, as a timer does, if someone is watching.
        # With no deadline, a fast run would never end, and would be a blur.
        self.fast = self.fast and bool(self._seconds)
        while (self._seconds or watched) and self.now() < self.deadline:
            animating = any(model.animating for model in self.bench.models)
            if not (self.timers.running or animating or self._awaits_key()):
                return
            self.sleep(REFRESH_SECONDS)

    def has_piped_keys(self) -> bool:
        """Return whether a pipe may still deliver keys."""
        return False

    def _awaits_key(self) -> bool:
        return any(name in self.buttons.interrupts for name in self._mapped_pins())

    def _mapped_pins(self) -> "list[str]":
        return [pin_name(pin) for pins in self.keys.values() for pin in pins]

    def explain_unsupported(self, error: "BaseException | None") -> "str | None":
        """Return what the simulator lacks, if that is why a script failed."""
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
        """Print what could have harmed a chip, and the protocol errors that were let pass."""
        for line in self.bench.buses.mismatches:
            print("is31fl_simulator:", line, file=sys.stderr)
        for model in self.bench.models:
            title = f"{type(model).__name__} at {hex(model.address)}"
            for line in [f"{title}: {hazard}" for hazard in model.hazards] + (model.forgiven or []):
                print("is31fl_simulator:", line, file=sys.stderr)

    def print_hints(self) -> None:
        """Print a hint for each beginner's mistake that raised no error."""
        mapped = self._mapped_pins()
        unmapped = [pin for name, pin in self.buttons.inputs.items() if name not in mapped]
        for message in self.hints.messages(unmapped):
            print("is31fl_simulator:", message, file=sys.stderr)

    def refresh(self) -> None:
        """Show the LEDs as they are now."""
        raise NotImplementedError

    def time_is_up(self) -> None:
        """End the script, because the deadline has passed."""
        raise NotImplementedError

    def report(self, error: BaseException) -> None:
        """Print a script's error, and what the simulator lacks if that is its cause."""
        raise NotImplementedError

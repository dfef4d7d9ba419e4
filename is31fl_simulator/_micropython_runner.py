"""Runs a script under MicroPython's unix port, for what only that has, such as ``framebuf``."""

import sys
import time

from . import _stand_ins
from ._bench import Bench
from ._terminal import plain
from ._timers import Timers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_USAGE = "usage: micropython -m is31fl_simulator script [--seconds N] [--fast] [-- arguments]"


class Run:
    """Prints the LEDs as plain characters whenever the script sleeps."""

    def __init__(self, seconds: float, fast: bool) -> None:
        self._seconds = seconds
        self._fast = fast
        self._start = time.time()
        self._skipped = 0.0
        self._bench = Bench(self._now)
        self._timers = Timers(self._now, sys.print_exception)  # type: ignore[attr-defined]
        self._shown = ""

    def run(self, script: str) -> None:
        functions = _stand_ins.board_time(self._sleep, self._now)
        functions["time"] = self._time
        functions["time_ns"] = lambda: time.time_ns() + int(self._skipped * 1e9)
        functions["localtime"] = lambda when=None: time.localtime(self._time(when))
        functions["gmtime"] = lambda when=None: time.gmtime(self._time(when))
        board_time: "Any" = _stand_ins.Namespace(
            "time", lambda name: getattr(time, name), **functions
        )
        _stand_ins.install(board_time, self._bench, self._timers)
        sys.modules["time"] = board_time
        for name, module in sys.modules.items():
            if name.startswith("circuitpython_is31fl") and hasattr(module, "time"):
                module.time = board_time  # type: ignore[attr-defined]
        sys.path.insert(0, script.rpartition("/")[0])
        with open(script, encoding="utf-8") as file:
            source = file.read()
        if source.startswith("\ufeff"):
            source = source[1:]
        try:
            exec(compile(source, script, "exec"), {"__name__": "__main__", "__file__": script})
            while self._seconds < float("inf") and self._goes_on():
                self._sleep(0.04)
        except KeyboardInterrupt:
            return
        self._look()

    def _goes_on(self) -> bool:
        return bool(self._timers.running) or any(model.animating for model in self._bench.models)

    def _time(self, given: "float | None" = None) -> float:
        return time.time() + self._skipped if given is None else given

    def _now(self) -> float:
        return time.time() - self._start + self._skipped

    def _look(self) -> None:
        text = plain(self._bench.views())
        if text != self._shown:
            self._shown = text
            print(text, end="")

    def _sleep(self, seconds: float) -> None:
        wake = self._now() + seconds
        while True:
            self._look()
            left = wake - self._now()
            nap = max(0, min(left, self._seconds - self._now(), self._timers.time_to_next()))
            if self._fast:
                self._skipped += nap
            else:
                time.sleep(nap)
            self._timers.fire()
            if self._now() >= self._seconds:
                self._seconds = float("inf")
                raise KeyboardInterrupt
            if left <= nap:
                return


def main() -> int:
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    fast, arguments = "--fast" in sys.argv[:end], sys.argv[end + 1 :]
    words = [word for word in sys.argv[1:end] if word != "--fast"]
    seconds = float("inf")
    try:
        if "--seconds" in words:
            at = words.index("--seconds")
            seconds = float(words[at + 1])
            del words[at : at + 2]
        (script,) = words
    except (IndexError, ValueError):
        print(_USAGE, file=sys.stderr)
        return 2
    sys.argv[:] = [script] + arguments
    Run(seconds, fast).run(script)
    return 0

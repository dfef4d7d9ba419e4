"""Runs a script under MicroPython's unix port, for what only that has, such as ``framebuf``."""

import sys
import time

from . import _stand_ins
from ._bench import Bench
from ._terminal import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_USAGE = "usage: micropython -m is31fl_simulator script [--seconds N] [--fast]"


class Run:
    """Prints the LEDs as plain characters whenever the script sleeps."""

    def __init__(self, seconds: float, fast: bool) -> None:
        self._seconds = seconds
        self._fast = fast
        self._start = time.time()
        self._skipped = 0.0
        self._bench = Bench(self._now, [])
        self._shown = ""

    def run(self, script: str) -> None:
        functions = _stand_ins.board_time(self._sleep, self._now)
        board_time: "Any" = _stand_ins.Namespace(lambda name: getattr(time, name), **functions)
        _stand_ins.install(board_time)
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
        except KeyboardInterrupt:
            return
        self._look()

    def _now(self) -> float:
        return time.time() - self._start + self._skipped

    def _look(self) -> None:
        text = plain(self._bench.views())
        if text != self._shown:
            self._shown = text
            print(text, end="")

    def _sleep(self, seconds: float) -> None:
        self._look()
        if self._fast:
            self._skipped += seconds
        else:
            time.sleep(max(0, min(seconds, self._seconds - self._now())))
        if self._now() >= self._seconds:
            self._seconds = float("inf")
            raise KeyboardInterrupt


def main() -> int:
    words = [word for word in sys.argv[1:] if word != "--fast"]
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
    Run(seconds, "--fast" in sys.argv).run(script)
    return 0

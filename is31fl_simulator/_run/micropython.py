"""Runs a script under MicroPython's unix port, for modules such as ``framebuf``."""

import sys
import time

from .. import _stand_ins
from .._bench.bench import Bench
from .._stand_ins.program import Program
from .._views.terminal import as_plain_text
from .runner import Runner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_USAGE = "usage: micropython -m is31fl_simulator script [--seconds N] [--fast] [-- arguments]"


class MicroPythonRunner(Runner):
    """Prints the LEDs as plain characters whenever the script sleeps."""

    def __init__(self, seconds: "float | None", fast: bool) -> None:
        start = time.time()
        super().__init__(seconds, fast, lambda: time.time() - start, time.sleep)
        self.bench = Bench(self.now)
        self._shown = ""

    def run(self, script: str) -> int:
        """Run the script, and return the exit status."""
        self._install()
        sys.path.insert(0, script.rpartition("/")[0])
        with open(script, encoding="utf-8") as file:
            source = file.read()
        if source.startswith("\ufeff"):
            source = source[1:]
        names = {"__name__": "__main__", "__file__": script}
        try:
            self.run_to_end(lambda: exec(compile(source, script, "exec"), dict(names)), False)
            self.refresh()
        except KeyboardInterrupt:
            pass
        except Exception as error:
            self.warn()
            self.report(error)
            return 1
        self.warn()
        self.print_hints()
        return 0

    def refresh(self) -> None:
        text = as_plain_text(self.bench.views())
        if text != self._shown:
            self._shown = text
            print(text, end="")

    def time_is_up(self) -> None:
        self.deadline, self._seconds = float("inf"), None
        raise KeyboardInterrupt

    def report(self, error: BaseException) -> None:
        sys.print_exception(error, sys.stderr)  # type: ignore[attr-defined]
        if self.explain_unsupported(error):
            print(self.explain_unsupported(error), file=sys.stderr)

    def _install(self) -> None:
        program = Program(lambda: True)
        program.is_micropython = True
        usual = {
            "time": self._time,
            "localtime": lambda when: time.localtime(self._time(when)),
            "gmtime": lambda when: time.gmtime(self._time(when)),
            "mktime": time.mktime,
        }
        functions = self.time_functions(program, self.now, usual)
        functions["time_ns"] = lambda: time.time_ns() + int(self.skipped * 1e9)
        board_time: "Any" = _stand_ins.Namespace(
            "time", lambda name: getattr(time, name), **functions
        )
        self.install_stand_ins(board_time, program)
        self.hints.install()
        self.bench.on_generated = self.hints.watch_generated
        self.bench.on_transfer = self.hints.note_transfer
        sys.modules["time"] = board_time
        sys.modules["umachine"] = sys.modules["machine"]
        del sys.modules["keypad"]  # The script may have its own, and no key can be pressed here.
        for name, module in sys.modules.items():
            if name.startswith("circuitpython_is31fl") and hasattr(module, "time"):
                module.time = board_time  # type: ignore[attr-defined]

    def _time(self, given: "float | None" = None) -> float:
        return time.time() + self.skipped if given is None else given


def main() -> int:
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    fast, arguments = "--fast" in sys.argv[:end], sys.argv[end + 1 :]
    words = [word for word in sys.argv[1:end] if word != "--fast"]
    seconds = None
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
    return MicroPythonRunner(seconds, fast).run(script)

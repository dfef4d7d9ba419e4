"""Runs a script under CPython, watching its LEDs until it ends or is ended."""

from __future__ import annotations

import _thread
import os
import runpy
import signal
import sys
import threading
import time
import traceback
from argparse import Namespace
from typing import TYPE_CHECKING

from . import _stand_ins
from ._arguments import parse
from ._bench import Bench
from ._terminal import Screen

if TYPE_CHECKING:
    from ._bench import View

_FRAME = 0.04  # seconds between looks at the LEDs
_GRACE = 2.0  # seconds that a script has to end, once interrupted
_real_time, _real_sleep = time.monotonic, time.sleep


class Run:
    """The script has the main thread, as it expects. LEDs are looked at while it sleeps, when
    frames are whole; a second thread looks, and keeps the deadline, if it does not sleep."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        self._skipped = 0.0
        self._lock = threading.RLock()
        self._screen = Screen(sys.stdout, self._lock)
        self._bench = Bench(self._now, options.faults)
        self._frames: list[tuple[float, list[View]]] = []
        self._views: list[View] = []
        self._last_lit: list[View] = []
        self._last_look = _real_time()
        self._deadline = self._last_look + (options.seconds or float("inf"))
        self._ended: float | None = None
        self._interrupted = self._finished = False

    def run(self) -> int:
        """Returns the exit status."""
        script = self._options.script
        for name, function in _stand_ins.board_time(self._sleep, self._now).items():
            setattr(time, name, function)
        _stand_ins.install(time)
        folder = os.path.dirname(os.path.abspath(script))
        sys.path[:0] = folder, os.path.join(folder, "lib")
        sys.argv = [script]
        sys.stdout = self._screen
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._watch, daemon=True).start()
        failure = None
        try:
            try:
                runpy.run_path(script, run_name="__main__")
            finally:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
        except KeyboardInterrupt:
            pass
        except BaseException as error:
            failure = error
        status = self._finish()
        if isinstance(failure, SystemExit):
            if failure.code:
                raise failure
        elif failure and not isinstance(failure, BrokenPipeError):
            _print_traceback(failure, script)
            return 1
        return status

    def _now(self) -> float:
        return _real_time() + self._skipped

    def _sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        if threading.current_thread() is not threading.main_thread():
            _real_sleep(seconds)
            return
        wake = self._now() + seconds
        while True:
            self._look()
            if self._now() >= self._deadline and not self._interrupted:
                self._on_interrupt()
            left = wake - self._now()
            if self._options.fast:
                self._skipped += max(0, min(left, _FRAME))
            else:
                _real_sleep(max(0, min(left, _FRAME)))
            if left <= _FRAME:
                return

    def _on_interrupt(self, *_: object) -> None:
        """Keep the picture as it is, then let the script tidy up as it would after Ctrl-C."""
        self._interrupted = True
        self._end()
        raise KeyboardInterrupt

    def _watch(self) -> None:
        while self._ended is None:
            _real_sleep(_FRAME)
            if _real_time() - self._last_look > 2 * _FRAME:
                self._look()
            if self._now() >= self._deadline + _FRAME:
                self._end()
        if not self._interrupted:
            _thread.interrupt_main()
        _real_sleep(_GRACE)
        with self._lock:
            if not self._finished:
                os._exit(self._finish())

    def _end(self) -> None:
        with self._lock:
            self._look()
            self._ended = self._ended or self._now()

    def _look(self) -> None:
        with self._lock:
            if self._ended is not None:
                return
            views = self._views = self._bench.views()
            self._last_look = _real_time()
            if any(color and any(color) for view in views for row in view for color in row):
                self._last_lit = views
            if not self._last_lit:
                return  # still starting up
            if self._options.gif and (not self._frames or views != self._frames[-1][1]):
                self._frames.append((self._now(), views))
            try:
                self._screen.show(views)
            except BrokenPipeError:  # as after `| head`
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                self._deadline = 0

    def _finish(self) -> int:
        with self._lock:
            self._finished = self._interrupted = True
            self._end()
            self._screen.finish(self._views)
            sys.stdout.flush()
            problems = [
                f"--{kind} {x},{y} fits no chip that the script constructed"
                for kind, x, y, _ in self._bench.unplanted
            ] + self._save()
            for problem in problems:
                print(f"is31fl_simulator: {problem}", file=sys.stderr)
            return 1 if problems else 0

    def _save(self) -> list[str]:
        png, gif = self._options.png, self._options.gif
        if not (png or gif):
            return []
        if not self._views:
            return ["no picture was saved: the script constructed no chip"]
        from ._pictures import save_gif, save_png

        end = self._ended or 0
        if png:
            save_png(png, self._last_lit or self._views)
        if gif:
            save_gif(gif, self._frames or [(end, self._views)], end)
        return []


def _print_traceback(error: BaseException, script: str) -> None:
    """As Python would print it, without the runner's own frames."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script:
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)
    if isinstance(error, ImportError) and error.name == "framebuf":
        print(f"Only MicroPython has it: micropython -m is31fl_simulator {script}", file=sys.stderr)


def main() -> int:
    if os.name == "nt":
        os.system("")  # turns on the console's escape sequences
    return Run(parse()).run()

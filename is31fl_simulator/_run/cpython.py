"""Runs a script under CPython, and shows its LEDs until it ends or is stopped."""

from __future__ import annotations

import _thread
import os
import random
import runpy
import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING

from .. import _stand_ins
from .._bench.bench import Bench
from .._bench.boards import layouts_of
from .._views.screen import Screen
from . import environment, tracebacks
from .arguments import parse
from .frame_watch import FrameWatch
from .interrupts import Interrupter
from .keyboard import Keyboard
from .runner import REFRESH_SECONDS, Runner

if TYPE_CHECKING:
    from .._views import View
    from .._views.gif import GifWriter

_GRACE = 2.0  # seconds that a script has to end, once interrupted
_STALL = 2.0  # real seconds after which a stepped clock no longer waits for the script
_SCHEDULE_DELAY = 0.01  # real seconds
_MOST_INTERRUPTS = 200  # how often a stepped clock asks for its timers before it moves on
_real_time, _real_sleep = time.monotonic, time.sleep


class CPythonRunner(Runner):
    """Runs the script in the main thread, as it expects.

    The picture is refreshed while the script sleeps. If it never does, that happens between its
    frames, or from a second thread, which also watches the deadline.

    With ``--fast`` and keys from a pipe, the clock is stepped, so that each run is the same.
    """

    def __init__(self, options: Namespace, program: Callable[[], object], script: str = "") -> None:
        keys = dict(getattr(options, "keys", ()))
        stepped = keys and options.fast and not os.isatty(0)
        super().__init__(
            options.seconds, options.fast, None if stepped else _real_time, _real_sleep
        )
        self.keys = keys
        self._keyboard = Keyboard(keys, self.buttons, self.timers, self.stepped)
        self.bench = _make_bench(options, self.now)
        self._options, self._program, self._script = options, program, script
        self._lock = threading.RLock()
        self._screen = Screen(self._lock)
        self._frames = FrameWatch(script)
        self._interrupter = Interrupter(self._fire_while_busy)
        self.timers.is_main_thread = lambda: threading.current_thread() is threading.main_thread()
        self._gif: GifWriter | None = None
        self._sleeping = False
        self._sleep_count = 0
        self._views: list[View] = []
        self._last_lit: list[View] = []
        self._last_refresh = _real_time()
        self._ended: float | None = None
        self._interrupted = self._finished = False

    def run(self) -> int:
        """Run the script, and return the exit status."""
        self._install()
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._watch, daemon=True).start()
        threading.Thread(target=self._step if self.stepped else self._tick, daemon=True).start()
        failure = None
        try:
            try:
                if self.keys:
                    self._keyboard.start()
                self.run_to_end(self._run_program, self._screen.is_terminal)
            finally:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
                self._keyboard.stop()
        except KeyboardInterrupt:
            pass
        except BaseException as error:
            failure = error
        status = self._finish()
        if not failure:  # An error explains more than a hint would.
            self.print_hints()
        if isinstance(failure, SystemExit):
            if not (self._script and self.explain_unsupported(failure)):
                raise failure
            message = [] if isinstance(failure.code, int) else [failure.code]
            print(*message, self.explain_unsupported(failure), sep="\n", file=sys.stderr)
            return failure.code if isinstance(failure.code, int) else 1
        if failure and not isinstance(failure, BrokenPipeError):
            self.report(failure)
            return 1
        return status

    def report(self, error: BaseException) -> None:
        tracebacks.print_script_traceback(error, self._script)
        if explanation := self.explain_unsupported(error):
            print(explanation, file=sys.stderr)

    def explain_unsupported(self, error: BaseException | None) -> str | None:
        for cause in tracebacks.causes(error):
            if found := super().explain_unsupported(cause) or tracebacks.explain_missing_module(
                cause, self._script
            ):
                return found
        return None

    def has_piped_keys(self) -> bool:
        return self._keyboard.is_pipe_open

    def poll(self) -> None:
        if threading.current_thread() is threading.main_thread():
            super().poll()

    def sleep(self, seconds: float) -> None:
        if threading.current_thread() is not threading.main_thread():
            wake = self.now() + seconds
            while self.now() < wake:  # The main thread may skip time meanwhile.
                _real_sleep(max(0, min(wake - self.now(), 0.002 if self.fast else seconds)))
            _real_sleep(0)
            return
        sleeping, self._sleeping = self._sleeping, True
        self._sleep_count += 1
        try:
            super().sleep(seconds)
        finally:
            self._sleeping = sleeping

    def time_is_up(self) -> None:
        if not self._interrupted:
            self._on_interrupt()

    def _install(self) -> None:
        """Replace the clocks, the hardware modules and the terminal's streams."""
        if os.name == "nt":
            os.system("")  # This turns on the console's escape sequences.
        if self._options.gif:
            from .._views.gif import GifWriter

            self._gif = GifWriter(self._options.gif)
        environment.install(self, self._script)
        self._interrupter.install()
        if self.stepped:
            random.seed(0)
        self.bench.on_transfer = self._before_transfer
        self.bench.on_generated = self.hints.watch_generated
        self.hints.install()
        self._screen.install()

    def _run_program(self) -> None:
        try:
            self._program()
        except SystemExit as ending:
            if ending.code:
                raise

    def _before_transfer(self) -> None:
        self.hints.note_transfer()
        with self._lock:  # No transfer may begin while another thread refreshes the picture.
            if self._frames.note_transfer() and self._is_refresh_overdue():
                self.refresh()

    def _is_refresh_overdue(self) -> bool:
        return not self.stepped and _real_time() - self._last_refresh > 2 * REFRESH_SECONDS

    def _tick(self) -> None:
        """Interrupt a busy script for its timers. This runs in a thread of its own."""
        while self._ended is None:
            _real_sleep(min(max(self.timers.time_to_next(), 0.001), 0.01))
            if not self._needs_interrupt():
                continue
            # A firmware runs a scheduled call only at the next loop or branch, so the lines just
            # after schedule() get a moment to run first.
            if self.timers.is_newly_scheduled:
                self.timers.is_newly_scheduled = False
                _real_sleep(_SCHEDULE_DELAY)
            self._interrupt()

    def _needs_interrupt(self) -> bool:
        return self._ended is None and not self._sleeping and self.timers.time_to_next() <= 0

    def _interrupt(self) -> None:
        """Have the main thread fire the timers that are due, unless it is inside a transfer."""
        if self._needs_interrupt():
            self.timers.is_overdue = True
            self._interrupter.request(patience=0.005)

    def _fire_while_busy(self) -> None:
        if not self._sleeping and self._ended is None:
            count = self._sleep_count  # The script itself has not slept, whatever a callback does.
            self.timers.fire()
            self._sleep_count = count

    def _step(self) -> None:
        """Move a stepped clock on while the script neither sleeps nor polls, as in a bare loop.

        This runs in a thread of its own.
        """
        while self._ended is None:
            count = self._sleep_count
            _real_sleep(_STALL)
            while count == self._sleep_count and not self._sleeping and self._ended is None:
                self.refresh()
                if self.now() >= self.deadline:
                    self._end()
                self.skipped += REFRESH_SECONDS / 2
                for _ in range(_MOST_INTERRUPTS):
                    self._interrupt()
                _real_sleep(0.001)

    def _on_interrupt(self, *_: object) -> None:
        """Keep the picture as it is, then let the script tidy up as it would after Ctrl-C."""
        self._interrupted = True
        self._end(cut_off=True)
        raise KeyboardInterrupt

    def _watch(self) -> None:
        """Refresh the picture and watch the deadline. This runs in a thread of its own."""
        while self._ended is None:
            _real_sleep(REFRESH_SECONDS)
            if self._is_refresh_overdue():
                self.refresh()
            if self.now() >= self.deadline + REFRESH_SECONDS:
                self._end()
        if not self._interrupted:
            _thread.interrupt_main()
        _real_sleep(_GRACE)
        with self._lock:
            if not self._finished:
                self._keyboard.stop()
                os._exit(self._finish())

    def _end(self, cut_off: bool = False) -> None:
        """Take the last picture, unless the script was ``cut_off`` in the middle of a frame."""
        with self._lock:
            if (
                not cut_off
                or self._sleeping
                or not self._frames.in_progress(ignore_this_thread=False)
            ):
                self.refresh()
            self._ended = self._ended or self.now()

    def refresh(self) -> None:
        with self._lock:
            if self._ended is not None or self._frames.in_progress(ignore_this_thread=True):
                return
            views = self._views = self.bench.views()
            self._last_refresh = _real_time()
            if any(color and any(color) for _, colors in views for color in colors):
                self._last_lit = views
            if not self._last_lit:
                return  # The script is still starting up.
            if self._gif:
                self._gif.add(self.now(), views)
            try:
                self._screen.show(views)
            except BrokenPipeError:  # The reader has gone, as after `| head`.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                self.deadline = 0

    def _finish(self) -> int:
        """Save the pictures, print the warnings, and return the exit status."""
        with self._lock:
            self._finished = self._interrupted = True
            self._end()
            self._screen.finish(self._views)
            sys.stdout.flush()
            problems = [
                f"--{kind} {x},{y} fits no chip that the script constructed"
                for kind, x, y, _ in self.bench.unused_faults
            ] + self._save()
            self.warn()
            for problem in problems:
                print(f"is31fl_simulator: {problem}", file=sys.stderr)
            return 1 if problems else 0

    def _save(self) -> list[str]:
        """Save the PNG and the GIF, and return a message for each problem."""
        end = self._ended or 0
        if self._gif:
            if self._views and not self._last_lit:
                self._gif.add(end, self._views)
            self._gif.finish(end)
        if (self._options.png or self._gif) and not self._views:
            return ["no picture was saved: the script constructed no chip"]
        if self._options.png:
            from .._views.png import render

            render(self._last_lit or self._views).save(self._options.png, "PNG")
        return []


def _make_bench(options: Namespace, clock: Callable[[], float]) -> Bench:
    board = layouts_of(options.board) if options.board else []
    bench = Bench(clock, options.faults, options.only, options.lenient)
    for model_class, address in options.chips:
        bench.add_chip(model_class, address)
    bench.show_as(board)
    return bench


def _run_script(options: Namespace) -> None:
    folder = os.path.dirname(os.path.abspath(options.script))
    if os.path.join(folder, "lib") not in sys.path:
        sys.path[:0] = folder, os.path.join(folder, "lib")
    if PathFinder.find_spec("keypad", [folder, os.path.join(folder, "lib")]):
        sys.modules.pop("keypad", None)  # A MicroPython program may have a module of that name.
    sys.argv, loaded = [options.script, *options.arguments], set(sys.modules)
    try:
        runpy.run_path(options.script, run_name="__main__")
    except _stand_ins.Reload:
        for name in set(sys.modules) - loaded:  # The script's own modules must be loaded again too.
            if os.path.dirname(getattr(sys.modules[name], "__file__", None) or "") == folder:
                del sys.modules[name]
        raise


def main(words: list[str] | None = None, prog: str = "python -m is31fl_simulator") -> int:
    options = parse(sys.argv[1:] if words is None else words, prog)
    return CPythonRunner(options, lambda: _run_script(options), options.script).run()

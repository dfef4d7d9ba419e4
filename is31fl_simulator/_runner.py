"""Runs a script under CPython, watching its LEDs until it ends or is ended."""

from __future__ import annotations

import _thread
import gc
import os
import runpy
import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING

from . import _clocks, _gifio, _stand_ins
from ._arguments import parse
from ._bench import Bench
from ._screen import Screen
from ._timers import Timers
from ._tracebacks import report

if TYPE_CHECKING:
    from ._gif import GifWriter
    from ._views import View

_FRAME = 0.04  # seconds between looks at the LEDs
_GRACE = 2.0  # seconds that a script has to end, once interrupted
_HEAP = 192 * 1024  # what gc.mem_free() gives: about a Pico's, and never less
_real_time, _real_sleep = time.monotonic, time.sleep


class Run:
    """The script has the main thread, as it expects. LEDs are looked at while it sleeps, when
    frames are whole; a second thread looks, and keeps the deadline, if it does not sleep."""

    def __init__(self, options: Namespace, program: Callable[[], object], script: str = "") -> None:
        self._options, self._program, self._script = options, program, script
        self._skipped = 0.0
        self._lock = threading.RLock()
        self._screen = Screen(self._lock)
        self._fast = options.fast
        self._bench = _make_bench(options, self._now)
        self._timers = Timers(self._now, lambda error: report(error, script))
        self._gif: GifWriter | None = None
        self._sleeping = False
        self._views: list[View] = []
        self._last_lit: list[View] = []
        self._last_look = _real_time()
        self._deadline = self._last_look + (options.seconds or float("inf"))
        self._ended: float | None = None
        self._interrupted = self._finished = False

    def run(self) -> int:
        """Returns the exit status."""
        self._install()
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._watch, daemon=True).start()
        threading.Thread(target=self._tick, daemon=True).start()
        failure = None
        try:
            try:
                self._run_program()
                self._linger()
            finally:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
        except KeyboardInterrupt:
            pass
        except BaseException as error:
            failure = error
        status = self._finish()
        if isinstance(failure, SystemExit):
            raise failure
        if failure and not isinstance(failure, BrokenPipeError):
            report(failure, self._script, self._bench.missed)
            return 1
        return status

    def _install(self) -> None:
        if os.name == "nt":
            os.system("")  # turns on the console's escape sequences
        if self._options.gif:
            from ._gif import GifWriter

            self._gif = GifWriter(self._options.gif)
        if self._fast:
            _clocks.shift_clocks(lambda: self._skipped)
        _clocks.route_asyncio(self._sleep, _FRAME)
        vars(time).update(_stand_ins.board_time(self._sleep, self._now))
        vars(gc).update(mem_free=lambda: _HEAP, mem_alloc=lambda: 0)
        _stand_ins.install(time, self._bench, self._timers)
        sys.modules["gifio"] = _gifio
        self._screen.install()

    def _run_program(self) -> None:
        try:
            self._program()
        except SystemExit as ending:
            if ending.code:
                raise

    def _linger(self) -> None:
        """A chip that animates by itself goes on, as a timer does, if someone is watching."""
        if not self._options.seconds:
            self._fast = False  # it would never end, and be a blur
        while self._ended is None and (self._options.seconds or self._screen.is_terminal):
            if not (self._timers.running or any(model.animating for model in self._bench.models)):
                return
            self._sleep(_FRAME)

    def _now(self) -> float:
        return _real_time() + self._skipped

    def _sleep(self, seconds: float) -> None:
        if seconds < 0:
            raise ValueError("sleep length must be non-negative")
        wake = self._now() + seconds
        if threading.current_thread() is not threading.main_thread():
            while self._now() < wake:  # the main thread may skip ahead
                _real_sleep(max(0, min(wake - self._now(), 0.002 if self._fast else seconds)))
            _real_sleep(0)
            return
        sleeping, self._sleeping = self._sleeping, True
        try:
            self._sleep_until(wake)
        finally:
            self._sleeping = sleeping

    def _sleep_until(self, wake: float) -> None:
        next_look = 0.0
        while True:
            if self._now() >= next_look:
                self._look()
                next_look = self._now() + _FRAME / 2
            if self._now() >= self._deadline and not self._interrupted:
                self._on_interrupt()
            left = wake - self._now()
            nap = max(0, min(left, _FRAME, max(self._timers.time_to_next(), 0.0001)))
            if self._fast:
                self._skipped += nap
            _real_sleep(0 if self._fast else nap)
            self._timers.fire()
            if left <= nap:
                return

    def _tick(self) -> None:
        """While the script is busy, timers break in on it from here."""
        while self._ended is None:
            _real_sleep(0.001 if self._timers.running else 0.02)
            if not self._sleeping:
                self._timers.fire()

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
            if any(color and any(color) for _, colors in views for color in colors):
                self._last_lit = views
            if not self._last_lit:
                return  # still starting up
            if self._gif:
                self._gif.add(self._now(), views)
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
            hazards = [
                f"{type(model).__name__} at {model.address:#x}: {hazard}"
                for model in self._bench.models
                for hazard in model.hazards
            ]
            for problem in hazards + problems:
                print(f"is31fl_simulator: {problem}", file=sys.stderr)
            return 1 if problems else 0

    def _save(self) -> list[str]:
        end = self._ended or 0
        if self._gif:
            if self._views and not self._last_lit:
                self._gif.add(end, self._views)
            self._gif.finish(end)
        if (self._options.png or self._gif) and not self._views:
            return ["no picture was saved: the script constructed no chip"]
        if self._options.png:
            from ._pictures import render

            render(self._last_lit or self._views).save(self._options.png, "PNG")
        return []


def _make_bench(options: Namespace, clock: Callable[[], float]) -> Bench:
    board = []
    if options.board:
        from ._boards import layouts_of

        board = layouts_of(options.board)
    bench = Bench(clock, options.faults, options.only)
    for kind, address in options.chips:
        bench.add_chip(kind, address)
    bench.show_as(board)
    return bench


def _run_script(options: Namespace) -> None:
    folder = os.path.dirname(os.path.abspath(options.script))
    sys.path[:0] = folder, os.path.join(folder, "lib")
    sys.argv = [options.script, *options.arguments]
    runpy.run_path(options.script, run_name="__main__")


def main(words: list[str] | None = None, prog: str = "python -m is31fl_simulator") -> int:
    options = parse(sys.argv[1:] if words is None else words, prog)
    return Run(options, lambda: _run_script(options), options.script).run()

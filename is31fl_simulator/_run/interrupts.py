"""Runs callbacks in the main thread, so that the program stands still meanwhile."""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable
from types import FrameType

from .callers import can_interrupt

# Few programs use these signals. Only the first can wake a thread that waits, as in input().
_SIGNAL = getattr(signal, "SIGURG", None) or signal.SIGBREAK  # type: ignore[attr-defined]


class Interrupter:
    """Lets another thread have a function called between two of the main thread's instructions."""

    def __init__(self, function: Callable[[], None]) -> None:
        self._function = function
        self._done = threading.Event()
        self._is_running = False

    def install(self) -> None:
        signal.signal(_SIGNAL, self._on_signal)

    def request(self, patience: float) -> bool:
        """Ask for the call, and return whether it has been made within ``patience`` seconds."""
        self._done.clear()
        main = threading.main_thread().ident
        if hasattr(signal, "pthread_kill") and main:
            signal.pthread_kill(main, _SIGNAL)
        else:
            signal.raise_signal(_SIGNAL)
        return self._done.wait(patience)

    def _on_signal(self, number: int, frame: FrameType | None) -> None:
        if self._is_running or not can_interrupt(frame):
            return
        self._is_running = True
        try:
            self._function()
            self._done.set()
        finally:
            self._is_running = False

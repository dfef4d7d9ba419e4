"""Reads standard input in a thread, so that the display need not wait for it."""

from __future__ import annotations

import contextlib
import os
import queue
import sys
import threading
import time
from collections.abc import Callable

from ._lines import lines_of

_POLL_SECONDS = 0.05


class InputLines:
    """The lines of standard input. With ``newest_only``, each replaces any that is waiting."""

    def __init__(self, newest_only: bool) -> None:
        self._newest_only = newest_only
        self._queue: queue.Queue[str | None] = queue.Queue(2)
        threading.Thread(target=self._read, daemon=True).start()

    def next(self, meanwhile: Callable[[], None]) -> str | None:
        """Wait for the next line and return it, or return ``None`` at the end of the input."""
        while True:
            time.sleep(0)  # This lets the simulator refresh its picture.
            try:
                return self._queue.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                pass
            meanwhile()

    def waiting(self) -> bool:
        """Return whether another line has arrived."""
        return any(line is not None for line in list(self._queue.queue))

    def _read(self) -> None:
        try:
            # The file is read directly, because sys.stdin's lock would keep the interpreter from
            # ending.
            file = sys.stdin.fileno()
            previous = None
            for line in lines_of(iter(lambda: os.read(file, 4096), b"")):
                if self._newest_only:
                    with contextlib.suppress(queue.Empty):
                        self._queue.get_nowait()
                # Repeats must not pile up behind a line that is scrolling.
                if line != previous or self._queue.empty():
                    self._queue.put(line)
                previous = line
        except (AttributeError, OSError):
            pass  # A closed input counts as ended.
        finally:
            self._queue.put(None)

"""Keeps a display lit through missed transfers and losses of power."""

from __future__ import annotations

import time
from collections.abc import Callable

from circuitpython_is31fl import health
from circuitpython_is31fl._checks.messages import is_bus_error

from ._displays import Display

_CHECK_SECONDS = 0.5  # between two health checks
_RETRY_SECONDS = 0.02
_SILENT_SECONDS = 5  # A chip that does not answer for this long ends the command.


class Keeper:
    """Shows a display, and checks its health while the command waits."""

    def __init__(self, display: Display) -> None:
        self.display = display
        # There is no check before the first show(), because it would blank the old picture.
        self._check_due: float | None = None

    def show(self) -> None:
        """Send the picture, and try again if the chip does not answer."""
        _persist(self.display.show)
        if self._check_due is None:
            self._check_due = time.monotonic() + _CHECK_SECONDS
        self.check()

    def check(self) -> None:
        """Restore any chip that has lost its state, if a check is due."""
        if self._check_due is not None and time.monotonic() >= self._check_due:
            _persist(lambda: health.check(self.display))
            self._check_due = time.monotonic() + _CHECK_SECONDS

    def sleep_until(self, end: float) -> None:
        """Wait until a time of ``time.monotonic``, with any checks that fall due meanwhile."""
        while end - time.monotonic() > _CHECK_SECONDS:
            time.sleep(_CHECK_SECONDS)
            self.check()
        time.sleep(max(0, end - time.monotonic()))


def _persist(action: Callable[[], object]) -> None:
    """Call a function until it meets no bus error, or raise that error after a long silence."""
    give_up = time.monotonic() + _SILENT_SECONDS
    while True:
        try:
            action()
            return
        except BrokenPipeError:  # The simulator's output is closed, which is no bus error.
            raise
        except Exception as error:
            if not is_bus_error(error) or time.monotonic() >= give_up:
                raise
        time.sleep(_RETRY_SECONDS)

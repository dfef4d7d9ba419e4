"""Keeps an animation to its timing, however long each frame takes to send."""

import time


class Pace:
    def __init__(self) -> None:
        self._due = time.monotonic()

    def restart(self) -> None:
        """Measure the next wait from now."""
        self._due = time.monotonic()

    def wait(self, seconds: float) -> None:
        """Sleep until ``seconds`` after the last wait was due. Lost time is not made up later."""
        now = time.monotonic()
        self._due = max(self._due + seconds, now)
        time.sleep(self._due - now)

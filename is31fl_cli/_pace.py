"""Keeps an animation to its timing, however long each frame takes to send."""

import time

from ._keeper import Keeper


class Pace:
    def __init__(self, keeper: Keeper) -> None:
        self._keeper = keeper
        self._due = time.monotonic()

    def restart(self) -> None:
        """Measure the next wait from now."""
        self._due = time.monotonic()

    def wait(self, seconds: float) -> None:
        """Sleep until ``seconds`` after the last wait was due. Lost time is not made up later."""
        self._due = max(self._due + seconds, time.monotonic())
        self._keeper.sleep_until(self._due)

"""The job queue on CPython, where a thread waits for a display that another thread is using.

Signal handlers cannot wait, because they run on top of the call that they interrupt. So each
thread still has a queue. It serves all chips, since they may share the bus whose lock is held.
"""

import threading

from .. import _types
from . import jobs
from .jobs import JobQueue


class SharedLock:
    """A lock that can be merged with others.

    A panel and its chips end up with one lock, and so do synchronized chips. With separate locks,
    a signal handler and a thread could take them in opposite orders, and wait for ever.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._merged_into: "SharedLock | None" = None

    def __reduce__(self) -> "tuple[type, tuple[()]]":
        return SharedLock, ()  # A copy of a display gets a new lock.

    def hold(self, function: "_types.Callable[..., None]", *arguments: object) -> None:
        """Wait for the lock, and call a function while holding it."""
        while True:
            root = self._root()
            with root._lock:
                if not root._merged_into:  # It may have been merged during the wait.
                    return function(*arguments)

    def merge(self, other: "SharedLock") -> None:
        """Make both stand for one lock from now on."""

        def link() -> None:
            if other._root() is not self._root():
                other._root()._merged_into = self._root()

        self.hold(other.hold, link)

    def _root(self) -> "SharedLock":
        lock = self
        while lock._merged_into:
            lock = lock._merged_into
        return lock


class _ThreadQueue(JobQueue, threading.local):
    """A queue that has separate contents in each thread."""

    def __reduce__(self) -> "str | tuple[type, tuple[()]]":
        # A copy of a chip uses the same queue, and a copy of a panel gets a new one.
        return "_CHIP_QUEUE" if self is _CHIP_QUEUE else (_ThreadQueue, ())


_CHIP_QUEUE = _ThreadQueue()


def locked(function: "_types.JobFunction") -> "_types.JobFunction":
    """Make a function hold the lock of its first argument, a chip or panel, while it runs."""

    def with_lock(display: "_types.Hardware", *arguments: object) -> None:
        display._job_lock.hold(function, display, *arguments)

    return with_lock  # type: ignore[return-value]


def one_at_a_time(function: "_types.JobFunction") -> "_types.JobFunction":
    """Make each call of a function a job, which runs while it holds its display's lock."""
    return jobs.one_at_a_time(locked(function))


def add_queue(display: "_types.Hardware", chips: "_types.Sequence[_types.Chip]" = ()) -> None:
    """Give a queue and a lock to a new chip, or to a new panel of ``chips``."""
    display._job_queue = _ThreadQueue() if chips else _CHIP_QUEUE
    display._job_lock = chips[0]._job_lock if chips else SharedLock()
    for chip in chips[1:]:
        display._job_lock.merge(chip._job_lock)

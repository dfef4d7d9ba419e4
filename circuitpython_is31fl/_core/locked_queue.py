"""The job queue on a MicroPython that has threads, where one thread at a time runs jobs.

A Pico runs a thread on its second core with no global lock, so not even a list is safe to share.
"""

from _thread import allocate_lock, get_ident

from .jobs import JobQueue

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

# One lock serves every queue, so no two threads can take locks in opposite orders.
_lock = allocate_lock()
# These are the thread that holds the lock, and the call that took it.
_thread_in_lock: "int | None" = None
_call_in_lock: object = None


class LockedQueue(JobQueue):
    """A queue for which another thread waits. A timer on the thread that has it is queued."""

    def lock(self, call: object) -> None:
        global _thread_in_lock, _call_in_lock
        if _thread_in_lock != get_ident():
            # MicroPython runs a timer or raises Ctrl-C only at a jump, and these lines have none.
            _lock.acquire()
            _thread_in_lock, _call_in_lock = get_ident(), call

    def unlock(self, call: object) -> None:
        global _thread_in_lock, _call_in_lock
        if _call_in_lock is call:
            _thread_in_lock = _call_in_lock = None
            _lock.release()

    def is_busy(self) -> bool:
        return _thread_in_lock == get_ident() and bool(self.busy)

    def values_set(self, display: "_types.Hardware", name: object) -> "list[_types.Unchecked]":
        # Another thread's jobs will have run before any of the caller's does.
        if not self.jobs or _thread_in_lock not in (None, get_ident()):
            return []
        call = object()
        try:
            self.lock(call)
            values = super().values_set(display, name)
            self.unlock(call)
        except BaseException:
            self.unlock(call)
            raise
        return values


_CHIP_QUEUE = LockedQueue()


def add_queue(display: "_types.Hardware", chips: "_types.Sequence[_types.Chip]" = ()) -> None:
    """Give a queue to a new chip, or to a new panel of ``chips``."""
    display._job_queue = LockedQueue() if chips else _CHIP_QUEUE

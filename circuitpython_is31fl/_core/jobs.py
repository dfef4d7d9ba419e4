"""The job queue, which keeps a timer or a signal handler out of the middle of another call.

A job is a function that changes a display's state and writes it to the chips. Jobs run one at a
time, so no other code has to expect an interruption half way through a change.
"""

import sys

from micropython import const

from .. import _types

_RUNNER = const(0)  # the only key of JobQueue.busy
_BACKLOG = const(8)  # With this many jobs in the queue, a new job replaces those that it outdates.

# MicroPython's threads share the queues, and a Pico runs a thread on its second core with no global
# lock, so not even a list is safe to share. One lock serves every queue, so that no two threads can
# take locks in opposite orders. On CPython, each thread has queues of its own.
try:
    from _thread import allocate_lock, get_ident

    _thread_lock = None if sys.implementation.name == "cpython" else allocate_lock()
except ImportError:  # This build has no threads.
    _thread_lock = None
# These are the thread that holds the lock, and the call that took it.
_thread_in_lock: "int | None" = None
_call_in_lock: object = None


def _lock(call: object, thread: "int | None") -> None:
    """Keep other threads out until `_unlock`. A timer on the thread with the lock does not wait.

    The caller passes its thread's id, because ``get_ident()`` allocates memory on some ports.
    """
    global _thread_in_lock, _call_in_lock
    if _thread_lock and _thread_in_lock != thread:
        # A microcontroller runs a timer or raises Ctrl-C only at a jump, and these lines have none.
        # The unix port can raise Ctrl-C between them, which leaves the lock held.
        _thread_lock.acquire()
        _thread_in_lock, _call_in_lock = thread, call


def _unlock(call: object) -> None:
    """Let other threads in, if this call is the one that took the lock."""
    global _thread_in_lock, _call_in_lock
    if _thread_lock and _call_in_lock is call:
        _thread_in_lock = _call_in_lock = None
        _thread_lock.release()


class JobQueue:
    """The jobs that wait for all chips, or for a panel. `one_at_a_time` runs them."""

    def __init__(self) -> None:
        # A job stays in this list until it has finished.
        self.jobs: "list[_types.QueuedJob]" = []
        # This holds the call that is running a job, if there is one. It is a dict, because
        # setdefault tests and sets in one step that a timer cannot interrupt.
        self.busy: "dict[int, object]" = {_RUNNER: None}
        del self.busy[_RUNNER]  # The dict keeps its room, so it works even when the heap is full.

    def is_busy(self) -> bool:
        """Return whether the caller has interrupted a job, so that its own will have to wait."""
        return (not _thread_lock or _thread_in_lock == get_ident()) and bool(self.busy)

    def values_set(self, display: "_types.Hardware", name: object) -> "list[_types.Unchecked]":
        """Return the values that unfinished jobs give to a display's setting, oldest first."""
        # Another thread's jobs will have run before any of the caller's does.
        if not self.jobs or (_thread_lock and _thread_in_lock not in (None, get_ident())):
            return []
        call = object()
        try:
            _lock(call, _thread_lock and get_ident())
            jobs = self.jobs[:]
            _unlock(call)
        except BaseException:
            _unlock(call)
            raise
        return [
            sets[1]
            for _, owner, _, _, sets in jobs
            if owner is display and sets and sets[0] == name
        ]

    def drop_outdated(self, job: "_types.QueuedJob") -> None:
        """Drop the waiting jobs that set just what a new job sets, or that are the same call."""
        effect = _effect(job)
        for old in self.jobs[1:]:  # The first job may be running.
            if _effect(old) == effect:
                try:
                    self.jobs.remove(old)
                except ValueError:
                    pass  # An interrupting call has already run it, or dropped it.

    def abandon(self, job: "_types.QueuedJob", call: object) -> None:
        """Drop the job of a call that an exception has ended, and let go of the queue.

        This must allocate nothing, because that exception may be a ``MemoryError``.
        """
        if self.busy.setdefault(_RUNNER, call) is call:
            # A panel's show() does not look into its chips' queue, but does serve a stale chip.
            for _, owner, _, _, _ in self.jobs:
                owner._stale = True
            if job in self.jobs:
                self.jobs.remove(job)
            del self.busy[_RUNNER]


def _effect(job: "_types.QueuedJob") -> object:
    """Return a value that is equal for two jobs if the later one makes the earlier needless."""
    _, display, function, arguments, sets = job
    if not sets:
        return display, function, arguments
    name, value = sets
    return display, function, [field for field, _ in value or ()] if name == "fields" else name


def one_at_a_time(function: "_types.JobFunction") -> "_types.JobFunction":
    """Make each call of a function a job in the queue of its first argument, a chip or panel.

    The call adds its job. If it has interrupted another job, it then returns at once. Otherwise it
    runs every job in the queue, and raises the first error. After Ctrl-C, any jobs that are left
    wait for the next ``show()``.

    The keyword ``sets=(name, value)`` says what the job will set. The caller can then read the
    value back with `JobQueue.values_set` before the job has run. If jobs come faster than the bus
    can take them, a job replaces the waiting ones that set the same name.
    """

    # The loop is here and not in JobQueue, because each level of calls counts on MicroPython.
    def call(display: "_types.Hardware", *arguments: object, sets: "_types.Sets" = None) -> None:
        queue: JobQueue = display._job_queue  # type: ignore[assignment]
        jobs, this_call, running = queue.jobs, object(), None
        job = this_call, display, function, arguments, sets  # No two jobs are equal.
        thread = _thread_lock and get_ident()
        try:
            _lock(this_call, thread)
            if len(jobs) >= _BACKLOG:
                queue.drop_outdated(job)
            jobs.append(job)
            while jobs and queue.busy.setdefault(_RUNNER, this_call) is this_call:
                if jobs:  # An interrupting call may just have run them all.
                    running = _, owner, action, values, _ = jobs[0]
                    action(owner, *values)
                    running, jobs[:1] = None, []
                # Letting go before the loop looks again means that no new job can be missed.
                del queue.busy[_RUNNER]
            _unlock(this_call)
        except BaseException as error:  # Ctrl-C could land inside a finally clause.
            _lock(this_call, thread)
            if running and isinstance(error, Exception):
                del jobs[0]
                del queue.busy[_RUNNER]
                _unlock(this_call)
                if jobs:
                    _run_the_rest(display)
            else:
                queue.abandon(job, this_call)
                _unlock(this_call)
            raise

    return call  # type: ignore[return-value]


def _run_the_rest(display: "_types.Hardware") -> None:
    """Run the jobs that were waiting behind one that failed. Its error says more than theirs."""
    try:
        one_at_a_time(lambda display: None)(display)
    except Exception:
        pass


# Chips share a queue because they may share a bus, and some ports run a timer during a transfer.
_CHIP_QUEUE = JobQueue()


def add_queue(display: "_types.Hardware", chips: "_types.Sequence[_types.Chip]" = ()) -> None:
    """Give a queue to a new chip, or to a new panel of ``chips``."""
    display._job_queue = JobQueue() if chips else _CHIP_QUEUE
    display._stale = True  # JobQueue.abandon then finds room for this attribute.

"""The job queue, which keeps a timer or a signal handler out of the middle of another call.

A job is a function that changes a display's state and writes it to the chips. Jobs run one at a
time, so no other code has to expect an interruption half way through a change.
"""

from micropython import const

from . import ON_CPYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_RUNNER = const(0)  # the only key of JobQueue.busy
_BACKLOG = const(8)  # With this many jobs in the queue, a new job replaces those that it outdates.


# These four serve where no two threads share a queue. MicroPython's threads need the real lock.
def lock(call: object) -> None:
    pass


def unlock(call: object) -> None:
    pass


def this_thread_has_lock() -> bool:
    return True


def other_thread_has_lock() -> bool:
    return False


if not ON_CPYTHON:
    try:
        from .queue_lock import lock, other_thread_has_lock, this_thread_has_lock, unlock
    except ImportError:
        pass  # This build has no threads.


class JobQueue:
    """The jobs that wait for all chips, or for a panel. `one_at_a_time` runs them."""

    def __init__(self) -> None:
        # A job stays in this list until it has finished.
        self.jobs: "list[_types.QueuedJob]" = []
        # This holds the call that is running a job, if there is one. It is a dict, because
        # setdefault tests and sets in one step that a timer cannot interrupt.
        self.busy: "dict[int, object]" = {}

    def is_busy(self) -> bool:
        """Return whether the caller has interrupted a job, so that its own will have to wait."""
        return this_thread_has_lock() and bool(self.busy)

    def values_set(self, display: "_types.Hardware", name: object) -> "list[_types.Unchecked]":
        """Return the values that unfinished jobs give to a display's setting, oldest first."""
        # Another thread's jobs will have run before any of the caller's does.
        if not self.jobs or other_thread_has_lock():
            return []
        call = object()
        try:
            lock(call)
            jobs = self.jobs[:]
            unlock(call)
        except BaseException:
            unlock(call)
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
        """Drop the job of a call that an exception has ended, and let go of the queue."""
        if self.busy.setdefault(_RUNNER, call) is call:
            # A panel's show() does not look into its chips' queue, but does serve a stale chip.
            for _, owner, _, _, _ in self.jobs:
                owner._stale = True
            if job in self.jobs:
                self.jobs.remove(job)
            self.busy.clear()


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
        try:
            lock(this_call)
            if len(jobs) >= _BACKLOG:
                queue.drop_outdated(job)
            jobs.append(job)
            while jobs and queue.busy.setdefault(_RUNNER, this_call) is this_call:
                if jobs:  # An interrupting call may just have run them all.
                    running = _, owner, action, values, _ = jobs[0]
                    action(owner, *values)
                    running, jobs[:1] = None, []
                # Letting go before the loop looks again means that no new job can be missed.
                queue.busy.clear()
            unlock(this_call)
        except BaseException as error:  # Ctrl-C could land inside a finally clause.
            lock(this_call)
            if running and isinstance(error, Exception):
                del jobs[0]
                queue.busy.clear()
                unlock(this_call)
                if jobs:
                    _run_the_rest(display)
            else:
                queue.abandon(job, this_call)
                unlock(this_call)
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

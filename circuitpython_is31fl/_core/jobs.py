"""The job queue, which keeps a timer or a signal handler out of the middle of another call.

A job is a function that changes a display's state and writes it to the chips. Jobs run one at a
time, so no other code has to expect an interruption half way through a change.
"""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_RUNNER = const(0)  # the only key of JobQueue.busy


class JobQueue:
    """The jobs that wait for a display, or for several that share it. `one_at_a_time` runs them."""

    def __init__(self) -> None:
        # A job stays in this list until it has finished.
        self.jobs: "list[_types.QueuedJob]" = []
        # This holds the call that is running a job, if there is one. It is a dict, because
        # setdefault tests and sets in one step that nothing can interrupt.
        self.busy: "dict[int, object]" = {}

    def values_set(self, display: "_types.Hardware", name: str) -> "list[_types.Unchecked]":
        """Return the values that unfinished jobs give to a display's setting, oldest first."""
        return [
            sets[1]
            for owner, _, _, sets in self.jobs[:]
            if owner is display and sets and sets[0] == name
        ]

    def abandon(self, job: "_types.QueuedJob", call: object) -> None:
        """Drop the job of a call that an exception has ended, and let go of the queue."""
        if self.busy.setdefault(_RUNNER, call) is call:
            for unfinished in self.jobs:
                unfinished[0]._stale = True
            if job in self.jobs:
                self.jobs.remove(job)
            self.busy.clear()


def one_at_a_time(function: "_types.JobFunction") -> "_types.JobFunction":
    """Make each call of a function a job in the queue of its first argument, a chip or panel.

    The call adds its job. If it has interrupted another job, it then returns at once. Otherwise it
    runs every job in the queue, and raises the first error. After Ctrl-C, any jobs that are left
    wait for the next ``show()``.

    The keyword ``sets=(name, value)`` says what the job will set, so that the caller can read
    the value back with `JobQueue.values_set` before the job has run.
    """

    # The loop is here and not in JobQueue, because each level of calls counts on MicroPython.
    def call(display: "_types.Hardware", *arguments: object, sets: "_types.Sets" = None) -> None:
        queue: JobQueue = display._job_queue  # type: ignore[assignment]
        job = display, function, arguments, sets
        jobs, this_call, running = queue.jobs, object(), None
        try:
            # A fast timer would otherwise fill the heap with identical calls of show().
            if len(jobs) < 2 or jobs[-1] != job:
                jobs.append(job)
            while jobs and queue.busy.setdefault(_RUNNER, this_call) is this_call:
                if jobs:  # An interrupting call may just have run them all.
                    running = owner, action, values, _ = jobs[0]
                    action(owner, *values)
                    running, jobs[:1] = None, []
                # Letting go before the loop looks again means that no new job can be missed.
                queue.busy.clear()
        except BaseException as error:  # Ctrl-C could land inside a finally clause.
            if running and isinstance(error, Exception):
                del jobs[0]
                queue.busy.clear()
                if jobs:
                    _run_the_rest(display)
            else:
                queue.abandon(job, this_call)
            raise

    return call  # type: ignore[return-value]


def _run_the_rest(display: "_types.Hardware") -> None:
    """Run the jobs that were waiting behind one that failed. Its error says more than theirs."""
    try:
        one_at_a_time(lambda display: None)(display)
    except Exception:
        pass


def add_queue(display: "_types.Hardware", chips: "_types.Sequence[_types.Chip]" = ()) -> None:
    """Give a new chip or panel its queue. Only CPython's version needs a panel's ``chips``."""
    display._job_queue = JobQueue()


def share_queue(displays: "_types.Sequence[_types.Hardware]") -> None:
    """Give several displays one queue, so that a job of one of them may use the others."""
    queues = [display._job_queue for display in displays if display._job_queue]
    busiest = max(queues, key=lambda queue: len(queue.jobs))
    for display in displays:
        display._job_queue = busiest

"""The job queue, which keeps a timer or a signal handler out of the middle of another call.

A job is a function that changes a display's state and writes it to the chips. Jobs run one at a
time, so no other code has to expect an interruption half way through a change.
"""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_RUNNER = const(0)  # the only key of JobQueue._runner


class JobQueue:
    """Runs jobs in order. A job that arrives during another is run by the interrupted call."""

    def __init__(self) -> None:
        # A job stays in this list until it has finished.
        self.jobs: "list[_types.QueuedJob]" = []
        # The call that is running a job is kept in a dict, because setdefault tests and sets in
        # one step that nothing can interrupt.
        self._runner: "dict[int, object]" = {}

    @property
    def busy(self) -> bool:
        """Whether a job is running, which means that the caller has interrupted it."""
        return bool(self._runner)

    def run(self, job: "_types.QueuedJob") -> None:
        """Add a job. Then, unless the queue is busy, run every job and raise the first error."""
        jobs, runner, this_call, failure = self.jobs, self._runner, object(), None
        try:
            # A fast timer would otherwise fill the heap with identical calls of show().
            if len(jobs) < 2 or jobs[-1] != job:
                jobs.append(job)
            while jobs and runner.setdefault(_RUNNER, this_call) is this_call:
                if jobs:  # An interrupting call may just have run them all.
                    error = self._error_of(jobs[0])
                    failure = failure or error
                    del jobs[0]
                # Letting go before the loop looks again means that no new job can be missed.
                runner.clear()
        except BaseException:  # Ctrl-C could land inside a finally clause, and cut it short.
            self._abandon(job, this_call)
            raise
        if failure:
            raise failure

    def values_set(self, display: "_types.Hardware", name: str) -> "list[_types.Unchecked]":
        """Return the values that unfinished jobs give to a display's setting, oldest first."""
        return [
            sets[1]
            for owner, _, _, sets in self.jobs[:]
            if owner is display and sets and sets[0] == name
        ]

    def _error_of(self, job: "_types.QueuedJob") -> "Exception | None":
        """Run a job, and return its error so that the jobs after it can still run."""
        try:
            self._execute(job)
        except Exception as error:
            return error
        return None

    def _execute(self, job: "_types.QueuedJob") -> None:
        display, function, arguments, _ = job
        function(display, *arguments)

    def _abandon(self, job: "_types.QueuedJob", call: object) -> None:
        """Drop the job of a call that Ctrl-C has ended. Other jobs wait for the next show()."""
        if self._runner.setdefault(_RUNNER, call) is call:
            for unfinished in self.jobs:
                unfinished[0]._stale = True
            if job in self.jobs:
                self.jobs.remove(job)
            self._runner.clear()


def one_at_a_time(function: "_types.JobFunction") -> "_types.JobFunction":
    """Make each call of a function a job in the queue of its first argument, a chip or panel.

    The keyword ``sets=(name, value)`` says what the job will set, so that the caller can read
    the value back with `JobQueue.values_set` before the job has run.
    """

    def enqueue(display: "_types.Hardware", *arguments: object, sets: "_types.Sets" = None) -> None:
        display._job_queue.run((display, function, arguments, sets))  # type: ignore[union-attr]

    return enqueue  # type: ignore[return-value]


def add_queue(display: "_types.Hardware", chips: "_types.Sequence[_types.Chip]" = ()) -> None:
    """Give a new chip or panel its queue. Only CPython's version needs a panel's ``chips``."""
    display._job_queue = JobQueue()


def share_queue(displays: "_types.Sequence[_types.Hardware]") -> None:
    """Give several displays one queue, so that a job of one of them may use the others."""
    queues = [display._job_queue for display in displays if display._job_queue]
    busiest = max(queues, key=lambda queue: len(queue.jobs))
    for display in displays:
        display._job_queue = busiest

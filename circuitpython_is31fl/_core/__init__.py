"""The canvas, the chip and the bus, which every display is built on.

This module picks the protection against interrupting calls that the interpreter needs.
``one_at_a_time`` makes a function a job. On CPython that has two halves: ``queued`` keeps signal
handlers out, and ``locked`` keeps other threads out. A job that calls a chip's ``show()`` is only
``queued``, because a subclass may wait there for a lock of its own.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

ON_CPYTHON = sys.implementation.name == "cpython"

# The simulator learns of displays here. Each function is called with a new panel once it is
# built, and with ``(chip, i2c, address, shutdown_pin)`` before a new chip first uses its bus.
watchers: "list[_types.Callable[..., None]]" = []

if TYPE_CHECKING or ON_CPYTHON:
    from .desktop import accept_any_integers, pack_into  # noqa: F401
    from .jobs import one_at_a_time as queued  # noqa: F401
    from .threads import add_queue, locked, one_at_a_time  # noqa: F401

    watchers.append(accept_any_integers)
else:
    from struct import pack_into  # noqa: F401

    def locked(job: "_types.JobFunction") -> "_types.JobFunction":
        return job

    if sys.implementation.name == "circuitpython":
        # CircuitPython has no timers, signal handlers or threads, so its jobs need no queue.

        def add_queue(*arguments: object) -> None:
            pass

        one_at_a_time = locked
    else:
        from .jobs import add_queue, one_at_a_time  # noqa: F401

    queued = one_at_a_time

"""Waits for a bus that someone else has locked."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import LockingI2C


def lock(i2c: "LockingI2C", waiting: "list[object]") -> None:
    """Wait as ``I2CDevice`` does, but not for ever.

    While ``waiting`` has an item, other drivers come here too, and yield before they try the
    lock. Otherwise a busy thread would take it again before this one ever ran.
    """
    now = getattr(time, "monotonic", None) or time.time  # MicroPython has only the second
    start = now()
    waiting.append(i2c)
    try:
        while True:
            time.sleep(0)
            late = now() - start > 1
            if i2c.try_lock():
                return
            if late:
                from .._checks.errors import still_locked

                raise still_locked()
    finally:
        waiting.pop()

"""The lock around the job queues on a MicroPython that has threads.

A Pico runs a thread on its second core with no global lock, so not even a list is safe to share.
"""

from _thread import allocate_lock, get_ident

# One lock serves every queue, so no two threads can take locks in opposite orders.
_lock = allocate_lock()
# These are the thread that holds the lock, and the call that took it.
_thread_in_lock: "int | None" = None
_call_in_lock: object = None


def lock(call: object) -> None:
    """Keep other threads out until `unlock`. A timer on the thread with the lock does not wait."""
    global _thread_in_lock, _call_in_lock
    if _thread_in_lock != get_ident():
        # MicroPython runs a timer or raises Ctrl-C only at a jump, and these lines have none.
        _lock.acquire()
        _thread_in_lock, _call_in_lock = get_ident(), call


def unlock(call: object) -> None:
    """Let other threads in, if this call is the one that took the lock."""
    global _thread_in_lock, _call_in_lock
    if _call_in_lock is call:
        _thread_in_lock = _call_in_lock = None
        _lock.release()


def this_thread_has_lock() -> bool:
    return _thread_in_lock == get_ident()


def other_thread_has_lock() -> bool:
    return _thread_in_lock not in (None, get_ident())

"""Lets one command at a time use a chip.

A lock is a name in Linux's abstract socket namespace. Unlike a lock file, it needs no folder that
every user can write to, and a service with a private ``/tmp`` sees it too. The kernel frees it
however the command ends. No data passes through the socket.

Other systems need no locks: their buses are USB bridges, which only one program can open.
"""

from __future__ import annotations

import contextlib
import errno
import socket
import sys

from ._errors import print_error

_NAMESPACE = "is31fl"


class StartAgain(BaseException):
    """Raised after the command gave up its other locks to wait for one, which avoids deadlock."""


class Locks:
    """The locks that this command holds on the chips of one bus."""

    def __init__(self, bus: str) -> None:
        self._bus = bus
        self._held: dict[int, socket.socket] = {}

    def acquire(self, address: int) -> None:
        """Lock the chip at an address, and wait for it if another command has it.

        :raises StartAgain: If the locks on other chips were released for the wait.
        """
        if sys.platform != "linux" or address in self._held:
            return
        name = f"\0{_NAMESPACE}-{self._bus}-{address:#x}"
        if lock := _try_lock(name):
            self._held[address] = lock
            return
        had_others = bool(self._held)
        self.release()
        if sys.stderr.isatty():
            print_error(f"waiting for another command that has the chip at {address:#x}")
        while not (lock := _try_lock(name)):
            _wait_for_holder(name)
        self._held[address] = lock
        if had_others:
            raise StartAgain

    def release(self) -> None:
        """Release every lock."""
        while self._held:
            self._held.popitem()[1].close()


def _try_lock(name: str) -> socket.socket | None:
    """Return a socket that holds the name, or ``None`` if another socket has it."""
    lock = socket.socket(socket.AF_UNIX)
    try:
        lock.bind(name)
    except OSError as error:
        lock.close()
        if error.errno != errno.EADDRINUSE:
            raise
        return None
    lock.listen()
    return lock


def _wait_for_holder(name: str) -> None:
    """Block until the socket that holds the name is closed, which resets our connection."""
    with socket.socket(socket.AF_UNIX) as waiter, contextlib.suppress(ConnectionError):
        waiter.connect(name)
        waiter.recv(1)

"""Lets one command at a time own a chip. The system frees a lock however its command ends."""

from __future__ import annotations

import os
import sys
import tempfile

from ._mistakes import Mistake, tell

# The first is shared even by services that have a /tmp of their own.
_FOLDER = "/run/lock" if os.access("/run/lock", os.W_OK) else tempfile.gettempdir()


class StartAgain(BaseException):
    """All locks were given up to wait for one, so that two walls never wait for each other."""


class Locks:
    def __init__(self, bus: str) -> None:
        self._bus = bus
        self._files: dict[int, int] = {}

    def take(self, address: int) -> None:
        # On Windows, the only buses are USB bridges, which one program has to itself.
        if sys.platform == "win32" or address in self._files:
            return
        import fcntl

        file = _opened(f"{_FOLDER}/is31fl-{self._bus}-{address:#x}.lock")
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            self._files[address] = file
        except BlockingIOError:
            had_others = bool(self._files)
            self.release()
            if sys.stderr.isatty():
                tell(f"waiting for another command that has the chip at {address:#x}")
            fcntl.flock(file, fcntl.LOCK_EX)
            self._files[address] = file
            if had_others:
                raise StartAgain from None

    def release(self) -> None:
        while self._files:
            os.close(self._files.popitem()[1])


def _opened(path: str) -> int:
    """For reading, which is enough for a lock, so that one user's file serves another."""
    flags = os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK
    mask = os.umask(0)
    try:
        try:
            return os.open(path, flags | os.O_CREAT | os.O_EXCL, 0o444)
        except FileExistsError:
            return os.open(path, flags)
    except OSError as error:
        raise Mistake(f"cannot use the lock {path} ({error.strerror}): remove it") from error
    finally:
        os.umask(mask)

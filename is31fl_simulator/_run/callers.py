"""Tells from the call stack whose code is running: the user's, a library's or the simulator's."""

from __future__ import annotations

import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from types import FrameType

OWN_PACKAGES = {"circuitpython_is31fl", "is31fl_cli", "is31fl_simulator"}
_STANDARD_LIBRARY = sysconfig.get_path("stdlib"), "<frozen "
_STAND_INS = "is31fl_simulator._stand_ins"
# Code in these may be half way through a transfer or a picture.
_NOT_INTERRUPTIBLE = tuple(
    f"is31fl_simulator.{name}" for name in ("hardware", "models", "_bench", "_views")
)


def users_caller() -> FrameType | None:
    """Return the call that has reached a stand-in, if it is in the user's own code."""
    # A clock's own calls of other clocks are not the user's.
    for frame in _stack(sys._getframe(1)):
        module = _module_of(frame)
        if module == f"{_STAND_INS}.clocks" or not module.startswith((_STAND_INS, __name__)):
            return frame if _is_users(frame) else None
    return None


def is_caller_users() -> bool:
    return users_caller() is not None


def callers_folder() -> Path | None:
    """Return the folder of the user's file that has called a stand-in."""
    frame = users_caller()
    return Path(frame.f_code.co_filename).parent if frame else None


def can_interrupt(top: FrameType | None) -> bool:
    """Return whether a callback may run on top of a call, as it could on a microcontroller."""
    for frame in _stack(top):
        module = _module_of(frame)
        if module.startswith(_NOT_INTERRUPTIBLE) or (
            module.startswith("is31fl_simulator._run") and frame.f_code.co_name == "refresh"
        ):
            return False
    return True


def _stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame:
        yield frame
        frame = frame.f_back


def _module_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _is_users(frame: FrameType) -> bool:
    file = frame.f_code.co_filename
    is_installed = "site-packages" in file or "dist-packages" in file
    if is_installed or file.startswith(_STANDARD_LIBRARY):
        return False
    return _module_of(frame).partition(".")[0] not in OWN_PACKAGES

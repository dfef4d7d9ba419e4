"""Tells whether a frame is half sent, from the call that the script's transfers come from."""

from __future__ import annotations

import sys
import threading
from types import FrameType

# Drivers give these names to the methods that send a frame. The last three are our own drivers'
# names for a single transfer.
_SENDERS = {
    "show",
    "update",
    "flip",
    "store",
    "image",
    "fill",
    "restore",
    "_send",
    "_write",
    "_read",
}


class FrameWatch:
    def __init__(self, script: str) -> None:
        self._script = script
        self._calls: dict[int, FrameType | None] = {}  # each thread's call that last sent

    def note_transfer(self) -> bool:
        """Note that a transfer is about to start. Return whether it is its call's first."""
        call, frame = None, sys._getframe().f_back
        while frame:
            if frame.f_code.co_name in _SENDERS and frame.f_code.co_filename != self._script:
                call = frame
            frame = frame.f_back
        thread = threading.get_ident()
        first, self._calls[thread] = call is not self._calls.get(thread), call
        return first

    def in_progress(self, ignore_this_thread: bool) -> bool:
        """Return whether any thread is in the middle of sending a frame."""
        for thread, top in sys._current_frames().items():
            frame: FrameType | None = top
            while frame and not (ignore_this_thread and thread == threading.get_ident()):
                if frame is self._calls.get(thread):
                    return True
                frame = frame.f_back
        return False

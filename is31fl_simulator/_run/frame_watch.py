"""Tells whether a frame is half sent, by which call the script's transfers come from."""

from __future__ import annotations

import sys
import threading
from types import FrameType

# What drivers call the methods that send a frame. The last two are ours for any one transfer.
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
        self._calls: dict[int, FrameType | None] = {}  # by thread: the one that last sent

    def note_transfer(self) -> bool:
        """Call this before each transfer. Gives whether it is the first of its call."""
        call, frame = None, sys._getframe().f_back
        while frame:
            if frame.f_code.co_name in _SENDERS and frame.f_code.co_filename != self._script:
                call = frame
            frame = frame.f_back
        thread = threading.get_ident()
        first, self._calls[thread] = call is not self._calls.get(thread), call
        return first

    def in_progress(self, ignore_this_thread: bool) -> bool:
        """``ignore_this_thread`` leaves out the calling thread."""
        for thread, top in sys._current_frames().items():
            frame: FrameType | None = top
            while frame and not (ignore_this_thread and thread == threading.get_ident()):
                if frame is self._calls.get(thread):
                    return True
                frame = frame.f_back
        return False

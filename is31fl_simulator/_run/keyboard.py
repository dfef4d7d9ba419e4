"""Turns the keys that are typed on a terminal, or piped in, into presses of buttons."""

from __future__ import annotations

import os
import queue
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .._stand_ins.buttons import Buttons
    from .._stand_ins.timers import Timers

KEY_NAMES = "up", "down", "right", "left", "space"
_PIPE_INTERVAL = 0.5  # simulated seconds from one piped key to the next
# A terminal sends an arrow as an escape sequence. A Windows console sends two characters.
_NAME_OF = {" ": "space"}
for _prefix, _letters in ("\x1b[", "ABCD"), ("\x1bO", "ABCD"), ("\xe0", "HPMK"), ("\0", "HPMK"):
    _NAME_OF.update({_prefix + letter: name for letter, name in zip(_letters, KEY_NAMES)})
_TYPED_KEY = r"\x1b[\[O][\d;]*[A-Za-z~]|."


class Keyboard:
    """Presses the button of each key that arrives on standard input.

    :param pins: The pins that each key presses.
    :param fast: Whether simulated time may stand still until a pipe has delivered its next key.
    """

    def __init__(
        self, pins: dict[str, tuple[str, ...]], buttons: Buttons, timers: Timers, fast: bool
    ) -> None:
        self.is_pipe_open = False
        self._pins, self._buttons, self._timers, self._fast = pins, buttons, timers, fast
        self._piped: queue.SimpleQueue[str | None] = queue.SimpleQueue()  # None ends it.
        self._restore_terminal: Callable[[], None] | None = None

    def start(self) -> None:
        """Begin to read keys. On a terminal, `stop` must follow."""
        is_terminal = os.isatty(0)
        if not is_terminal:
            self.is_pipe_open = True
            self._timers.call_later(_PIPE_INTERVAL, self._press_next_piped)
        elif sys.platform != "win32":
            self._take_over_terminal()
        read = self._read_terminal if is_terminal else self._read_pipe
        threading.Thread(target=read, daemon=True).start()

    def stop(self) -> None:
        """Leave the terminal as it was."""
        if self._restore_terminal:
            self._restore_terminal()

    def _take_over_terminal(self) -> None:
        """Make the terminal pass on each key at once, without echoing it."""
        assert sys.platform != "win32"
        import termios
        import tty

        def restore_and_die(number: int, frame: object) -> None:
            self.stop()
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)

        settings = termios.tcgetattr(0)
        self._restore_terminal = partial(termios.tcsetattr, 0, termios.TCSAFLUSH, settings)
        for number in signal.SIGTERM, signal.SIGQUIT:
            signal.signal(number, restore_and_die)
        tty.setcbreak(0, termios.TCSANOW)

    def _read_terminal(self) -> None:
        for key in _typed_keys():
            # This thread must not run the script's handlers, so it leaves the press to the timers.
            self._timers.call_later(0, partial(self._press, _NAME_OF.get(key, key)))

    def _read_pipe(self) -> None:
        pattern, unfinished = "|".join([*KEY_NAMES, _TYPED_KEY]), b""
        try:
            # A thread that waits in sys.stdin would hold its lock when Python exits.
            while data := os.read(0, 4096):
                lines, _, unfinished = (unfinished + data).rpartition(b"\n")
                self._queue_keys(pattern, lines)
            self._queue_keys(pattern, unfinished)
        except OSError:  # Standard input is closed.
            pass
        self._piped.put(None)

    def _queue_keys(self, pattern: str, data: bytes) -> None:
        for found in re.findall(pattern, data.decode(errors="replace")):
            key = _NAME_OF.get(found, found)
            if key in self._pins or not found.isspace():
                self._piped.put(key)

    def _press_next_piped(self) -> None:
        try:
            key = self._piped.get(block=self._fast)
        except queue.Empty:
            key = ""
        if key is None:
            self.is_pipe_open = False
        else:
            self._timers.call_later(_PIPE_INTERVAL, self._press_next_piped)
            self._press(key)

    def _press(self, key: str) -> None:
        if key in self._pins:
            self._buttons.press(*self._pins[key])


def _typed_keys() -> Iterator[str]:
    """Yield each key that is typed on the terminal, as the characters that stand for it."""
    if sys.platform == "win32":
        import msvcrt

        while (key := msvcrt.getwch()) != "\x03":
            yield key + msvcrt.getwch() if key in "\0\xe0" else key
        signal.raise_signal(signal.SIGINT)  # getwch() takes Ctrl-C as an ordinary key.
    else:
        while data := os.read(0, 4096):
            yield from re.findall(_TYPED_KEY, data.decode(errors="replace"))

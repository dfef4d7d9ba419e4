"""Keeps the picture in place on a terminal, below whatever the script prints or asks."""

from __future__ import annotations

import builtins
import shutil
import sys
import threading
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TextIO

from .terminal import as_plain_text, in_color

if TYPE_CHECKING:
    from . import View


class Screen:
    """Draws the picture, and erases it whenever the script prints."""

    def __init__(self, lock: threading.RLock) -> None:
        self._stream = sys.stdout
        self.is_terminal = self._stream.isatty()
        self._lock = lock
        self._lines = 0  # how much of the picture is above the cursor
        self._line = ""  # what the script has printed since its last line end
        self._asking = False
        self._shown: list[View] | None = None
        self._newest: list[View] = []

    def install(self) -> None:
        """Wrap the standard streams, so that the script's output and input pass through here."""
        sys.stdout = _Output(self, sys.stdout)
        if self.is_terminal and sys.stderr.isatty():
            sys.stderr = _Output(self, sys.stderr)
        if self.is_terminal and sys.stdin and sys.stdin.isatty():
            sys.stdin = _Input(self, sys.stdin)
            builtins.input = _input

    def show(self, views: list[View]) -> None:
        """Draw the views, unless they are unchanged or the script is in the middle of a line."""
        with self._lock:
            self._newest = views
            if views == self._shown or self._line or self._asking:
                return
            if self.is_terminal:
                drawn = self._draw(views)
                text = self._rewind() + "".join(line + "\x1b[K\n" for line in drawn) + "\x1b[J"
                self._lines = len(drawn)
            else:
                text = as_plain_text(views)
            self._shown = views
            self._send(text)

    def finish(self, views: list[View]) -> None:
        """Draw the last picture, and leave it on the terminal."""
        if self._asking:
            self._asking = False
            self._send("\x1b[J")
        if self._line:
            self.write(self._stream, "\n")
        self.show(views)
        self._lines = 0

    def write(self, stream: TextIO, text: str) -> int:
        with self._lock:
            if text:
                self._erase()
                self._line = (self._line[-999:] + text).rpartition("\n")[2]
            count = stream.write(text)
            if self.is_terminal:
                stream.flush()
            return count

    def read_line(self, stream: TextIO, size: int) -> str:
        """Read a line of input. While the user types, the picture stays below the cursor."""
        with self._lock:
            self._erase()
            self._asking = True
            drawn = self._draw(self._newest)
            if drawn:
                column = len(self._line) % shutil.get_terminal_size().columns
                back = f"\r\x1b[{len(drawn)}A" + (f"\x1b[{column}C" if column else "")
                self._send("".join("\n" + line + "\x1b[K" for line in drawn) + back)
        line = stream.readline(size)
        with self._lock:
            self._send("\x1b[J")
            self._asking, self._shown = False, None
            if line.endswith("\n"):  # The terminal has echoed the line end.
                self._line = ""
        return line

    def _draw(self, views: list[View]) -> list[str]:
        columns, lines = shutil.get_terminal_size()
        unicode = self._stream.encoding.lower().startswith("utf")
        return in_color(views, columns - 1, lines - 1, unicode)

    def _erase(self) -> None:
        if self._lines:
            self._send(self._rewind() + "\x1b[J")
            self._lines, self._shown = 0, None

    def _rewind(self) -> str:
        return f"\r\x1b[{self._lines}A" if self._lines else ""

    def _send(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()


class _Stream:
    def __init__(self, screen: Screen, stream: TextIO) -> None:
        self._screen = screen
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


class _Output(_Stream):
    def write(self, text: str) -> int:
        return self._screen.write(self._stream, text)

    def writelines(self, lines: Iterable[str]) -> None:
        self.write("".join(lines))


class _Input(_Stream):
    def readline(self, size: int = -1) -> str:
        return self._screen.read_line(self._stream, size)

    def __iter__(self) -> Iterable[str]:
        return iter(self.readline, "")


def _input(prompt: object = "") -> str:
    """Replace the built-in ``input``, which would bypass ``sys.stdout``."""
    sys.stdout.write(str(prompt))
    line = sys.stdin.readline()
    if not line:
        raise EOFError("EOF when reading a line")
    return line.rstrip("\n")

"""Draws views as text: in colour and in place on a terminal, as plain characters on a pipe."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._bench import Color, View

_SHADES = ":-=+*#@"
_UNLIT = 40, 40, 40


def plain(views: "list[View]") -> str:
    """``.`` for an unlit LED, up to ``@`` for the brightest. A blank line follows each view."""
    return "".join(
        "".join("".join(_character(color) for color in row) + "\n" for row in view) + "\n"
        for view in views
    )


def _character(color: "Color | None") -> str:
    if color is None:
        return " "
    return _SHADES[max(color) * len(_SHADES) // 256] if max(color) else "."


def in_color(views: "list[View]", columns: int, lines: int, unicode: bool) -> "list[str]":
    """Lines for a terminal of this size: round LEDs if they fit, else two rows to a line."""
    tall = sum(len(view) + 1 for view in views) > lines
    wide = any(2 * len(view[0]) > columns for view in views)
    drawn = []
    for view in views:
        if unicode and (tall or wide):
            for y in range(0, len(view), 2):
                below = view[y + 1] if y + 1 < len(view) else [None] * len(view[y])
                cells = [_ink(38, a) + _ink(48, b) + "▀" for a, b in zip(view[y], below)]
                drawn.append("".join(cells[:columns]) + "\x1b[0m")
        else:
            dot = "● " if unicode else "o "
            for row in view:
                cells = [_ink(38, color) + dot if color else "  " for color in row]
                drawn.append("".join(cells[: columns // 2]) + "\x1b[0m")
        drawn.append("")
    return drawn[:lines]


def _ink(layer: int, color: "Color | None") -> str:
    red, green, blue = (0, 0, 0) if color is None else map(max, color, _UNLIT)
    return f"\x1b[{layer};2;{red};{green};{blue}m"


class Screen:
    """Stands in for ``sys.stdout``, so that what the script prints stays above the picture."""

    def __init__(self, stream: "Any", lock: "Any") -> None:
        self._stream = stream
        self._lock = lock
        self._lines = 0  # how much of the picture is on the terminal
        self._mid_line = False
        self._shown: "list[View] | None" = None

    def show(self, views: "list[View]") -> None:
        import shutil

        with self._lock:
            if views == self._shown or self._mid_line:
                return
            if self._stream.isatty():
                columns, lines = shutil.get_terminal_size()
                unicode = self._stream.encoding.lower().startswith("utf")
                drawn = in_color(views, columns - 1, lines - 1, unicode)
                text = self._rewind() + "".join(line + "\x1b[K\n" for line in drawn) + "\x1b[J"
                self._lines = len(drawn)
            else:
                text = plain(views)
            self._shown = views
            self._stream.write(text)
            self._stream.flush()

    def finish(self, views: "list[View]") -> None:
        """Leave the last picture standing."""
        if self._mid_line:
            self.write("\n")
        self.show(views)
        self._lines = 0

    def write(self, text: str) -> int:
        with self._lock:
            if text:
                if self._lines:
                    self._stream.write(self._rewind() + "\x1b[J")
                    self._lines, self._shown = 0, None
                self._mid_line = not text.endswith("\n")
            return self._stream.write(text)

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._stream, name)

    def _rewind(self) -> str:
        return f"\r\x1b[{self._lines}A" if self._lines else ""

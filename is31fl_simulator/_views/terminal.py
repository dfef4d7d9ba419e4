"""Draws views as text: in colour for a terminal, and as plain characters for a pipe."""

from . import brightened, rows_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Color, View

_SHADES = ":-=+*#@"
_UNLIT = 40, 40, 40


def as_plain_text(views: "list[View]") -> str:
    """Return the views as characters, from ``.`` for an unlit LED to ``@`` for the brightest."""
    return "".join(
        "".join("".join(_character(color) for color in row) + "\n" for row in rows_of(view)) + "\n"
        for view in views
    )


def _character(color: "Color | None") -> str:
    if color is None:
        return " "
    return _SHADES[max(color) * len(_SHADES) // 256] if max(color) else "."


def in_color(views: "list[View]", columns: int, lines: int, unicode: bool) -> "list[str]":
    """Return lines for a terminal of this size: round LEDs if they fit, or two rows to a line."""
    tall = sum(shape.rows + 1 for shape, _ in views) > lines
    wide = any(2 * shape.columns > columns for shape, _ in views)
    drawn = []
    for view in map(rows_of, views):
        if unicode and (tall or wide):
            for y in range(0, len(view), 2):
                below = view[y + 1] if y + 1 < len(view) else [None] * len(view[y])
                cells = [
                    _color_escape(38, a) + _color_escape(48, b) + "▀"
                    for a, b in zip(view[y], below)
                ]
                drawn.append("".join(cells[:columns]) + "\x1b[0m")
        else:
            dot = "● " if unicode else "o "
            for row in view:
                cells = [_color_escape(38, color) + dot if color else "  " for color in row]
                drawn.append("".join(cells[: columns // 2]) + "\x1b[0m")
        drawn.append("")
    return drawn[:lines]


def _color_escape(layer: int, color: "Color | None") -> str:
    red, green, blue = (0, 0, 0) if color is None else map(max, brightened(color), _UNLIT)
    return f"\x1b[{layer};2;{red};{green};{blue}m"

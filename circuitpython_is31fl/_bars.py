"""Draws bar graphs."""

from . import _types
from ._checks import brief
from ._checks.coordinates import rounded
from ._core.painter import Painter, clipped


def draw(
    display: "_types.Display",
    values: "_types.Iterable[float | None]",
    value: "_types.Color",
    scale: "tuple[float | None, float | None]",
    box: "tuple[float, float, float | None, float | None]",
) -> None:
    """Draw a bar graph. ``scale`` is ``(low, high)``, and ``box`` is ``(x, y, width, height)``."""
    x, y = rounded(box[0], box[1])
    width, height = rounded(
        display.width - x if box[2] is None else box[2],
        display.height - y if box[3] is None else box[3],
    )
    numbers = [_number("Each value", each) for each in _last(values, max(width, 0))]
    shares = _shares(numbers, *scale)
    with Painter(display) as painter:
        color = painter.color(value)
        painter.fill(x, y, width, height, bytes(len(color)))
        first, count = clipped(x, len(shares) if height > 0 else 0, painter.width)
        for column in range(first, first + count):
            # The height is rounded to 255ths of a pixel, so that a float's error leaves no faint
            # top.
            full, part = divmod(int(shares[column - x] * height * 255 + 0.5), 255)
            painter.fill(column, y + height - full, 1, full, color)
            if part:
                top = bytes([(level * part + 127) // 255 for level in color])
                painter.point(column, y + height - full - 1, top)


def _last(values: "_types.Unchecked", count: int) -> "_types.Unchecked":
    """Return the last ``count`` of the values."""
    try:
        return values[max(0, len(values) - count) :]
    except (TypeError, NotImplementedError):  # A deque or a generator cannot be sliced.
        values = list(values)
        return values[max(0, len(values) - count) :]


def _number(name: str, value: "_types.Unchecked") -> "float | None":
    """Return a value as a float, or ``None`` if it is a missing reading: ``None`` or NaN."""
    try:
        if not isinstance(value, str):
            return None if value is None or value != value else float(value)
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name} must be a number, not {brief(value)}")


def _shares(
    numbers: "list[float | None]", low: "float | None", high: "float | None"
) -> "list[float]":
    """Return the share of its column that each number fills, from 0 to 1."""
    finite = [number for number in numbers if number is not None and number - number == 0]
    low, high = _number("low", low), _number("high", high)
    # If low and high turn out equal, a value at that level fills half its column. If the caller
    # gave just one end of the scale, the value counts as being at that end.
    flat = 0.5 if (low is None) == (high is None) else 0 if high is None else 1
    if low is None:
        low = min(finite or [0]) if high is None else min(finite + [high])
    high = max(finite + [low]) if high is None else high
    if not (low <= high and low - low == high - high == 0):
        raise ValueError(f"low and high must be finite and in that order, not {low} and {high}")
    shares: "list[float]" = []
    for number in numbers:
        if number is None or not low <= number <= high:
            shares.append(number is not None and number > high)
        else:
            shares.append((number - low) / (high - low) if high > low else flat)
    return shares

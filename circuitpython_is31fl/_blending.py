"""Blends a display's picture with another, for cross-fades and trails."""

from micropython import const

from . import _types
from ._checks import checked, repair_imports
from ._checks.color_values import is_number, is_sequence
from ._core.painter import Painter

_SHIFT = const(16)  # Shares are fixed-point numbers with this many fraction bits.
_ONE = const(1 << _SHIFT)


def blend(display: "_types.Display", source: "_types.Picture", amount: float) -> None:
    """Move each level of the display ``amount`` of the way to a colour or a picture."""
    amount = checked("amount", amount, 1.0)
    # The remaining difference is rounded down, so that any amount reaches the goal in the end.
    remaining = _ONE - (max(1, int(amount * _ONE)) if amount else 0)
    with Painter(display) as painter:
        count = painter.width * painter.height
        size = count * painter.channels
        if _is_color(source, painter.channels):
            goals: "_types.Bytes" = painter.color(source) * count
        else:
            repair_imports()
            from ._pictures.painting import frame_from

            goals = frame_from(display, source, None)
        levels, index = bytearray(painter.buffer[0:size]), 0
        if goals == bytes(size):  # On CircuitPython, a fade to black is a third faster this way.
            for level in levels:
                levels[index] = level * remaining >> _SHIFT
                index += 1
        else:
            for goal in goals:
                level = levels[index]
                if level > goal:
                    levels[index] = goal + ((level - goal) * remaining >> _SHIFT)
                else:
                    levels[index] = goal - ((goal - level) * remaining >> _SHIFT)
                index += 1
        painter.buffer[0:size] = levels


def _is_color(source: "_types.Picture", channels: int) -> bool:
    """Return whether the source is a level or a colour, and not a picture."""
    if channels == 3 and is_sequence(source):
        return len(source) == 3 and all(is_number(level) for level in source)
    return is_number(source)

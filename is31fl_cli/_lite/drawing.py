"""Generates the source of a driver's ``pixel``, ``fill`` and ``text``."""

from __future__ import annotations

import textwrap

from circuitpython_is31fl import font5x7

from . import tables
from .recording import Plan

_ONE_COLOR = """\
# Set a pixel to 0-255, or without a value read it. Outside the display, nothing happens.
def pixel(self, x, y, value=None):
    if x >= 0 and y >= 0 and x < {width} and y < {height}:
        {find}
        if value is None:
            return self._levels[at]
        if value >> 8:
            _check("value", value, 255)
        self._levels[at] = value"""

_RGB = """\
# Set a pixel to 0xRRGGBB or (red, green, blue), or without a value read it as the first.
# Outside the display, nothing happens.
def pixel(self, x, y, value=None):
    if x >= 0 and y >= 0 and x < {width} and y < {height}:
        {find}
        levels = self._levels
        if value is None:
            return levels[r] << 16 | levels[g] << 8 | levels[b]
        if isinstance(value, int) or isinstance(value, bool):
            red = value >> 16
            green = value >> 8 & 255
            blue = value & 255
        else:
            red, green, blue = value
        if (red | green | blue) >> 8:
            raise ValueError("color must be 0xRRGGBB, or three levels from 0 to 255")
        levels[r] = red
        levels[g] = green
        levels[b] = blue"""

_FILL = """\
def fill(self, value):
    if value or value | 0:  # None and 0.0 have no |, and are errors
        for at in range({count}):
            self.pixel(at % {width}, at // {width}, value)
    else:
        self._levels = bytearray({size})"""

_TEXT = """\
# Draw one line of ASCII with its top left corner at (x, y). A character is {pitch} pixels wide.
def text(self, string, x, y, value):
    hidden = max(0, -x // {pitch})
    x += {pitch} * hidden
    for character in string[hidden : hidden + {fitting}]:
        first = {columns} * (ord(character) - 32 if " " <= character <= "~" else 95)
        for bits in _FONT[first : first + {columns}]:
            for row in range({rows}):
                if bits >> row & 1:
                    self.pixel(x, y + row, value)
            x += 1
        x += 1"""


class Drawing:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.table, self._offset = _lookup(plan)

    def pixel(self) -> str:
        plan = self._plan
        index = f"y * {plan.width} + x"
        if plan.channels == 1:
            source, find = _ONE_COLOR, [f"at = {self._offset.replace('#', index)}"]
        else:
            source, find = _RGB, [f"at = 3 * ({index})"]
            for name, at in ("r", "at"), ("g", "at + 1"), ("b", "at + 2"):
                find.append(f"{name} = {self._offset.replace('#', at)}")
        return source.format(width=plan.width, height=plan.height, find="\n        ".join(find))

    def fill(self) -> str:
        plan = self._plan
        return _FILL.format(count=plan.width * plan.height, width=plan.width, size=plan.size)

    def text(self) -> str:
        pitch = font5x7.WIDTH + 1
        return _TEXT.format(
            pitch=pitch,
            columns=font5x7.WIDTH,
            rows=font5x7.HEIGHT,
            fitting=self._plan.width // pitch + 2,
        )


def _lookup(plan: Plan) -> tuple[str, str]:
    """Return the smallest tables that give a channel's offset, and the expression that uses them.

    In that expression, # stands for the channel's number.
    """
    offsets, size = plan.offsets, plan.size
    what = "red, green and blue are" if plan.channels == 3 else "LED is"
    head = f"# Where each pixel's {what} among the levels"
    if offsets == list(range(len(offsets))):
        return "", "#"
    if size <= 256:
        return f"{head}.\n{tables.by_row('_OFFSETS', offsets, plan)}", "_OFFSETS[#]"
    pixels = [divmod(index // plan.channels, plan.width) for index in range(len(offsets))]
    for axis, (line, coordinate) in enumerate((("row", "y"), ("column", "x"))):
        members: dict[int, list[int]] = {}
        for pixel, offset in zip(pixels, offsets):
            members.setdefault(pixel[axis], []).append(offset)
        firsts = tuple(_after_the_widest_gap(each, size) for each in members.values())
        steps = [(offset - firsts[pixel[axis]]) % size for pixel, offset in zip(pixels, offsets)]
        if max(steps) <= 255:
            source = f"{head}: so far on from its {line}'s first.\n"
            source += "# As usual, an offset below 0 counts from the end.\n"
            firsts = tuple(first - size for first in firsts)
            source += textwrap.fill(f"_FIRSTS = {firsts}", 100, subsequent_indent=" " * 11) + "\n"
            source += tables.by_row("_OFFSETS", steps, plan)
            return source, f"_FIRSTS[{coordinate}] + _OFFSETS[#]"
    high, low = zip(*(divmod(offset, 256) for offset in offsets))
    source = f"{head}, in two bytes.\n{tables.by_row('_HIGH', high, plan)}\n"
    return source + tables.by_row("_LOW", low, plan), "_HIGH[#] << 8 | _LOW[#]"


def _after_the_widest_gap(offsets: list[int], size: int) -> int:
    """Return the offset from which the others are nearest, counting round from the end."""
    ring = sorted(offsets)
    return max(zip(ring[-1:] + ring, ring), key=lambda pair: (pair[1] - pair[0]) % size)[1]

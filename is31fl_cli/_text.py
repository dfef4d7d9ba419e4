"""``is31fl text``: shows a message, which stands still if it fits and scrolls if not."""

from __future__ import annotations

import itertools
import os
import string
import time
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from circuitpython_is31fl import draw
from circuitpython_is31fl._text import normalize_text, typeface_of
from circuitpython_is31fl._text.skipping import lit_rows
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.marquee import Marquee

from ._displays import Display, find_display, size_of
from ._fonts import BUILT_IN_FONTS, load_font
from ._input import InputLines
from ._keeper import Keeper
from ._lines import decoded
from ._pace import Pace
from ._session import open_display


def run(options: Namespace) -> None:
    """Show the message, or each line of standard input as it arrives."""
    factory = find_display(options.display)
    font = None if options.font is None else load_font(options.font)
    with open_display(factory, options) as display:
        keeper = Keeper(display)
        sign = _Sign(keeper, font, options)
        if options.text == "-":
            _show_input(sign, keeper, options.hold)
        else:
            sign.show(decoded(os.fsencode(options.text)))


def _show_input(sign: _Sign, keeper: Keeper, hold: float) -> None:
    """Show each line of standard input, and keep a still one for at least ``hold`` seconds."""
    lines, held_until = InputLines(newest_only=not hold), 0.0
    previous, is_still = None, False
    while (line := lines.next(keeper.check)) is not None:
        line = line.rstrip()
        if is_still and line == previous:  # Holding each repeat would make the display lag.
            continue
        keeper.sleep_until(held_until)
        previous, is_still = line, sign.show(line, lines.waiting)
        if is_still and line:
            held_until = time.monotonic() + hold


class _Layout:
    """Positions text in one font, on a canvas that has the display's shape."""

    def __init__(self, display: Display, font: Any) -> None:
        self.font, self._typeface = font, typeface_of(font)
        canvas_class = RGBCanvas if display._CHANNELS == 3 else Canvas
        self.canvas = canvas_class(*size_of(display, self._typeface.height))
        self._capitals_top, self._capitals_bottom = _rows_of_capitals(self._typeface)

    def fits(self, text: str) -> bool:
        """Return whether the text can stand still. One line can, however tall it is."""
        below_first = self._offset_of_last_line(text)
        height = below_first + self._capitals_bottom - self._capitals_top
        narrow_enough = draw.text_width(text, self.font) <= self.canvas.width
        return narrow_enough and (not below_first or height <= self.canvas.height)

    def top_of(self, text: str) -> int:
        """Return the ``y`` that centres the text, moved if that would cut off its capitals.

        One line that can be shown whole is moved further, until it is.
        """
        below_first = self._offset_of_last_line(text)
        centered = (self.canvas.height - below_first - self._typeface.height) // 2
        least = -self._capitals_top
        most = self.canvas.height - below_first - self._capitals_bottom
        y = min(max(centered, least), most) if least <= most else (least + most) // 2
        top, bottom = lit_rows(normalize_text(text, self._typeface), self._typeface)
        if below_first or bottom - top > self.canvas.height:
            return y
        return max(-top, min(y, self.canvas.height - bottom))

    def _offset_of_last_line(self, text: str) -> int:
        return normalize_text(text, self._typeface).count("\n") * (
            self._typeface.height + self._typeface.leading
        )


def _rows_of_capitals(typeface: Any) -> tuple[int, int]:
    """Return the first row that capitals and digits light, and the row after their last."""
    # The tails of J and Q can hang below the baseline, and are not worth a row of the others.
    characters = set(string.ascii_uppercase + string.digits) - set("JQ")
    rows = [
        top + row
        for _, top, columns, _ in filter(None, map(typeface.find, characters))
        for column in columns
        for row in range(column.bit_length())
        if column >> row & 1
    ]
    return (min(rows), max(rows) + 1) if rows else (0, typeface.height)


class _Sign:
    """Shows messages on a display, in the given font or else the first built-in one that fits."""

    def __init__(self, keeper: Keeper, font: Any, options: Namespace) -> None:
        self._keeper, self._options, display = keeper, options, keeper.display
        self._value = options.color if display._CHANNELS == 3 else max(options.color)
        positions = getattr(display, "positions", None)
        rows = len({y for _, y in positions}) if positions else display.height
        short_enough = [
            each for each in BUILT_IN_FONTS.values() if typeface_of(each).height <= rows
        ]
        fonts = [font] if font else short_enough or [BUILT_IN_FONTS["3x5"]]
        self._layouts = [_Layout(display, each) for each in fonts]

    def show(self, text: str, superseded: Callable[[], bool] = lambda: False) -> bool:
        """Show a message, and return whether it stands still.

        :param superseded: Ends a scroll after the pass in which it returns ``True``, if the
            scroll is endless or ``--hold`` is 0.
        """
        text = "\n".join(line.rstrip() for line in text.rstrip().split("\n"))
        for layout in self._layouts:
            if layout.fits(text):
                canvas = layout.canvas
                x = (canvas.width - draw.text_width(text, layout.font)) // 2
                canvas.fill(0)
                draw.text(canvas, text, x, layout.top_of(text), self._value, layout.font)
                self._send(canvas)
                return True
        self._scroll(self._layouts[0], text, superseded)
        return False

    def _scroll(self, layout: _Layout, text: str, superseded: Callable[[], bool]) -> None:
        canvas, repeat, pace = layout.canvas, self._options.repeat, Pace(self._keeper)
        canvas.fill(0)
        # A marquee shows all the lines as one, so it is positioned as one line is.
        y = layout.top_of(" ".join(text.splitlines()))
        marquee = Marquee(canvas, text, self._value, y=y, font=layout.font)
        for _ in range(repeat) if repeat else itertools.count():
            while marquee.step():
                self._send(canvas)
                pace.wait(1 / self._options.speed)
            if not (repeat and self._options.hold) and superseded():
                break

    def _send(self, canvas: Canvas) -> None:
        draw.sample(self._keeper.display, canvas)
        self._keeper.show()

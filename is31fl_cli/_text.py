"""``is31fl text``: a message, still if it fits and scrolling if not."""

from __future__ import annotations

import itertools
import os
import queue
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl._text import spelled, typeface
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee

from ._displays import Display, named, size_of
from ._lines import decoded, lines_of
from ._mistakes import Mistake
from ._pace import Pace
from ._session import opened

FONTS = {"5x7": font5x7, "3x5": font3x5, "narrow": Font(font5x7, proportional=True)}
_POLL = 0.05  # seconds


def run(options: Namespace) -> None:
    recipe, font = named(options.display), _font(options.font)
    with opened(recipe, options) as display:
        sign = _Sign(display, font, options)
        if options.text != "-":
            sign.put_up(decoded(os.fsencode(options.text)))
            return
        lines, free_at = _Lines(), 0.0
        while (line := lines.next()) is not None:
            time.sleep(max(0, free_at - time.monotonic()))
            if sign.put_up(line, lines.waiting) and line.strip():
                free_at = time.monotonic() + options.hold


class _Sign:
    def __init__(self, display: Display, font: Any, options: Namespace) -> None:
        self._display, self._options = display, options
        places = getattr(display, "positions", None)
        rows = len({y for _, y in places}) if places else display.height
        self._font = font or (font5x7 if rows >= font5x7.HEIGHT else font3x5)
        kind = RGBCanvas if display._CHANNELS == 3 else Canvas
        self._canvas = kind(*size_of(display, typeface(self._font).height))
        self._value = options.color if display._CHANNELS == 3 else max(options.color)

    def put_up(self, text: str, superseded: Callable[[], bool] = bool) -> bool:
        """Gives whether it stands still. An endless scroll ends once it is ``superseded``."""
        display, font, face = self._canvas, self._font, typeface(self._font)
        lines = spelled(text, face).count("\n") + 1
        width, height = (
            draw.text_width(text, font),
            lines * (face.height + face.leading) - face.leading,
        )
        display.fill(0)
        if width <= display.width and (lines == 1 or height <= display.height):
            x, y = (display.width - width) // 2, (display.height - height) // 2
            draw.text(display, text, x, y, self._value, font)
            self._present()
            return True
        marquee, pace, repeat = (
            Marquee(display, text, self._value, font=font),
            Pace(),
            self._options.repeat,
        )
        for _ in range(repeat) if repeat else itertools.count():
            while marquee.step():
                self._present()
                pace.wait(1 / self._options.speed)
            if not repeat and superseded():
                break
        return False

    def _present(self) -> None:
        draw.sample(self._display, self._canvas)
        self._display.show()


class _Lines:
    """Standard input, read by a thread so that the display need not wait for it."""

    def __init__(self) -> None:
        self._queue: queue.Queue[str | None] = queue.Queue(2)
        threading.Thread(target=self._read, daemon=True).start()

    def next(self) -> str | None:
        while True:
            time.sleep(0)  # lets the simulator look
            try:
                return self._queue.get(timeout=_POLL)
            except queue.Empty:
                pass

    def waiting(self) -> bool:
        return any(line is not None for line in list(self._queue.queue))

    def _read(self) -> None:
        try:
            # Not through sys.stdin, whose lock would keep the interpreter from ending.
            file = sys.stdin.fileno()
            for line in lines_of(iter(lambda: os.read(file, 4096), b"")):
                self._queue.put(line)
        except (AttributeError, OSError):
            pass  # a closed input has ended
        finally:
            self._queue.put(None)


def _font(name: str | None) -> Any:
    if name is None or name in FONTS:
        return FONTS.get(name or "")
    if not os.path.isfile(name):
        raise Mistake(f"there is no font {name!r}: give {', '.join(FONTS)} or a BDF file")
    try:
        from adafruit_bitmap_font import bitmap_font
    except ImportError as error:
        raise Mistake(
            "a font file needs two packages: "
            "pip install adafruit-circuitpython-bitmap-font adafruit-blinka-displayio"
        ) from error
    try:
        font = bitmap_font.load_font(name)
        font.get_bounding_box()
        font.load_glyphs(range(32, 256))  # one pass over the file, where each glyph would take one
    except Exception as error:  # it has no error of its own for a bad file
        raise Mistake(f"{name} cannot be read as a font: give a BDF or PCF file") from error
    return font

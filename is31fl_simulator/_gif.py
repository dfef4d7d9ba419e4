"""Writes a GIF a frame at a time, so that memory does not grow with the run. Needs Pillow."""

from __future__ import annotations

import os
import struct
from typing import TYPE_CHECKING

from PIL import GifImagePlugin, Image, ImageChops, ImageDraw

from ._bench import brightened
from ._pictures import BOARD, PITCH, UNLIT, grid_of

if TYPE_CHECKING:
    from ._bench import View

_SHORTEST_MS = 20  # browsers slow down frames that are shorter
_LONGEST_MS = 600_000
_COLORS = 23  # for the LEDs of one frame
_FOR_EVER = b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0"


class GifWriter:
    """LEDs are flat squares. Round ones that glow would take several times the bytes."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._file = open(f"{path}.{os.getpid()}.part", "wb")  # an earlier GIF stays until the end
        self._file.write(b"GIF89a" + bytes(7) + _FOR_EVER)
        self._pending: list[View] | None = None
        self._start = 0
        self._last: Image.Image | None = None  # a pixel for each LED
        self._size = 0, 0
        self._gaps = Image.new("1", (1, 1))

    def add(self, time: float, views: list[View]) -> None:
        """From ``time`` on, show ``views``."""
        if views == self._pending:
            return
        now = _milliseconds(time)
        if self._pending is None:
            self._start = now
        elif now - self._start >= _SHORTEST_MS:
            self._write(self._pending, now - self._start)
            self._start = now
        self._pending = views

    def finish(self, end: float) -> None:
        """Close the file. If nothing was added, there is none."""
        if self._pending:
            self._write(self._pending, max(_milliseconds(end) - self._start, _SHORTEST_MS))
        self._file.write(b";")
        self._file.seek(6)
        self._file.write(struct.pack("<HH", *self._gaps.size))
        self._file.close()
        if self._pending:
            os.replace(self._file.name, self._path)
        else:
            os.remove(self._file.name)

    def _write(self, views: list[View], duration: int) -> None:
        leds = self._leds(views)
        # Only the part that changed.
        box = 0, 0, *leds.size
        if self._last:
            box = ImageChops.difference(leds, self._last).getbbox() or (0, 0, 1, 1)
        left, top, right, bottom = (PITCH * edge + PITCH // 2 for edge in box)
        area = (left, top, right, bottom) if self._last else (0, 0, *self._gaps.size)
        self._last = leds

        small = leds.crop(box).quantize(_COLORS, dither=Image.Dither.NONE)
        palette = (small.getpalette() or [])[: 3 * _COLORS]
        # The board is colour 0, which is also what lies beyond an early, smaller frame.
        large = small.point(lambda index: index + 1).resize(
            (right - left, bottom - top), Image.Resampling.NEAREST
        )
        frame = Image.new("P", self._gaps.size)
        frame.paste(large, (left, top))
        frame.paste(0, mask=self._gaps)
        frame.putpalette(list(BOARD) + palette)
        for chunk in GifImagePlugin.getdata(
            frame.crop(area),
            area[:2],
            duration=min(duration, _LONGEST_MS),
            disposal=1,
            include_color_table=True,
        ):
            self._file.write(chunk)

    def _leds(self, views: list[View]) -> Image.Image:
        grid = grid_of(views)
        size = max(self._size[0], len(grid[0])), max(self._size[1], len(grid))
        if size != self._size:  # a display has been added
            self._size, self._last, self._gaps = size, None, _gaps(*size)
        leds = Image.new("RGB", size, BOARD)
        for y, row in enumerate(grid):
            for x, color in enumerate(row):
                if color:
                    leds.putpixel((x, y), tuple(map(max, brightened(color), UNLIT)))
        return leds


def _gaps(columns: int, rows: int) -> Image.Image:
    """A mask of the board between the LEDs."""
    mask = Image.new("1", (PITCH * (columns + 1), PITCH * (rows + 1)), 1)
    draw = ImageDraw.Draw(mask)
    for y in range(PITCH, PITCH * (rows + 1), PITCH):
        for x in range(PITCH, PITCH * (columns + 1), PITCH):
            draw.rectangle((x - 5, y - 5, x + 4, y + 4), 0)
    return mask


def _milliseconds(time: float) -> int:
    # Rounding each time, not each duration, keeps the whole in step.
    return round(time * 100) * 10

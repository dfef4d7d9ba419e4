"""Writes a GIF a frame at a time, so that memory does not grow with the run. Needs Pillow."""

from __future__ import annotations

import os
import struct
from typing import TYPE_CHECKING

from PIL import GifImagePlugin, Image, ImageDraw

from . import brightened
from .png import BOARD, UNLIT, Spot, spots_of

if TYPE_CHECKING:
    from . import View

_SHORTEST_MS = 20  # Browsers slow down frames that are shorter.
_LONGEST_MS = 600_000
_COLORS = 23  # for the LEDs of one frame
_RADIUS = 6  # from an LED's centre to its edge
_LOOP_FOR_EVER = b"!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0"


class GifWriter:
    """Draws round LEDs as a PNG has them, but with no glow, which takes several times the bytes."""

    def __init__(self, path: str) -> None:
        self._path = path
        # The frames go to another file, so that an earlier GIF stays until the end.
        self._file = open(f"{path}.{os.getpid()}.part", "wb")
        self._file.write(b"GIF89a" + bytes(7) + _LOOP_FOR_EVER)
        self._pending: list[View] | None = None
        self._start = 0
        self._last: list[Spot] = []
        self._size = 1, 1

    def add(self, time: float, views: list[View]) -> None:
        """Show ``views`` from ``time`` on."""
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
        """Close the file. If nothing was added, no file is left."""
        if self._pending:
            self._write(self._pending, max(_milliseconds(end) - self._start, _SHORTEST_MS))
        self._file.write(b";")
        self._file.seek(6)
        self._file.write(struct.pack("<HH", *self._size))
        self._file.close()
        if self._pending:
            os.replace(self._file.name, self._path)
        else:
            os.remove(self._file.name)

    def _write(self, views: list[View], duration: int) -> None:
        size, spots = spots_of(views)
        self._size = max(self._size[0], size[0]), max(self._size[1], size[1])
        area, last, self._last = (0, 0, *self._size), self._last, spots
        # If the LEDs have not moved, only the part that changed is written.
        if [spot[:2] for spot in spots] == [spot[:2] for spot in last]:
            xs, ys, _ = zip(*[new for new, old in zip(spots, last) if new != old] or spots[:1])
            area = min(xs) - _RADIUS, min(ys) - _RADIUS, max(xs) + _RADIUS, max(ys) + _RADIUS
        spots = [
            (x, y, color)
            for x, y, color in spots
            if area[0] - _RADIUS < x < area[2] + _RADIUS
            and area[1] - _RADIUS < y < area[3] + _RADIUS
        ]
        painted = b"".join(bytes(map(max, brightened(color), UNLIT)) for _, _, color in spots)
        colors = Image.frombytes("RGB", (len(spots), 1), painted)
        colors = colors.quantize(_COLORS, dither=Image.Dither.NONE)
        # The background is colour 0, which also fills the space beyond an earlier, smaller frame.
        frame = Image.new("P", self._size)
        draw = ImageDraw.Draw(frame)
        for (x, y, _), index in zip(spots, colors.tobytes()):
            draw.ellipse((x - _RADIUS, y - _RADIUS, x + _RADIUS - 1, y + _RADIUS - 1), index + 1)
        frame.putpalette(list(BOARD) + (colors.getpalette() or [])[: 3 * _COLORS])
        for chunk in GifImagePlugin.getdata(
            frame.crop(area),
            area[:2],
            duration=min(duration, _LONGEST_MS),
            disposal=1,
            include_color_table=True,
        ):
            self._file.write(chunk)


def _milliseconds(time: float) -> int:
    # Times are rounded, and not durations, so that the errors do not add up.
    return round(time * 100) * 10

"""Simulates the part of CircuitPython's ``gifio`` that plays a GIF. Needs Pillow and displayio."""

from __future__ import annotations

from .pins import released


class OnDiskGif:
    """An open GIF. Its ``bitmap`` holds byte-swapped RGB565, and its ``palette`` is ``None``."""

    palette = None

    def __init__(self, filename: str, *, use_palette: bool = False) -> None:
        import displayio
        from PIL import Image, ImageSequence

        if use_palette:
            raise NotImplementedError("The simulator lacks gifio's use_palette")
        self._image = Image.open(filename)
        self._next, self._is_released = 0, False
        self.width, self.height = self._image.size
        self.frame_count: int = getattr(self._image, "n_frames", 1)
        self.bitmap = displayio.Bitmap(self.width, self.height, 65535)
        delays = [it.info.get("duration", 0) / 1000 for it in ImageSequence.Iterator(self._image)]
        self.duration, self.min_delay, self.max_delay = sum(delays), min(delays), max(delays)

    def next_frame(self) -> float:
        """Load the next frame, or the first after the last, and return its time in seconds."""
        if self._is_released:
            raise released()
        self._image.seek(self._next)
        self._next = (self._next + 1) % self.frame_count
        data = self._image.convert("RGB").tobytes()
        for index, (red, green, blue) in enumerate(zip(data[::3], data[1::3], data[2::3])):
            color = red >> 3 << 11 | green >> 2 << 5 | blue >> 3
            self.bitmap[index] = color >> 8 | (color & 0xFF) << 8
        return self._image.info.get("duration", 0) / 1000

    def deinit(self) -> None:
        self._image.close()
        self._is_released = True

    def __enter__(self) -> OnDiskGif:
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

"""Draws on a display's buffer, whole rows at a time where it can."""

from .. import _types
from .._checks import repair_imports


class Painter:
    """Draws on a display, clipped to its edges. Each ``color`` is a pixel's bytes, from `color`.

    Used in a ``with`` block, it shows the display once at the end if ``auto_write`` is on.
    """

    def __init__(self, display: "_types.Display") -> None:
        # A display that is not a canvas is used only through the members of `Display`.
        self._display: "_types.BaseCanvas" = display  # type: ignore[assignment]
        self.width: int = display.width
        self.height: int = display.height
        self.channels: int = getattr(display, "_CHANNELS", 1)
        # A painter can write to a canvas's buffer directly, unless a subclass has overridden
        # pixel().
        if getattr(type(display), "_pixel", None) is getattr(type(display), "pixel", False):
            self.buffer, self._pixel_bytes = self._display.buffer, self._display._pixel_bytes
        else:
            repair_imports()
            from .pixel_buffer import PixelBuffer

            pixels = PixelBuffer(display, self.channels)
            self.buffer, self._pixel_bytes = pixels, pixels.encode  # type: ignore[assignment]

    def __enter__(self) -> "Painter":
        return self

    def __exit__(self, error: object, *data: object) -> None:
        if error is None and getattr(self._display, "auto_write", False):
            self._display.show()

    def color(self, value: "_types.Color") -> bytes:
        """Check a level or a colour, and return it as the bytes of one pixel."""
        return bytes(tuple(self._pixel_bytes(value)))

    def point(self, x: int, y: int, color: bytes) -> None:
        """Draw one pixel."""
        if 0 <= x < self.width and 0 <= y < self.height:
            index = (y * self.width + x) * self.channels
            self.buffer[index : index + self.channels] = color

    def fill(self, x: int, y: int, width: int, height: int, color: bytes) -> None:
        """Draw a filled rectangle."""
        x, width = clipped(x, width, self.width)
        y, height = clipped(y, height, self.height)
        buffer, step, row = self.buffer, self.width * self.channels, color * width
        size, start = len(row), y * step + x * self.channels
        for _ in range(height):
            buffer[start : start + size] = row
            start += step

    def plot(
        self, glyph: "_types.Glyph", x: int, y: int, color: bytes, window: "tuple[int, int, int]"
    ) -> None:
        """Draw a glyph's lit pixels at ``(x, y)``, inside a window of ``(left, right, top)``."""
        left, top, columns, _ = glyph
        x, y = x + left, y + top
        left, right, top = window
        # Rows above the window are shifted out of each column, and the buffer's end stops the rest.
        hidden = top - y if y < top else 0
        if y >= self.height or hidden > 0xFF:
            return
        buffer, channels = self.buffer, self.channels
        step = self.width * channels
        offset, end = (y + hidden) * step, self.height * step
        red, green, blue = color * 3 if channels == 1 else color
        for bits in columns:
            bits = bits >> hidden if left <= x < right else 0
            index = offset + x * channels
            x += 1
            while bits and index < end:
                if bits & 1:
                    buffer[index] = red
                    if channels == 3:
                        buffer[index + 1] = green
                        buffer[index + 2] = blue
                bits >>= 1
                index += step


def clipped(start: int, length: int, limit: int) -> "tuple[int, int]":
    """Return the start and the length of the part of a span that lies from 0 up to ``limit``."""
    end = start + length
    if start < 0:
        start = 0
    if end > limit:
        end = limit
    return (start, end - start) if start < end else (0, 0)

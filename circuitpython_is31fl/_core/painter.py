"""Draws on a display's buffer, whole rows at a time where it can."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


class Painter:
    """``with Painter(display) as painter:`` shows once at the end, if ``auto_write`` is on.

    Everything is clipped to the display. A ``color`` is a pixel's bytes, from `color`.
    """

    def __init__(self, display: "_types.Display") -> None:
        # A display that is no canvas is used only through what `Display` has.
        self._display: "_types.Canvas" = display  # type: ignore[assignment]
        self.width: int = display.width
        self.height: int = display.height
        self.channels: int = getattr(display, "_CHANNELS", 1)
        # Unless a subclass has a pixel() of its own, the buffer is all there is to a canvas.
        if getattr(type(display), "_pixel", None) is getattr(type(display), "pixel", False):
            self.buffer, self._encode = self._display.buffer, self._display._encode
        else:
            from .pixel_buffer import PixelBuffer

            pixels = PixelBuffer(display, self.channels)
            self.buffer, self._encode = pixels, pixels.encode  # type: ignore[assignment]

    def __enter__(self) -> "Painter":
        return self

    def __exit__(self, error: object, *data: object) -> None:
        if error is None and getattr(self._display, "auto_write", False):
            self._display.show()

    def color(self, value: "_types.Color") -> bytes:
        return bytes(self._encode(value))

    def point(self, x: int, y: int, color: bytes) -> None:
        if 0 <= x < self.width and 0 <= y < self.height:
            index = (y * self.width + x) * self.channels
            self.buffer[index : index + self.channels] = color

    def fill(self, x: int, y: int, width: int, height: int, color: bytes) -> None:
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
        """Draw a glyph's lit pixels with the pen at ``(x, y)``, within ``(left, right, top)``."""
        left, top, columns, _ = glyph
        x, y = x + left, y + top
        # Rows above the window are shifted out of each column, and the buffer's end stops the rest.
        hidden = window[2] - y if y < window[2] else 0
        if y >= self.height or hidden > 0xFF:
            return
        buffer, channels = self.buffer, self.channels
        step = self.width * channels
        offset, end = (y + hidden) * step, self.height * step
        red, green, blue = color * 3 if channels == 1 else color
        for bits in columns:
            bits = bits >> hidden if window[0] <= x < window[1] else 0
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
    """The start and length of the part that lies from 0 up to ``limit``."""
    end = start + length
    if start < 0:
        start = 0
    if end > limit:
        end = limit
    return (start, end - start) if start < end else (0, 0)

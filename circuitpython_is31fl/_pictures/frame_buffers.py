"""Reads the ``FrameBuffer`` of MicroPython, and that of ``adafruit_framebuf``."""

from .. import _types
from .readers import FunctionReader


def from_frame_buffer(buffer: "_types.Picture") -> FunctionReader:
    if hasattr(getattr(buffer, "format", None), "get_pixel"):
        return _adafruit_reader(buffer)
    return _micropython_reader(buffer)


def _micropython_reader(buffer: "_types.Picture") -> FunctionReader:
    """Return a reader. The size and the format are found by trial, since the buffer hides both."""
    pixel = buffer.pixel
    corner = pixel(0, 0)
    try:
        pixel(0, 0, 0xFFFF)
        white = pixel(0, 0)
    finally:
        pixel(0, 0, corner)
    return FunctionReader(
        _extent(lambda x: pixel(x, 0)), _extent(lambda y: pixel(0, y)), pixel, white
    )


def _adafruit_reader(buffer: "_types.Picture") -> FunctionReader:
    width, height, turns = buffer.width, buffer.height, buffer.rotation
    name = repr(type(buffer.format))

    def rgb565(x: int, y: int) -> int:
        # adafruit_framebuf's own pixel() garbles green, so this reads the bytes.
        if turns % 2:
            x, y = y, x
        x = width - 1 - x if turns in (1, 2) else x
        y = height - 1 - y if turns in (2, 3) else y
        low = 2 * (y * buffer.stride + x)
        return buffer.buf[low + 1] << 8 | buffer.buf[low]

    size = (height, width) if turns % 2 else (width, height)
    if "RGB565" in name:
        return FunctionReader(size[0], size[1], rgb565, 0xFFFF)
    white = 0xFFFFFF if "RGB888" in name else 3 if "GS2" in name else 1
    return FunctionReader(size[0], size[1], buffer.pixel, white)


def _extent(value_at: "_types.Callable[[int], int | None]") -> int:
    """Return the first position that reads ``None``, found by a binary search."""
    extent = 0
    for power in range(15, -1, -1):
        if value_at(extent + (1 << power) - 1) is not None:
            extent += 1 << power
    return extent

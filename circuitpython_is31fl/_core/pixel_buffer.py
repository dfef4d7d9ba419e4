"""Lets a painter draw through a display's own ``pixel``: a subclass's, or a lite driver's."""

from .. import _types
from .._checks import checked
from .._checks.color_values import rgb_of


def quiet_pixel(display: "_types.Foreign", x: int, y: int, value: int) -> None:
    """Call ``display.pixel`` without the ``show()`` that ``auto_write`` would add."""
    if not getattr(display, "auto_write", False):
        display.pixel(x, y, value)
        return
    try:  # This uses no finally clause, because Ctrl-C can land on that line.
        display.auto_write = False
        display.pixel(x, y, value)
        display.auto_write = True
    except BaseException:
        display.auto_write = True
        raise


class PixelBuffer:
    """Acts like a row-by-row buffer, and turns each access into calls of ``pixel``."""

    def __init__(self, display: "_types.Display", channels: int) -> None:
        self._display = display
        self._channels = channels

    def encode(self, value: "_types.Color") -> "_types.Sequence[int]":
        return rgb_of(value) if self._channels == 3 else (checked("value", value),)

    def __getitem__(self, index: "int | slice") -> "int | bytes":
        if isinstance(index, slice):
            return bytes(
                self._read(at)[at % self._channels] for at in range(index.start, index.stop)
            )
        return self._read(index)[index % self._channels]

    def __setitem__(self, index: "int | slice", data: "int | _types.Bytes") -> None:
        channels = self._channels
        start = index.start if isinstance(index, slice) else index
        if isinstance(data, int):
            color = bytearray(self._read(start) if channels == 3 else 1)
            color[start % channels] = data
            self._write(start, color)
        else:
            for offset in range(0, len(data), channels):
                self._write(start + offset, data[offset : offset + channels])

    def _read(self, index: int) -> bytes:
        y, x = divmod(index // self._channels, self._display.width)
        return (self._display.pixel(x, y) or 0).to_bytes(self._channels, "big")

    def _write(self, index: int, color: "_types.Bytes") -> None:
        y, x = divmod(index // self._channels, self._display.width)
        quiet_pixel(self._display, x, y, int.from_bytes(color, "big"))

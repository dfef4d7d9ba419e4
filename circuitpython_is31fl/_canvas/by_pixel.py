"""For a display with a ``pixel`` of its own, such as a subclass that mirrors, or a lite driver."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Display, Fact


class PixelBuffer:
    """Acts like a row-by-row buffer, and turns each access into calls of ``pixel``."""

    def __init__(self, display: "Display", channels: int) -> None:
        self._display = display
        self._channels = channels

    def __getitem__(self, index: "int | slice") -> "Fact":
        if isinstance(index, slice):
            return bytes(self[at] for at in range(index.start, index.stop))
        return self._read(index)[index % self._channels]

    def __setitem__(self, index: "int | slice", data: "Fact") -> None:
        channels = self._channels
        if isinstance(index, slice):
            for offset in range(0, len(data), channels):
                self._write(index.start + offset, data[offset : offset + channels])
        else:
            color = bytearray(self._read(index) if channels == 3 else 1)
            color[index % channels] = data
            self._write(index, color)

    def _read(self, index: int) -> bytes:
        y, x = divmod(index // self._channels, self._display.width)
        return (self._display.pixel(x, y) or 0).to_bytes(self._channels, "big")

    def _write(self, index: int, color: "Bytes") -> None:
        y, x = divmod(index // self._channels, self._display.width)
        self._display.pixel(x, y, int.from_bytes(color, "big"))

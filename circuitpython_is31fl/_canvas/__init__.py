"""The canvas: a row-by-row buffer, and the calls that draw on it. Chips and panels are canvases."""

import sys
from struct import pack_into

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

# How a simulator learns of displays. Each function here is called with a new panel once it is
# built, and with ``(chip, i2c, address, shutdown_pin)`` before a new chip first uses its bus.
watchers: "list[_types.Callable[..., None]]" = []

if sys.implementation.name == "cpython":
    from .desktop import pack_into, wrap  # type: ignore[assignment]  # noqa: F811

    watchers.append(wrap)


def checked(
    name: str, value: "_types.Unchecked", high: "_types.Number" = 255, low: float = 0
) -> "_types.Number":
    """As ``_checks.checked``, which is not loaded for a value that is plainly right."""
    if (type(value) is int or type(value) is type(high)) and low <= value <= high:
        return value
    from .._checks import checked

    return checked(name, value, high, low)


class Canvas:
    """What chips and panels share: a picture to draw on, which `show` sends."""

    width: int  #: Pixels across.
    height: int  #: Pixels down.
    auto_write: bool  #: Whether each drawing call ends with a `show`.
    #: The picture, row by row: a byte for each pixel, or red, green and blue. Write to it freely,
    #: but keep its length.
    buffer: bytearray

    _CHANNELS = 1
    _JOIN = 16  # starting a transfer costs about as much as this many registers

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self.buffer = bytearray(width * height * self._CHANNELS)
        self._shown = bytearray(self.buffer)  # what show() last took from it
        self._stale = 1  # whether what lies below may differ from that
        # Where show() looks first for a change. On a board, setting an attribute is slow.
        self._hint = [0]
        self.auto_write = False
        # Boards find a name on the instance much faster than on a base class.
        self.pixel = self.pixel  # type: ignore[method-assign]

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set a pixel to 0-255, or without ``value`` read it from the buffer.

        Outside the display, a write is ignored and a read gives ``None``. ``display[x, y]`` does
        the same.
        """
        width = self.width
        if x >= 0 and y >= 0 and x < width and y < self.height:
            if value is None:
                return self.buffer[y * width + x]
            if value < 0 or value > 255:  # the buffer itself refuses a float
                checked("value", value)
            self.buffer[y * width + x] = value
            if self.auto_write:
                self._hint[0] = y * width + x
                self.show()
        return None

    _pixel = pixel  # while the two agree, drawing code may write to the buffer itself

    def __getitem__(self, position: "tuple[int, int]") -> "int | None":
        x, y = position
        return self.pixel(x, y)

    def __setitem__(self, position: "tuple[int, int]", value: int) -> None:
        x, y = position
        self.pixel(x, y, value if type(value) is int else checked("value", value))

    def fill(self, value: int) -> None:
        """Set every pixel."""
        buffer = self.buffer
        data = bytes(self._encode(value)) * (min(len(buffer), 30) // self._CHANNELS)
        # Unlike slices, struct leaves no garbage. The last copy may overlap the one before.
        size = len(data)
        format = "%ds" % size
        for start in range(len(buffer) - size, 0, -size):
            pack_into(format, buffer, start, data)
        pack_into(format, buffer, 0, data)
        if self.auto_write:
            self.show()

    def image(self, source: "_types.Picture", palette: "_types.Picture" = None) -> None:
        """Replace the whole picture.

        :param source: Bytes laid out like `buffer`, or a picture of the same size.
        :param palette: The ``Palette`` or ``ColorConverter`` of a ``displayio.Bitmap``.
        """
        if (
            palette is not None
            or not isinstance(source, (bytes, bytearray))
            or len(source) != len(self._shown)
        ):
            from .._pictures import convert

            source = convert(self, source, palette)
        self.buffer[:] = source
        if self.auto_write:
            self.show()

    if TYPE_CHECKING:  # a chip or panel supplies these

        def show(self) -> None: ...

        def deinit(self) -> None: ...

    def __enter__(self) -> "_types.Self":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _encode(self, value: "_types.Color") -> "_types.Sequence[int]":
        """A pixel's bytes."""
        return (checked("value", value),)

    def _take_changes(self, new: "bytearray | memoryview", record: bytearray) -> "_types.Runs":
        """Copy what differs from ``new`` to ``record``, and give each run's start and end.

        What is sent comes from ``record``. So whatever a timer or a thread draws meanwhile still
        differs next time.
        """
        size = len(record)
        if len(new) != size:
            from .._checks import errors

            raise errors.length(self, len(new), size)
        start = self._hint[0]
        if new[start] != record[start]:  # if nothing else has changed, there is no need to search
            level, record[start] = record[start], new[start]
            if record == new:
                return start, start + 1
            record[start] = level
        indices = []
        index, other = 0, None
        source, span, step = memoryview(new), self._JOIN, size // 3 + 1
        while index < size and record != new:
            if new[index] == record[index]:
                # Skip at C speed what is unchanged. Look closer at what is not.
                end = index + step
                other = other or memoryview(record)
                if source[index:end] == other[index:end]:
                    index = end
                elif step > 64:
                    step = step // 3 + 1
                else:
                    for level in source[index:]:
                        if level != record[index]:
                            break
                        index += 1
                continue
            start = index
            record[index] = new[index]
            if record != new:
                # Look ahead, then walk back: a dense change is crossed in a few leaps.
                while True:
                    end = index + span
                    while end < size and new[end] != record[end]:
                        end += span
                    index = end - span
                    if end >= size:
                        end = size - 1
                    while new[end] == record[end] and end > index:
                        end -= 1
                    if end == index:
                        break
                    index = end
                record[start : index + 1] = source[start : index + 1]
            indices.append(start)
            indices.append(index + 1)
            index += span + 1
        return indices

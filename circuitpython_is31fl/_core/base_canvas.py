"""The canvas: a row-by-row buffer, and the calls that draw on it. Chips and panels are canvases."""

import sys
from struct import pack_into

from micropython import const

from .._checks import checked
from .changes import take
from .gate import Gate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_FILL_BLOCK = const(30)  # bytes that fill() copies at a time

# How a simulator learns of displays. Each function here is called with a new panel once it is
# built, and with ``(chip, i2c, address, shutdown_pin)`` before a new chip first uses its bus.
watchers: "list[_types.Callable[..., None]]" = []

ON_CPYTHON = sys.implementation.name == "cpython"
if ON_CPYTHON:
    from .desktop import pack_into, wrap  # type: ignore[assignment]  # noqa: F811

    watchers.append(wrap)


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
        self._gate = Gate()
        # The pixel last drawn, where show() looks first: without it, auto_write takes 77 % longer.
        # It is in a list because setting an attribute is slow on a board.
        self._hint = [0]
        self.auto_write = False
        # A board would search the base classes at each call, which takes 51 % longer.
        self.pixel = self.pixel  # type: ignore[method-assign]

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set a pixel to 0-255, or without ``value`` read it from the buffer.

        Outside the display, a write is ignored and a read gives ``None``. ``display[x, y]`` does
        the same. ``display[i]`` takes a pixel's number, row by row, and raises ``IndexError``.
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

    def __getitem__(self, position: "_types.Subscript") -> "int | None":
        x, y = position if type(position) is tuple else self._locate(position)
        return self.pixel(x, y)

    def __setitem__(self, position: "_types.Subscript", value: int) -> None:
        x, y = position if type(position) is tuple else self._locate(position)
        self.pixel(x, y, value if type(value) is int else checked("value", value))

    def fill(self, value: int) -> None:
        """Set every pixel."""
        buffer = self.buffer
        data = bytes(self._encode(value)) * (min(len(buffer), _FILL_BLOCK) // self._CHANNELS)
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

    def _locate(self, number: "_types.Unchecked") -> "tuple[int, int]":
        width, size = self.width, self.width * self.height
        if type(number) is int and -size <= number < size:
            return number % width, number % size // width
        from .._checks.coordinates import located

        return located(number, width, size)

    def _encode(self, value: "_types.Color") -> "_types.Sequence[int]":
        """A pixel's bytes."""
        return (checked("value", value),)

    def _take_changes(self) -> "_types.Runs":
        """Copy what differs from ``buffer`` to ``_shown``, and say where that was."""
        new, record = self.buffer, self._shown
        if len(new) != len(record):
            from .._checks import messages

            raise messages.length(self, len(new), len(record))
        # First try the pixel last drawn, alone. With slices, a pixel with auto_write would take
        # 3 % longer, and leave nearly three times the garbage.
        start = index = self._hint[0]
        end = start + self._CHANNELS
        was = 0  # the bytes that the record had there
        while index < end:
            was, record[index] = was << 8 | record[index], new[index]
            index += 1
        if record == new:
            return ((start, end),)
        while index > start:
            index -= 1
            was, record[index] = was >> 8, was & 0xFF
        return take(new, record, self._JOIN)

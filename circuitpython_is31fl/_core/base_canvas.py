"""The base class of chips, panels and canvases, and the search for what has changed on one."""

# A microcontroller finds these names sooner among the globals. rgb.py has the gain.
from builtins import int, type

from micropython import const

from .._checks import checked, error_texts, repair_imports
from . import pack_into

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_FILL_BLOCK = const(30)  # the number of bytes that fill() copies at a time
_SHORT = const(32)  # Up to this many bytes, walking along is quicker than dividing again.


class BaseCanvas:
    """A picture to draw on, which `show` sends. Chips and panels are both canvases."""

    width: int  #: The number of pixels across.
    height: int  #: The number of pixels down.
    auto_write: bool  #: Whether each drawing call ends with a `show`.
    #: The picture, row by row: one byte for each pixel, or three for red, green and blue. You may
    #: write to it, but must not change its length.
    buffer: bytearray

    _CHANNELS = 1  # the number of bytes in a pixel
    # Changes up to this far apart share a burst, because starting a transfer costs as much as
    # sending the bytes between them.
    _MAX_GAP = 16
    _job_lock: "_types.SharedLock"  # Only CPython has a lock.

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self.buffer = bytearray(width * height * self._CHANNELS)
        self._shown = bytearray(self.buffer)  # the last frame sent
        # show() looks first at the pixel last drawn. On CircuitPython that halves the time to show
        # one pixel, and adds a ninth to pixel(). The index is in a list, because setting an
        # attribute is slow there.
        self._last_drawn = [0]
        self.auto_write = False
        # With these on the instance, a microcontroller need not search the base classes. That would
        # make pixel() 27 % slower on CircuitPython, and one pixel's show() 4 % slower.
        self.pixel = self.pixel  # type: ignore[method-assign]
        self._CHANNELS = self._CHANNELS
        # display[i] reaches this many pixels without a call, unless a subclass has its own pixel().
        self._direct_pixels = width * height if type(self).pixel is type(self)._pixel else 0
        self._job_queue: "_types.JobQueue | None" = None  # CircuitPython needs no queue.

    def pixel(self, x: int, y: int, value: "int | None" = None) -> "int | None":
        """Set a pixel in the buffer, or read it.

        ``display[x, y]`` does the same. ``display[i]`` takes a pixel's number, counted row by row,
        and raises ``IndexError`` if there is no such pixel.
        ``(0, 0)`` is at the top left. A pixel outside is ignored, and reads as ``None``.

        :param value: The level, from 0 to 255. Leave it out to read the pixel.
        """
        width = self.width
        if x >= 0 and y >= 0 and x < width and y < self.height:
            if value is None:
                return self.buffer[y * width + x]
            # This finds a level below 0 or above 255. Two tests take 9 % longer on CircuitPython.
            if value >> 8:
                checked("value", value)
            index = y * width + x
            self.buffer[index] = value
            self._last_drawn[0] = index
            if self.auto_write:
                self.show()
        return None

    # Drawing code compares the two, to find out whether a subclass has overridden pixel().
    _pixel = pixel

    def __getitem__(self, position: "_types.Subscript") -> "int | None":
        if type(position) is int and position >= 0 and position < self._direct_pixels:
            return self.buffer[position]
        x, y = position if type(position) is tuple else self._position_of(position)
        return self.pixel(x, y)

    def __setitem__(self, position: "_types.Subscript", value: int) -> None:
        if type(value) is not int:
            value = checked("value", value)
        if type(position) is int and position >= 0 and position < self._direct_pixels:
            if value >> 8:
                checked("value", value)
            self.buffer[position] = value
            self._last_drawn[0] = position
            if self.auto_write:
                self.show()
            return
        x, y = position if type(position) is tuple else self._position_of(position)
        self.pixel(x, y, value)

    def fill(self, value: int) -> None:
        """Set every pixel to one level or colour, as for `pixel`."""
        buffer = self.buffer
        data = bytes(tuple(self._pixel_bytes(value)))
        data *= min(len(buffer), _FILL_BLOCK) // self._CHANNELS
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
        :raises ValueError: If the picture has another size.
        """
        if (
            palette is not None
            or not isinstance(source, (bytes, bytearray))
            or len(source) != len(self._shown)
        ):
            repair_imports()
            from .._pictures.painting import frame_from

            source = frame_from(self, source, palette)
        self.buffer[:] = source
        if self.auto_write:
            self.show()

    if TYPE_CHECKING:  # Each subclass defines these.

        def show(self) -> None: ...

        def deinit(self) -> None: ...

    def __enter__(self) -> "_types.Self":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _position_of(self, number: "_types.Unchecked") -> "tuple[int, int]":
        """Return the ``(x, y)`` of a subscript that is not a tuple."""
        width, size = self.width, self.width * self.height
        if type(number) is int and -size <= number < size:
            return number % width, number % size // width
        repair_imports()
        from .._checks.coordinates import position_of

        return position_of(number, width, size)

    def _pixel_bytes(self, value: "_types.Color") -> "_types.Sequence[int]":
        """Check a pixel's value, and return its levels. They may be in an array of wide items."""
        return (checked("value", value),)

    def _copy_changes(self) -> "_types.Runs":
        """Copy what differs from ``buffer`` to ``_shown``, and return where that was."""
        new, old = self.buffer, self._shown
        if len(new) != len(old):
            raise error_texts().wrong_length(self, len(new), len(old))
        # First try copying only the pixel last drawn. With slices, showing one pixel would take
        # 4 % longer on CircuitPython, and leave three times the garbage.
        start = index = self._last_drawn[0]
        end = start + self._CHANNELS
        saved = 0  # the bytes that were overwritten
        while index < end:
            saved, old[index] = saved << 8 | old[index], new[index]
            index += 1
        if old == new:
            return ((start, end),)
        while index > start:
            index -= 1
            saved, old[index] = saved >> 8, saved & 0xFF
        return copy_changes(new, old, self._MAX_GAP)


def copy_changes(new: "_types.Bytes", old: bytearray, max_gap: int) -> "_types.Runs":
    """Copy what differs from ``new`` to ``old``, and return the start and end of each run.

    Changes up to ``max_gap`` apart make one run. Callers send from ``old``, so whatever a timer
    or a thread draws meanwhile still differs next time.

    Comparing blocks of 16 bytes would be simpler, but showing a full frame would take 26 % longer
    on CircuitPython.
    """
    runs: "list[tuple[int, int]]" = []
    start, size = 0, len(old)
    while start < size and old != new:
        if new[start] == old[start]:
            start = _next_change(memoryview(new), old, start, _SHORT if runs else size // 3 + 1)
            continue
        old[start], end = new[start], start + 1
        if old != new:
            end = _end_of_run(new, old, start, max_gap)
            old[start:end] = memoryview(new)[start:end]
        runs.append((start, end))
        start = end + max_gap
    return runs


def _next_change(new: memoryview, old: bytearray, index: int, step: int) -> int:
    """Return the index of the next change. Equal blocks are skipped in ever smaller steps."""
    view, size = memoryview(old), len(old)
    while index < size:
        end = index + step
        if new[index:end] == view[index:end]:
            index = end
        elif step > _SHORT:
            step = step // 3 + 1
        else:
            break
    for level in new[index:]:
        if level != old[index]:
            break
        index += 1
    return index


def _end_of_run(new: "_types.Bytes", old: bytearray, last: int, max_gap: int) -> int:
    """Return the end of the run that includes the change at ``last``.

    It jumps ahead while the jumps land on changes, and then walks back to the last change.
    """
    size = len(old)
    while True:
        index = last + max_gap
        while index < size and new[index] != old[index]:
            index += max_gap
        last = index - max_gap
        if index >= size:
            index = size - 1
        while new[index] == old[index] and index > last:
            index -= 1
        if index == last:
            return last + 1
        last = index

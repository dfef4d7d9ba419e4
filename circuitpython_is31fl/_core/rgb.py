"""The mixin that gives a canvas three bytes for each pixel."""

from array import array

# CircuitPython finds these names sooner among the globals, which makes pixel() 8 % faster.
from builtins import int, tuple, type

from .._checks import repair_imports

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types
    from .base_canvas import BaseCanvas
else:
    # MicroPython searches base classes depth first, so it would find BaseCanvas's methods
    # before Panel's.
    BaseCanvas = object

_SEQUENCES = list, bytes, bytearray, array, memoryview


class RGBMixin(BaseCanvas):
    """Makes a canvas's pixels colours: ``0xRRGGBB`` or ``(red, green, blue)``."""

    _CHANNELS = 3

    def pixel(self, x: int, y: int, value: "_types.Color | None" = None) -> "int | None":
        """Set a pixel's colour in the buffer, or read it.

        ``display[x, y]`` does the same. ``display[i]`` takes a pixel's number, counted row by row.
        ``(0, 0)`` is at the top left. A pixel outside is ignored, and reads as ``None``.

        :param value: ``0xRRGGBB`` or ``(red, green, blue)``. Leave it out to read the pixel.
        """
        if x >= 0 and y >= 0 and x < self.width and y < self.height:
            buffer = self.buffer
            index = 3 * (y * self.width + x)
            if value is None:
                return buffer[index] << 16 | buffer[index + 1] << 8 | buffer[index + 2]
            if type(value) is int and not value >> 24:
                buffer[index] = value >> 16
                buffer[index + 1] = value >> 8 & 0xFF
                buffer[index + 2] = value & 0xFF
            else:
                buffer[index], buffer[index + 1], buffer[index + 2] = self._pixel_bytes(value)
            self._last_drawn[0] = index  # The buffer has refused an index that is not an int.
            if self.auto_write:
                self.show()
        return None

    _pixel = pixel

    def __getitem__(self, position: "_types.Subscript") -> "int | None":
        if type(position) is int and position >= 0 and position < self._direct_pixels:
            buffer, index = self.buffer, 3 * position
            return buffer[index] << 16 | buffer[index + 1] << 8 | buffer[index + 2]
        x, y = position if type(position) is tuple else self._position_of(position)
        return self.pixel(x, y)

    def __setitem__(self, at: "_types.Subscript", value: "_types.Color") -> None:
        if type(at) is int and at >= 0 and at < self._direct_pixels:
            # With one more local variable, this would take a quarter longer on MicroPython.
            buffer, at = self.buffer, 3 * at
            if type(value) is int and not value >> 24:
                buffer[at] = value >> 16
                buffer[at + 1] = value >> 8 & 0xFF
                buffer[at + 2] = value & 0xFF
            else:
                buffer[at], buffer[at + 1], buffer[at + 2] = self._pixel_bytes(value)
            self._last_drawn[0] = at
            if self.auto_write:
                self.show()
            return
        if value is None:
            self._pixel_bytes(value)  # This raises, where pixel() would read.
        x, y = at if type(at) is tuple else self._position_of(at)
        self.pixel(x, y, value)

    if TYPE_CHECKING:

        def fill(self, value: "_types.Color") -> None: ...

    def _pixel_bytes(self, value: "_types.Unchecked") -> "_types.Sequence[int]":
        if type(value) is int and not value >> 24:
            return value.to_bytes(3, "big")
        if type(value) is tuple or type(value) in _SEQUENCES:
            # A valid colour is accepted here, so that the module with the full checks need not
            # load.
            try:
                red, green, blue = value
                if not (red | green | blue) >> 8:
                    return value
            except (TypeError, ValueError):
                pass
        repair_imports()
        from .._checks.color_values import rgb_of

        return rgb_of(value)

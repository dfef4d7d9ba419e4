"""Makes a chip or panel act as a strip of NeoPixels. This needs ``adafruit_pixelbuf``."""

from adafruit_pixelbuf import PixelBuf

from . import _types
from ._checks.color_values import channels_of, luminance


class PixelStrip(PixelBuf):
    """A ``PixelBuf`` of a display's pixels, row by row, for ``adafruit_led_animation`` or KMK.

    A one-colour display shows each colour's luminance.

    :param display: A chip, a panel, or a small driver.
    :param brightness: Scales the colours in software. The display's own ``brightness`` dims without
        losing levels.
    :param auto_write: Whether each change is shown at once.
    """

    def __init__(
        self, display: "_types.BaseCanvas", *, brightness: float = 1.0, auto_write: bool = False
    ) -> None:
        size = display.width * display.height
        super().__init__(size, byteorder="RGB", brightness=brightness, auto_write=False)
        self._display = display
        self._is_full_driver = hasattr(display, "image")
        is_rgb = channels_of(display) == 3 if self._is_full_driver else _takes_colors(display)
        self._levels = None if is_rgb else bytearray(size)
        self.auto_write = auto_write

    @property
    def n(self) -> int:
        """The number of pixels, as on a ``NeoPixel``."""
        # The stubs lack __len__.
        return len(self)  # type: ignore[arg-type]

    def deinit(self) -> None:
        """Blank the display, and shut it down if its driver can. ``with`` calls this."""
        if self._is_full_driver:
            self._display.deinit()
        else:
            self._display.fill(0)
            self._display.show()

    def __enter__(self) -> "_types.Self":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    # These methods make the pure Python PixelBuf act like the built-in one, which animations are
    # written for.
    if hasattr(PixelBuf, "parse_byteorder"):

        def __getitem__(self, index: "int | slice") -> "_types.Picture":
            found: "_types.Picture" = super().__getitem__(index)
            return tuple(map(tuple, found)) if isinstance(index, slice) else tuple(found)

        def __setitem__(self, index: "int | slice", color: "_types.Picture") -> None:
            if not isinstance(index, slice) or isinstance(color, (int, bool)):
                super().__setitem__(index, _as_bytes(color))
                return
            count = len(range(*index.indices(self.n)))
            if count and len(color) == 3 * count and isinstance(color[0], (int, float, bool)):
                # The sequence holds the levels of one pixel after another.
                color = [tuple(color[at : at + 3]) for at in range(0, len(color), 3)]
            if len(color) == count or isinstance(color, list):
                super().__setitem__(index, [_as_bytes(each) for each in color])
            else:  # This is one colour for the whole slice, which the built-in PixelBuf refuses.
                super().__setitem__(index, _as_bytes(color))

        def fill(self, color: object) -> None:
            super().fill(_as_bytes(color))

    def _transmit(self, colors: bytearray) -> None:
        display, levels = self._display, self._levels
        if levels:
            for index in range(len(levels)):
                red = 3 * index
                levels[index] = luminance(colors[red], colors[red + 1], colors[red + 2])
        if self._is_full_driver:
            display.image(levels or colors)
        else:
            for index in range(self.n):
                value = levels[index] if levels else colors[3 * index : 3 * index + 3]
                display.pixel(index % display.width, index // display.width, value)  # type: ignore[arg-type]
        if not (self._is_full_driver and display.auto_write):
            display.show()


def _takes_colors(display: "_types.Display") -> bool:
    """Return whether a small driver is RGB, which shows only in the values that it accepts."""
    old = display.pixel(0, 0)
    try:
        display.pixel(0, 0, 0xFFFFFF)
    except ValueError:
        return False
    display.pixel(0, 0, old)
    return True


def _as_bytes(color: object) -> "_types.Picture":
    """Drop a colour's white, and cut each level to one byte, as the built-in PixelBuf does."""
    if isinstance(color, (tuple, list)) and len(color) in (3, 4):
        if isinstance(color[0], (int, float, bool)):
            return int(color[0]) & 0xFF, int(color[1]) & 0xFF, int(color[2]) & 0xFF
    return int(color) if isinstance(color, bool) else color

"""Pictures in memory, with no chip. Draw on one, and `draw.blit` any part of it to a display."""

from micropython import const

from ._checks import checked
from ._core import ON_CPYTHON
from ._core.base_canvas import BaseCanvas
from ._core.rgb import RGBMixin

_MOST_BYTES = const(1 << 24)


class Canvas(BaseCanvas):
    """A one-colour picture in memory. Every `draw` function and a `Marquee` work on it.

    :param width: Pixels across.
    :param height: Pixels down.
    :raises ValueError: If a side is below 1, or the picture would take more than 16 MB.
    """

    def __init__(self, width: int, height: int) -> None:
        width = checked("width", width, _MOST_BYTES, 1)
        height = checked("height", height, _MOST_BYTES, 1)
        if height > _MOST_BYTES // self._CHANNELS // width:
            raise ValueError(f"A canvas of {width} x {height} would take more than 16 MB")
        super().__init__(1, 1)
        self._direct_pixels *= width * height
        # A canvas sends nothing, so it needs no copy of the last frame.
        self.buffer = self._shown = bytearray(width * height * self._CHANNELS)
        self.width, self.height = width, height
        if ON_CPYTHON:
            from ._core.desktop import accept_any_integers

            accept_any_integers(self)

    def show(self) -> None:
        """Do nothing, so that code for a display works on a canvas too."""

    def deinit(self) -> None:
        """Do nothing, so that ``with`` works on a canvas too."""


class RGBCanvas(RGBMixin, Canvas):
    """A colour picture in memory. Its values are those of an `RGBPanel`."""

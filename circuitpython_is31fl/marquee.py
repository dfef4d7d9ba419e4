"""Text that scrolls from right to left, a pixel at a time, without blocking."""

from ._canvas.batch import Batch, clipped
from ._checks.colors import value_for
from ._text import typeface

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Marquee:
    """Scrolls a line of text over a chip or panel. A step costs the same however long the text.

    Only the rows that the text covers are drawn.

    :param y: The top of the text. By default it is centred.
    :param font: As for `draw.text`.
    """

    value: "Any"  #: The text's brightness or colour. It may change between steps.
    background: "Any"  #: What is behind the text. It may change between steps.

    def __init__(
        self,
        display: "Any",
        text: str,
        value: "Any",
        *,
        y: "int | None" = None,
        font: "Any" = None,
        background: "Any" = 0,
    ) -> None:
        self.value = value_for(display, value)
        self.background = value_for(display, background)
        self._display = display
        self._font = font
        self._y = y
        self.text = text

    @property
    def text(self) -> str:
        """The text. Setting it starts again from the right edge."""
        return self._text

    @text.setter
    def text(self, text: str) -> None:
        self._face = typeface(self._font, text)
        self._text = text
        # An iterator, because indexing a string walks it from the start on a board.
        self._characters = iter(text)
        self._pen: int = self._display.width
        self._columns = [0] * self._pen  # from the left edge to the last glyph taken
        self._more = True

    def step(self) -> bool:
        """Move one pixel and draw. Call ``show()`` afterwards, unless ``auto_write`` is on.

        Returns ``False`` when the text has just left the display. The next step starts it again.
        """
        display, columns = self._display, self._columns
        value, background = value_for(display, self.value), value_for(display, self.background)
        self._advance()
        height = self._face.height
        top = (display.height - height) // 2 if self._y is None else self._y
        width = display.width
        visible = columns[:width] + [0] * (width - len(columns))
        with Batch(display) as pixel:
            for y in clipped(top, height, display.height):
                row = 1 << (y - top)
                for x in range(width):
                    pixel(x, y, value if visible[x] & row else background)
        if self._more or columns:
            return True
        self.text = self._text
        return False

    def _advance(self) -> None:
        columns, face = self._columns, self._face
        del columns[:1]
        self._pen -= 1
        while self._more and self._pen + face.overhang < self._display.width:
            try:
                left, glyph, advance = face.glyph(next(self._characters))
            except StopIteration:
                self._more = False
                return
            left += self._pen
            columns.extend([0] * (left + len(glyph) - len(columns)))
            for x in range(max(0, left), left + len(glyph)):
                columns[x] |= glyph[x - left]
            self._pen += advance

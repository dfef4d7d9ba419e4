"""Text that scrolls a pixel at a time, without blocking."""

from . import _types
from ._checks import checked, repair_imports
from ._core.painter import Painter, clipped
from ._text import normalize_text, typeface_of


class Marquee:
    """Scrolls text across a display. A step takes the same time however long the text is.

    Moving sideways, it draws only the rows that the text covers, and shows a line end as a space.
    Moving up or down, the lines follow each other through every row from ``y`` down.

    :param display: A chip, a panel or a canvas.
    :param text: The starting `text`.
    :param value: The starting `value`.
    :param y: The top row of the text. By default it is centred, or 0 for up and down.
    :param font: As for `draw.text`.
    :param background: The starting `background`.
    :param direction: Where the text moves: ``"left"``, ``"right"``, ``"up"`` or ``"down"``.
    :param x: The left edge of the window that it scrolls in.
    :param width: The window's width. By default it reaches the right edge.
    :param gap: For a seamless loop: the text follows itself after this many blank pixels.
    """

    #: The text's brightness or colour, or a function that gives one for each character's index.
    #: It may change between steps.
    value: "_types.Color | _types.Paint"
    background: "_types.Color"  #: What is behind the text. It may change between steps.
    _starts: "list[int]"
    _pen: int

    def __init__(
        self,
        display: "_types.Display",
        text: str,
        value: "_types.Color | _types.Paint",
        *,
        y: "float | None" = None,
        font: "_types.AnyFont | None" = None,
        background: "_types.Color" = 0,
        direction: "_types.Direction" = "left",
        x: float = 0,
        width: "float | None" = None,
        gap: "int | None" = None,
    ) -> None:
        if direction not in ("left", "right", "up", "down"):
            raise ValueError(f"direction must be left, right, up or down, not {repr(direction)}")
        color = Painter(display).color
        self.value = value if callable(value) else int.from_bytes(color(value), "big")
        self.background = int.from_bytes(color(background), "big")
        self._display = display
        self._typeface = typeface_of(font)
        self._sideways = direction in ("left", "right")
        self._spacing = self._typeface.spacing if self._sideways else self._typeface.leading
        self._backwards = direction in ("right", "down")
        self._x = _checked_pixels("x", x, -0xFFFFFF)
        self._y = None if y is None else _checked_pixels("y", y, -0xFFFFFF)
        self._width = None if width is None else _checked_pixels("width", width, 1)
        self._gap = None if gap is None else checked("gap", gap, 0xFFFFFF)
        # These are the first and last rows that glyphs have covered, counted from the top of the
        # text. They can grow, because a font may understate its height.
        self._above, self._below = 0, self._typeface.height
        self._shown_empty = False  # whether step() has returned with the window empty
        self.text = text

    @property
    def text(self) -> str:
        """The text. Setting it restarts the scrolling from the edge, which `update` does not."""
        return self._text

    @text.setter
    def text(self, text: str) -> None:
        self._set_items(text)
        self._restart_at(self._window_length())

    def update(self, text: str) -> None:
        """Change the text, from the position that the old one has reached. `step` draws it."""
        repair_imports()
        from ._text.skipping import measure_scrolled_past

        self._set_items(text)
        typeface, start = self._typeface, self._starts[0]
        step = typeface.pitch if self._sideways else typeface.height + typeface.leading
        gap = None if self._gap is None else self._gap - self._spacing
        # The margin allows for glyphs that draw beyond their advance.
        distance = -start - 2 * typeface.overhang - typeface.height
        copies, count, pixels = measure_scrolled_past(self._items, typeface, step, distance, gap)
        self._restart_at(start + copies)
        self._pen += pixels
        self._remaining = iter(self._items[count:])
        self._index = sum(map(len, self._items[:count])) + count if not self._sideways else count

    def step(self) -> bool:
        """Move the text one pixel, and draw it. Call ``show()`` next, unless ``auto_write`` is on.

        :return: ``False`` once the text has left and the empty window has been shown, so that
            ``while marquee.step(): display.show()`` ends dark. The next step starts again. With a
            ``gap``, the result is always ``True``.
        """
        with Painter(self._display) as painter:
            color, background = self._text_color(painter), painter.color(self.background)
            length = self._window_length()
            self._advance(length)
            self._draw(painter, length, color, background)
        if self._has_more or self._tail > 0:
            return True
        if not self._shown_empty and not getattr(self._display, "auto_write", False):
            self._shown_empty = True
            return True
        self._restart_at(length)
        return False

    # Positions run along the motion, from 0 where the text leaves to `length` where it enters. An
    # item is a glyph when the motion is sideways, and otherwise a line.

    def _set_items(self, text: str) -> None:
        """Split a text into the items that scroll, in the order in which they enter."""
        data = normalize_text(text, self._typeface)
        items = data.replace("\n", " ") if self._sideways else data.split("\n")
        self._items: "_types.Sequence[str]" = items
        if self._backwards:
            self._items = list(reversed(list(items)))
        self._text, self._text_length = text, len(data)
        self._source_indices: "_types.Sequence[int] | None" = None
        self._lit_rows: "tuple[int, int] | None" = None

    def _text_color(self, painter: Painter) -> "bytes | _types.Callable[[int], bytes]":
        """Return the text's colour, or a function that gives one for each character."""
        if not callable(self.value):
            return painter.color(self.value)
        repair_imports()
        from ._text import coloring

        if self._source_indices is None:
            self._source_indices = coloring.source_indices(
                self._text, normalize_text(self._text, self._typeface), self._typeface
            )
        return coloring.color_function(painter, self.value, self._source_indices)

    def _restart_at(self, position: int) -> None:
        """Empty the window, and put the start of the text at a position."""
        # This is an iterator, because on a microcontroller, indexing a string walks it from the
        # start.
        self._remaining = iter(self._items)
        self._index = 0  # how many characters of this copy have been placed
        # The pen is where the next item goes, and the tail is where the last one ends.
        self._pen = self._tail = position
        self._starts = [position]  # where each copy in view began
        # Each entry has an item's start, its size, the item, and the index of its first character.
        self._in_view: "list[tuple[int, int, _types.Unchecked, int]]" = []
        self._has_more = True
        self._shown_empty = False

    def _window_length(self) -> int:
        """Return the window's size along the motion."""
        if not self._sideways:
            return self._display.height - (self._y or 0)
        return self._display.width - self._x if self._width is None else self._width

    def _advance(self, length: int) -> None:
        """Move everything one pixel. Drop the items that have left, and add those that enter."""
        typeface, starts = self._typeface, self._starts
        self._pen -= 1
        self._tail -= 1
        items, self._in_view = self._in_view, []
        for start, size, item, index in items:
            if start + size + typeface.height > 1:
                self._in_view.append((start - 1, size, item, index))
        for index in range(len(starts)):
            starts[index] -= 1
        while self._has_more and self._pen - typeface.overhang - self._spacing < length:
            try:
                self._add_item(next(self._remaining))
            except StopIteration:
                if self._gap is None or not self._items:
                    self._has_more = self._gap is not None
                    break
                self._pen = max(self._pen - self._spacing + self._gap, starts[-1] + 1)
                starts.append(self._pen)
                self._remaining, self._index = iter(self._items), 0
        while len(starts) > 1 and starts[1] <= 0:
            del starts[0]
        if not self._items:
            starts[0] = max(starts[0], 0)

    def _add_item(self, text: str) -> None:
        """Put the next character or line at the pen, and move the pen past it."""
        typeface = self._typeface
        item: "str | _types.Glyph" = text
        offset, size, step = 0, typeface.height, typeface.height + typeface.leading
        if self._sideways:
            item = offset, top, columns, step = typeface.glyph(text)
            size, bottom = len(columns), top
            while typeface.overhang and size and max(columns) >> (bottom - top):
                bottom += 1
            if bottom > top:
                self._above, self._below = min(self._above, top), max(self._below, bottom)
        if self._backwards:
            offset = step - self._spacing - offset - size
        index = self._text_length - self._index - len(text) if self._backwards else self._index
        self._index += len(text) + (not self._sideways)  # A line's end counts as a character.
        self._in_view.append((self._pen + offset, size, item, index))
        self._tail = max(self._tail, self._pen + offset + size)
        self._pen += step

    def _draw(
        self,
        painter: Painter,
        length: int,
        color: "bytes | _types.Callable[[int], bytes]",
        background: bytes,
    ) -> None:
        """Clear the window, and draw the items that are in view."""
        x, y = self._x, self._y
        left, width = clipped(x, self._width or painter.width - x, painter.width)
        if self._sideways:
            if y is None:
                y = (painter.height - self._typeface.height) // 2
                if y < 0:
                    repair_imports()
                    from ._text.skipping import row_in_view

                    y = row_in_view(self, y, painter.height)
            painter.fill(left, y + self._above, width, self._below - self._above, background)
            window = left, left + width, 0
        else:
            repair_imports()
            from ._text import lines

            y = y or 0
            painter.fill(left, y, width, length, background)
            window = left, left + width, max(y, 0)
        for start, size, item, index in self._in_view:
            if self._backwards:
                start = length - start - size
            if not self._sideways:
                lines.draw_line(painter, self._typeface, item, index, x, y + start, color, window)
            elif -size < start < length:
                painter.plot(
                    item, x + start - item[0], y, color(index) if callable(color) else color, window
                )


def _checked_pixels(name: str, value: float, low: int) -> int:
    """Check a coordinate or a size, and return it rounded."""
    return int((checked(name, value, float(0xFFFFFF), low) + 0.5) // 1)

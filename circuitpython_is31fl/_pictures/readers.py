"""Readers for the pictures that every board has: bytes, bitmaps, and anything with ``pixel``."""

from .._checks import checked
from .levels import as_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Box, Bytes, Callable, Patch, Picture, Sequence


class Reader:
    width: int
    height: int
    left = top = 0  # where it starts, from the place that it is drawn at
    unbounded = False  # whether any box may be read, since all beyond it is transparent

    def colors(self, box: "Box", channels: int, on_black: bool) -> "Patch":
        """A reader that can do so quickly gives ``channels``, and puts it ``on_black`` itself."""
        raise NotImplementedError

    def pick(self, pixels: "Sequence[int]") -> "Reader":
        """A picture of one row, from the pixels with these numbers."""
        raise NotImplementedError

    def stored(self, box: "Box") -> "Sequence[int]":
        """The values as they are stored, for a key or a palette. By default, the colours."""
        data = self.colors(box, 0, False)[0]
        if len(data) == box[2] * box[3]:
            return data
        values = [0] * (len(data) // 3)
        for index in range(len(values)):
            values[index] = data[3 * index] << 16 | data[3 * index + 1] << 8 | data[3 * index + 2]
        return values


class BytesReader(Reader):
    """A run of values, one or three for each pixel."""

    def __init__(self, data: "Picture", width: int, height: int) -> None:
        # ulab's single values do not show that they come from an array.
        self.data = (
            as_bytes(data) if hasattr(data, "shape") and not hasattr(data, "astype") else data
        )
        self.width = checked("width", width, 0xFFFFFF)
        self.height = checked("height", height, 0xFFFFFF)
        size = self.width * self.height
        self._depth = 1 if len(data) == size else 3
        if len(data) != self._depth * size:
            raise ValueError(
                f"A picture of {width} x {height} needs {size} bytes, or {3 * size} in colour, "
                + f"not {len(data)}"
            )

    def pick(self, pixels: "Sequence[int]") -> Reader:
        data = self.data
        if self._depth == 1:
            values = [data[pixel] for pixel in pixels]
        else:
            values, index = [0] * (3 * len(pixels)), 0
            for pixel in pixels:
                pixel *= 3
                values[index] = data[pixel]
                values[index + 1] = data[pixel + 1]
                values[index + 2] = data[pixel + 2]
                index += 3
        checked_already = isinstance(data, (bytes, bytearray))
        return BytesReader(bytes(values) if checked_already else values, len(pixels), 1)

    def copy_to(
        self, buffer: bytearray, start: int, stride: int, box: "Box", channels: int
    ) -> bool:
        """Copy straight to a buffer, if that takes no check or conversion and cannot overlap."""
        data = self.data
        if channels != self._depth or data is buffer or not isinstance(data, (bytes, bytearray)):
            return False
        left, top, width, height = box
        first = (top * self.width + left) * channels
        copy_rows(
            buffer, start, stride, data, first, self.width * channels, width * channels, height
        )
        return True

    def colors(self, box: "Box", channels: int, on_black: bool) -> "Patch":
        left, top, width, height = box
        size = width * self._depth
        data = bytearray(size * height)
        if not self.copy_to(data, 0, size, box, self._depth):
            for y in range(height):
                first = ((top + y) * self.width + left) * self._depth
                data[y * size : (y + 1) * size] = as_bytes(self.data[first : first + size])
        return data, None


class FunctionReader(Reader):
    """A function from ``(x, y)`` to a value. ``white`` tells the format: grey, RGB565 or RGB888."""

    def __init__(
        self, width: int, height: int, value_at: "Callable[[int, int], int]", white: int
    ) -> None:
        self.width, self.height, self._value_at, self._white = width, height, value_at, white

    def pick(self, pixels: "Sequence[int]") -> Reader:
        value_at, width = self._value_at, self.width
        return _PickedRow(self, [value_at(pixel % width, pixel // width) for pixel in pixels])

    def stored(self, box: "Box") -> "Sequence[int]":
        left, top, width, height = box
        values, value_at = [0] * (width * height), self._value_at
        index = 0
        for y in range(top, top + height):
            for x in range(left, left + width):
                values[index] = value_at(x, y)
                index += 1
        return values

    def colors(self, box: "Box", channels: int, on_black: bool) -> "Patch":
        return self.levels(self.stored(box)), None

    def levels(self, values: "Sequence[int]") -> "Bytes":
        white = self._white
        if white == 0xFFFF:
            return from_rgb565(values)
        if white > 255:
            return from_rgb888(values)
        data = bytearray(len(values))
        for index in range(len(values)):
            data[index] = values[index] * 255 // white
        return data


class _PickedRow(Reader):
    """Values that have been read from a `FunctionReader` already."""

    def __init__(self, source: FunctionReader, values: "list[int]") -> None:
        self.width, self.height, self._source, self._stored_values = len(values), 1, source, values

    def stored(self, box: "Box") -> "Sequence[int]":
        return self._stored_values

    def colors(self, box: "Box", channels: int, on_black: bool) -> "Patch":
        return self._source.levels(self._stored_values), None


class BitmapReader(FunctionReader):
    """A ``displayio.Bitmap``, or the like. Without a palette its values are levels of grey."""

    def __init__(self, bitmap: "Picture") -> None:
        super().__init__(bitmap.width, bitmap.height, lambda x, y: bitmap[x, y], 255)
        self._bitmap = bitmap
        # Blinka's keeps this to itself.
        self._bits = getattr(bitmap, "bits_per_value", 0) or getattr(bitmap, "_bits_per_value", 0)

    def pick(self, pixels: "Sequence[int]") -> Reader:
        bitmap = self._bitmap
        return (
            _PickedRow(self, [bitmap[at] for at in pixels]) if self._bits else super().pick(pixels)
        )

    def stored(self, box: "Box") -> "Sequence[int]":
        if not self._bits:
            return super().stored(box)
        # A true Bitmap takes one index too, which is quicker and leaves no garbage.
        left, top, width, height = box
        values, bitmap = [0] * (width * height), self._bitmap
        index = 0
        for y in range(top, top + height):
            first = y * self.width + left
            for position in range(first, first + width):
                values[index] = bitmap[position]
                index += 1
        return values

    def levels(self, values: "Sequence[int]") -> "Bytes":
        if self._bits > 8 or max(values) > 255:
            raise ValueError(
                "A Bitmap of more than 8 bits needs its ColorConverter as the palette. For gifio, "
                + "that is ColorConverter(input_colorspace=Colorspace.RGB565_SWAPPED)."
            )
        return bytes(values)


def copy_rows(
    target: bytearray,
    start: int,
    stride: int,
    data: "Bytes",
    first: int,
    step: int,
    size: int,
    rows: int,
) -> None:
    """Rows of ``size`` bytes, ``step`` apart in ``data``, go ``stride`` apart in ``target``."""
    view = memoryview(data)
    if size == stride == step:
        size, rows = size * rows, 1
    for _ in range(rows):
        target[start : start + size] = view[first : first + size]
        start += stride
        first += step


def from_rgb565(colors: "Sequence[int]") -> bytearray:
    data = bytearray(3 * len(colors))
    index = 0
    for color in colors:
        # Each channel's top bits are repeated below it, so that the most becomes 255.
        data[index] = (color >> 11) * 33 >> 2
        data[index + 1] = (color >> 5 & 0x3F) * 65 >> 4
        data[index + 2] = (color & 0x1F) * 33 >> 2
        index += 3
    return data


def from_rgb888(values: "Sequence[int]", palette: "Picture" = None) -> bytearray:
    """With ``palette``, the values are indices into it."""
    data = bytearray(3 * len(values))
    index = 0
    for color in values:
        if palette is not None:
            color = palette[color]
        data[index] = color >> 16
        data[index + 1] = color >> 8 & 0xFF
        data[index + 2] = color & 0xFF
        index += 3
    return data

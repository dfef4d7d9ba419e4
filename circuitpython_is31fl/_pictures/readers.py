"""Reads a picture's pixels as bytes, through its palette if it has one."""

from micropython import const

from .. import _types
from .._checks import checked, error_texts
from .._checks.color_values import is_sequence, packed_rgb, rgb_of

_SLACK = 0.001  # A sum of floats can land this far outside the range.
_ULAB_UINT8 = const(66)  # This is the code of that type where ulab has no dtype objects.


def read_pixels(
    reader: "Reader",
    palette: "_types.Picture",
    box: "_types.Box",
    channels: int,
    on_black: bool,
    key: "_types.Color | None" = None,
) -> "_types.Patch":
    """Return the colours and the alpha of a box. Pixels whose value is ``key`` are transparent."""
    stored = () if key is None and palette is None else reader.stored(box)
    if palette is None:
        data, alpha = reader.colors(box, channels, on_black)
    else:
        data, alpha = look_up(palette, stored)
    if key is not None:
        key = packed_rgb(key) if is_sequence(key) else key
        alpha = bytearray(alpha or b"\xff" * len(stored))
        for index in range(len(stored)):
            if stored[index] == key:
                alpha[index] = 0
    return data, alpha


class Reader:
    """The base class of readers. Each kind of picture has one, which reads it the fastest way."""

    width: int
    height: int
    left = top = 0  # the offset of its top left corner from where it is drawn
    unbounded = False  # whether any box may be read, since all beyond it is transparent

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        """Return the colours and the alpha of a box.

        ``channels`` and ``on_black`` describe what the caller will make of them. A reader that can
        do that conversion quickly does so, and the others ignore both.
        """
        raise NotImplementedError

    def pick(self, pixels: "_types.Sequence[int]") -> "Reader":
        """Return a picture of one row, made of the pixels with these numbers."""
        raise NotImplementedError

    def stored(self, box: "_types.Box") -> "_types.Sequence[int]":
        """Return a box's values as they are stored, for a key or a palette to look up."""
        data = self.colors(box, 0, False)[0]
        if len(data) == box[2] * box[3]:
            return data
        values = [0] * (len(data) // 3)
        for index in range(len(values)):
            values[index] = data[3 * index] << 16 | data[3 * index + 1] << 8 | data[3 * index + 2]
        return values


class BytesReader(Reader):
    """Reads a sequence that has one or three values for each pixel, row by row."""

    def __init__(self, data: "_types.Picture", width: int, height: int) -> None:
        # ulab's arrays are converted now, because their items do not show that they come from one.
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

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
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
        self, buffer: bytearray, start: int, stride: int, box: "_types.Box", channels: int
    ) -> bool:
        """Copy a box straight to a buffer, and return ``True``.

        If the copy would need a check or a conversion, or could overlap, return ``False`` instead.
        """
        data = self.data
        if channels != self._depth or data is buffer or not isinstance(data, (bytes, bytearray)):
            return False
        left, top, width, height = box
        first = (top * self.width + left) * channels
        copy_rows(
            buffer, start, stride, data, first, self.width * channels, width * channels, height
        )
        return True

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        left, top, width, height = box
        size = width * self._depth
        data = bytearray(size * height)
        if not self.copy_to(data, 0, size, box, self._depth):
            for y in range(height):
                first = ((top + y) * self.width + left) * self._depth
                data[y * size : (y + 1) * size] = as_bytes(self.data[first : first + size])
        return data, None


class FunctionReader(Reader):
    """Reads a picture through a function from ``(x, y)`` to a value.

    ``white`` is the value of a white pixel, which tells the format: grey, RGB565 or RGB888.
    """

    def __init__(
        self, width: int, height: int, value_at: "_types.Callable[[int, int], int]", white: int
    ) -> None:
        self.width, self.height, self._value_at, self._white = width, height, value_at, white

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
        value_at, width = self._value_at, self.width
        return _PickedRow(self, [value_at(pixel % width, pixel // width) for pixel in pixels])

    def stored(self, box: "_types.Box") -> "_types.Sequence[int]":
        left, top, width, height = box
        values, value_at = [0] * (width * height), self._value_at
        index = 0
        for y in range(top, top + height):
            for x in range(left, left + width):
                values[index] = value_at(x, y)
                index += 1
        return values

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        return self.levels(self.stored(box)), None

    def levels(self, values: "_types.Sequence[int]") -> "_types.Bytes":
        """Convert stored values to grey levels, or to red, green and blue."""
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
    """Holds values that have already been read from a `FunctionReader`."""

    def __init__(self, source: FunctionReader, values: "list[int]") -> None:
        self.width, self.height, self._source, self._stored_values = len(values), 1, source, values

    def stored(self, box: "_types.Box") -> "_types.Sequence[int]":
        return self._stored_values

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        return self._source.levels(self._stored_values), None


class BitmapReader(FunctionReader):
    """Reads a ``displayio.Bitmap``, or the like. Without a palette, its values are grey levels."""

    def __init__(self, bitmap: "_types.Picture") -> None:
        super().__init__(bitmap.width, bitmap.height, lambda x, y: bitmap[x, y], 255)
        self._bitmap = bitmap
        # Blinka's Bitmap has this only as a private attribute.
        self._bits = getattr(bitmap, "bits_per_value", 0) or getattr(bitmap, "_bits_per_value", 0)

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
        bitmap = self._bitmap
        return (
            _PickedRow(self, [bitmap[at] for at in pixels]) if self._bits else super().pick(pixels)
        )

    def stored(self, box: "_types.Box") -> "_types.Sequence[int]":
        if not self._bits:
            return super().stored(box)
        # A real Bitmap also takes a single index, which is quicker and leaves no garbage.
        left, top, width, height = box
        values, bitmap = [0] * (width * height), self._bitmap
        index = 0
        for y in range(top, top + height):
            first = y * self.width + left
            for position in range(first, first + width):
                values[index] = bitmap[position]
                index += 1
        return values

    def levels(self, values: "_types.Sequence[int]") -> "_types.Bytes":
        if self._bits > 8 or max(values) > 255:
            raise ValueError(
                "A Bitmap of more than 8 bits needs its ColorConverter as the palette. For gifio, "
                + "that is ColorConverter(input_colorspace=Colorspace.RGB565_SWAPPED)."
            )
        return bytes(values)


def from_rows(rows: "_types.Picture", channels: int) -> BytesReader:
    """Return a reader for a list of rows.

    A number means what it means to ``pixel`` on a display with ``channels``. ``True`` is white.
    """
    width = len(rows[0])
    for y, row in enumerate(rows):
        if len(row) != width:
            raise ValueError(f"Row {y} of the picture has {len(row)} values, but row 0 has {width}")
    in_color = channels == 3 or any(is_sequence(value) for row in rows for value in row)
    depth = 3 if in_color else 1
    data = bytearray(depth * width * len(rows))
    index = 0
    for row in rows:
        # A row of bytes or an array always holds levels, and not colours.
        of_levels = channels == 1 or not isinstance(row, (tuple, list))
        for value in as_bytes(row) if hasattr(row, "shape") else row:
            if type(value) is not int:
                value = from_numpy(value)
            if value is True:
                red = green = blue = 255
            elif of_levels and not (in_color and is_sequence(value)):
                red = green = blue = checked("Each value", value)
            elif type(value) is int and not value >> 24:
                red, green, blue = value >> 16, value >> 8 & 0xFF, value & 0xFF
            else:
                red, green, blue = rgb_of(_color_from_numpy(value))
            data[index] = red
            if in_color:
                data[index + 1], data[index + 2] = green, blue
            index += depth
    return BytesReader(data, width, len(rows))


def _color_from_numpy(color: "_types.Picture") -> "_types.Picture":
    """Return a colour in which NumPy's booleans and floats have become levels."""
    if isinstance(color, (tuple, list)) and color and hasattr(color[0], "item"):
        return as_bytes(color)
    return color


def look_up(
    palette: "_types.Picture", values: "_types.Sequence[int]", on_screen: bool = False
) -> "_types.Patch":
    """Return the colours and the alpha of a picture's stored values.

    :param on_screen: Whether a value past the end of a ``Palette`` is transparent, as a screen
        shows it. Otherwise it is black, which adafruit_imageload's PBM files and some GIFs need.
    """
    if hasattr(palette, "convert"):
        return _convert(palette, values)
    if hasattr(palette, "width"):  # A TilePaletteMapper has a size, and a palette has none.
        raise error_texts().unsupported_picture(palette)
    count, highest = len(palette), max(values)
    hidden = []
    if hasattr(palette, "is_transparent"):
        candidates = range(count) if count < len(values) else values
        hidden = [value for value in candidates if value < count and palette.is_transparent(value)]
        if highest >= count:
            if on_screen:
                hidden += [value for value in set(values) if value >= count]
            palette = {value: palette[value] if value < count else 0 for value in values}
    elif highest >= count:
        raise ValueError(f"The picture uses colour {highest} of a palette of {count}")
    else:
        palette = {value: packed_rgb(palette[value]) for value in set(values)}
    return from_rgb888(values, palette), _alpha(values, hidden)


def _convert(converter: "_types.Picture", values: "_types.Sequence[int]") -> "_types.Patch":
    """Return the colours and the alpha that a ``ColorConverter`` makes of stored values."""
    convert = converter.convert
    colors = [0] * len(values)
    # Blinka's converter ignores its transparent value here, and CircuitPython's turns it black.
    known = getattr(converter, "_transparent_color", None)
    hidden = [] if known is None else [known]
    index = 0
    for value in values:
        color = colors[index] = convert(value)  # The result is always RGB565.
        # Setting a bit above the colour's own gives the same colour, but not the transparent value.
        # So if that is not black, this value is the transparent one.
        if not color and value and value not in hidden and convert(value | 1 << 24):
            hidden.append(value)
        index += 1
    return from_rgb565(colors), _alpha(values, hidden)


def _alpha(values: "_types.Sequence[int]", hidden: "list[int]") -> "bytearray | None":
    """Return an alpha that is 0 for the ``hidden`` values, or ``None`` if there are none."""
    if not hidden:
        return None
    alpha = bytearray(len(values))
    index = 0
    for value in values:
        if value not in hidden:
            alpha[index] = 255
        index += 1
    return alpha


def copy_rows(
    target: bytearray,
    start: int,
    stride: int,
    data: "_types.Bytes",
    first: int,
    step: int,
    size: int,
    rows: int,
) -> None:
    """Copy rows of ``size`` bytes from ``data[first:]`` to ``target[start:]``.

    The rows are ``step`` apart in the data, and ``stride`` apart in the target.
    """
    view = memoryview(data)
    if size == stride == step:
        size, rows = size * rows, 1
    for _ in range(rows):
        target[start : start + size] = view[first : first + size]
        start += stride
        first += step


def from_rgb565(colors: "_types.Sequence[int]") -> bytearray:
    """Return RGB565 colours as three bytes each."""
    data = bytearray(3 * len(colors))
    index = 0
    for color in colors:
        # Each channel's top bits are repeated below it, so that its highest value becomes 255.
        data[index] = (color >> 11) * 33 >> 2
        data[index + 1] = (color >> 5 & 0x3F) * 65 >> 4
        data[index + 2] = (color & 0x1F) * 33 >> 2
        index += 3
    return data


def from_rgb888(values: "_types.Sequence[int]", palette: "_types.Picture" = None) -> bytearray:
    """Return ``0xRRGGBB`` colours, or indices into a palette of them, as three bytes each."""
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


def as_bytes(values: "_types.Picture") -> bytes:
    """Check a sequence of levels, and return it as bytes. ``True`` is 255."""
    if isinstance(values, (bytes, bytearray, memoryview)):
        data = bytes(values)
        # The lengths differ if a memoryview's items are wider than a byte.
        if len(data) == len(values):
            return data
    elif hasattr(values, "shape"):
        return bytes(levels_of(values))
    return bytes(
        255 if value is True else checked("Each value", value) for value in map(from_numpy, values)
    )


def from_numpy(value: "_types.Picture") -> "_types.Picture":
    """Return one of NumPy's scalars as Python's own, with a float rounded. Others are unchanged."""
    if type(value) is int or not hasattr(value, "item"):
        return value
    value = value.item() if value.shape == () else value
    return _rounded(value) if isinstance(value, float) else value


def _rounded(value: float) -> int:
    if -_SLACK <= value <= 255 + _SLACK:
        return int(value + 0.5)
    raise ValueError(f"Each value of the array must be from 0 to 255, not {value}")


def levels_of(array: "_types.Picture") -> "_types.Bytes":
    """Check a NumPy or ulab array, and return its levels as bytes."""
    if hasattr(array, "astype"):
        return numpy_levels(array).tobytes()
    # Booleans are detected first, because ulab's flatten() turns them into bytes.
    flat = array.flatten()
    if isinstance(array[(0,) * len(array.shape)] if len(array.shape) > 1 else array[0], bool):
        return bytes(255 * value for value in flat)
    if flat.dtype == _ULAB_UINT8 or str(flat.dtype) == "dtype('uint8')":
        return flat.tobytes()
    data = bytearray(len(flat))
    index = 0
    for value in flat:
        data[index] = level_of(value)
        index += 1
    return data


def level_of(value: "_types.Picture") -> int:
    """Check one value of an array, and return it as a level."""
    if isinstance(value, float):
        return _rounded(value)
    return 255 if value is True else checked("Each value of the array", value)


def numpy_levels(array: "_types.Picture") -> "_types.Picture":
    """Check a NumPy array, and return it with the type ``uint8``."""
    kind = array.dtype.kind
    if kind == "b":
        return array.astype("uint8") * 255
    if kind == "u" and array.itemsize == 1:
        return array
    for value in (array.min().item(), array.max().item()) if kind in "iuf" else array.flat:
        level_of(value)
    return (array if kind in "iu" else array.astype("float64") + 0.5).astype("uint8")

"""Puts a picture's pixels on a display: clips them, blends them, and converts colour and grey."""

from .. import _types
from .._checks.color_values import channels_of, luminance
from . import is_flat, open_picture
from .readers import BytesReader, as_bytes, copy_rows, from_rows, read_pixels


def frame_from(
    display: "_types.Display", source: "_types.Picture", palette: "_types.Picture"
) -> "_types.Bytes":
    """Return a picture as the bytes of a whole frame. What is transparent becomes black."""
    width, height, channels = display.width, display.height, channels_of(display)
    if is_flat(source, width, height):
        if palette is None:
            return _flat_frame(source, width, height, channels)
        source = source, width, height
    reader, palette = open_picture(source, palette, display)
    if not reader.unbounded and (reader.width != width or reader.height != height):
        raise ValueError(
            f"The picture is {reader.width} x {reader.height}, "
            + f"but the display is {width} x {height}"
        )
    box = -reader.left, -reader.top, width, height
    return on_black(read_pixels(reader, palette, box, channels, True), width, height, channels)


def on_black(patch: "_types.Patch", width: int, height: int, channels: int) -> "_types.Bytes":
    """Return pixels as they look on a black background, with ``channels`` bytes for each."""
    data, alpha = patch
    if not alpha:
        return _with_channels(data, width * height, channels)
    frame = bytearray(width * height * channels)
    _blend(frame, 0, width * channels, channels, data, alpha, width)
    return frame


def blit(
    painter: "_types.Painter",
    reader: "_types.Reader",
    palette: "_types.Picture",
    x: int,
    y: int,
    key: "_types.Color | None",
    wrap: bool,
) -> None:
    """Copy a picture onto the display at ``(x, y)``, clipped to its edges."""
    x, y, across, down = x + reader.left, y + reader.top, reader.width, reader.height
    lefts: "_types.Sequence[int]" = (x,)
    tops: "_types.Sequence[int]" = (y,)
    buffer, channels = painter.buffer, painter.channels
    if wrap and across and down:
        lefts = range(-(-x % across), painter.width, across)
        tops = range(-(-y % down), painter.height, down)
        if isinstance(reader, BytesReader) and reader.data is buffer:
            reader = BytesReader(bytes(buffer), across, down)
    stride = painter.width * channels
    for y in tops:
        for x in lefts:
            left, top = max(x, 0), max(y, 0)
            width = min(x + across, painter.width) - left
            height = min(y + down, painter.height) - top
            if width <= 0 or height <= 0:
                continue
            box, start = (left - x, top - y, width, height), top * stride + left * channels
            if key is None and palette is None and isinstance(reader, BytesReader):
                if reader.copy_to(buffer, start, stride, box, channels):
                    continue
            # Everything is read first, because the source may be the display, or hold a bad value.
            data, alpha = read_pixels(reader, palette, box, channels, False, key)
            if alpha:
                _blend(buffer, start, stride, channels, data, alpha, width)
            else:
                data, size = _with_channels(data, width * height, channels), width * channels
                copy_rows(buffer, start, stride, data, 0, size, size, height)


def _flat_frame(values: "_types.Picture", width: int, height: int, channels: int) -> "_types.Bytes":
    """Return a frame from one sequence of bytes, levels or colours."""
    count = width * height
    if len(values) == count and isinstance(values, (tuple, list)):
        return _with_channels(from_rows((values,), channels).data, count, channels)
    if len(values) != count * channels:
        raise ValueError(
            f"A frame of {width} x {height} needs {count * channels} bytes, not {len(values)}"
        )
    return as_bytes(values)


def _with_channels(data: "_types.Bytes", count: int, channels: int) -> "_types.Bytes":
    """Return ``count`` pixels in grey or colour, converted to ``channels`` bytes each."""
    if len(data) == count * channels:
        return data
    fitted = bytearray(count * channels)
    first = 0
    for index in range(count):
        if channels == 1:
            fitted[index] = luminance(data[first], data[first + 1], data[first + 2])
        else:
            fitted[first] = fitted[first + 1] = fitted[first + 2] = data[index]
        first += 3
    return fitted


def _blend(
    buffer: bytearray,
    start: int,
    stride: int,
    channels: int,
    data: "_types.Bytes",
    alpha: "_types.Bytes",
    width: int,
) -> None:
    """Blend rows of ``width`` pixels over a buffer. Colours are mixed before they turn grey."""
    depth = len(data) // len(alpha)
    # These are the steps from one channel to the next, in the data and in the buffer. They are 0
    # for grey.
    data_step, buffer_step = depth // 3, channels // 3
    for pixel in range(len(alpha)):
        share = alpha[pixel]
        if not share:
            continue
        index = pixel * depth
        red, green, blue = data[index], data[index + data_step], data[index + 2 * data_step]
        index = start + pixel // width * stride + pixel % width * channels
        if share < 255:
            rest = 255 - share
            red = (red * share + buffer[index] * rest + 127) // 255
            green = (green * share + buffer[index + buffer_step] * rest + 127) // 255
            blue = (blue * share + buffer[index + 2 * buffer_step] * rest + 127) // 255
        if buffer_step:
            buffer[index], buffer[index + 1], buffer[index + 2] = red, green, blue
        else:
            buffer[index] = red if red == green == blue else luminance(red, green, blue)

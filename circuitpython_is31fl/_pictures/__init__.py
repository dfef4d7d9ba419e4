"""Fits other libraries' pictures to a display: their size, transparency, and colour or grey.

Each kind gives up the part that is wanted as bytes, by its own quickest means. The rest is shared.
"""

from .._checks.color_values import channels_of, luminance, packed_rgb
from .levels import as_bytes
from .palettes import look_up
from .readers import BytesReader, copy_rows
from .recognize import is_flat, open_picture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.painter import Painter
    from .._types import Box, Bytes, Color, Picture, Sequence, Surface
    from .readers import Reader


def convert(display: "Surface", source: "Picture", palette: "Picture") -> "Bytes":
    """What ``image`` needs: the whole frame, row by row. What is transparent becomes black."""
    width, height, channels = display.width, display.height, channels_of(display)
    if is_flat(source, width, height):
        if palette is None:
            return _flat_frame(source, width, height, channels)
        source = source, width, height
    picture, palette = open_picture(source, palette, display)
    if picture.unbounded:
        data = picture.colors((-picture.left, -picture.top, width, height), channels, True)[0]
        return _with_channels(data, width * height, channels)
    if picture.width != width or picture.height != height:
        raise ValueError(
            f"The picture is {picture.width} x {picture.height}, "
            + f"but the display is {width} x {height}"
        )
    return whole(picture, palette, channels)


def whole(picture: "Reader", palette: "Picture", channels: int) -> "Bytes":
    """All of a picture, on black."""
    width, height = picture.width, picture.height
    box = 0, 0, width, height
    if palette is None:
        data, alpha = picture.colors(box, channels, True)
    else:
        data, alpha = look_up(palette, picture.stored(box))
    if not alpha:
        return _with_channels(data, width * height, channels)
    frame = bytearray(width * height * channels)
    _blend(frame, 0, width * channels, channels, data, alpha, width)
    return frame


def blit(
    painter: "Painter",
    opened: "tuple[Reader, Picture]",
    x: int,
    y: int,
    key: "Color | None",
    wrap: bool,
) -> None:
    """``opened`` is what `open_picture` gives."""
    picture, palette = opened
    x, y, across, down = x + picture.left, y + picture.top, picture.width, picture.height
    lefts: "Sequence[int]" = (x,)
    tops: "Sequence[int]" = (y,)
    if wrap and across and down:
        lefts, tops = (
            range(-(-x % across), painter.width, across),
            range(-(-y % down), painter.height, down),
        )
        if isinstance(picture, BytesReader) and picture.data is painter.buffer:
            picture = BytesReader(bytes(picture.data), across, down)
    for y in tops:
        for x in lefts:
            left, top = max(x, 0), max(y, 0)
            width, height = (
                min(x + across, painter.width) - left,
                min(y + down, painter.height) - top,
            )
            if width > 0 and height > 0:
                box = left - x, top - y, width, height
                _paste(painter, painter.channels, left, top, picture, box, key, palette)


def _paste(
    painter: "Surface",
    channels: int,
    x: int,
    y: int,
    picture: "Reader",
    box: "Box",
    key: "Color | None",
    palette: "Picture",
) -> None:
    """All is read first: the source may be the display, or turn out bad."""
    width, height = box[2], box[3]
    stride = painter.width * channels
    start = y * stride + x * channels
    if key is None and palette is None and isinstance(picture, BytesReader):
        if picture.copy_to(painter.buffer, start, stride, box, channels):
            return
    stored = () if key is None and palette is None else picture.stored(box)
    data, alpha = (
        picture.colors(box, channels, False) if palette is None else look_up(palette, stored)
    )
    if key is not None:
        key = packed_rgb(key) if isinstance(key, (tuple, list)) else key
        alpha = bytearray(alpha or b"\xff" * len(stored))
        for index in range(len(stored)):
            if stored[index] == key:
                alpha[index] = 0
    if alpha:
        _blend(painter.buffer, start, stride, channels, data, alpha, width)
    else:
        size = width * channels
        data = _with_channels(data, width * height, channels)
        copy_rows(painter.buffer, start, stride, data, 0, size, size, height)


def _flat_frame(values: "Picture", width: int, height: int, channels: int) -> "Bytes":
    count = width * height
    if len(values) == count and isinstance(values, (tuple, list)):
        from .lists import from_rows

        return _with_channels(from_rows((values,), channels).data, count, channels)
    if len(values) != count * channels:
        raise ValueError(
            f"A frame of {width} x {height} needs {count * channels} bytes, not {len(values)}"
        )
    return as_bytes(values)


def _with_channels(data: "Bytes", count: int, channels: int) -> "Bytes":
    """``count`` pixels in grey or colour, turned into those of the display."""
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
    data: "Bytes",
    alpha: "Bytes",
    width: int,
) -> None:
    """Lay rows of ``width`` pixels over a buffer. Colours are mixed before they turn grey."""
    depth = len(data) // len(alpha)
    step, under = depth // 3, channels // 3  # from one channel to the next: 0 for grey
    for pixel in range(len(alpha)):
        share = alpha[pixel]
        if not share:
            continue
        index = pixel * depth
        red, green, blue = data[index], data[index + step], data[index + 2 * step]
        index = start + pixel // width * stride + pixel % width * channels
        if share < 255:
            rest = 255 - share
            red = (red * share + buffer[index] * rest + 127) // 255
            green = (green * share + buffer[index + under] * rest + 127) // 255
            blue = (blue * share + buffer[index + 2 * under] * rest + 127) // 255
        if under:
            buffer[index], buffer[index + 1], buffer[index + 2] = red, green, blue
        else:
            buffer[index] = red if red == green == blue else luminance(red, green, blue)

"""Reads other libraries' pictures, telling them apart by their attributes: none is imported.

A picture becomes ``(width, height, read)``. ``read(x, y)`` gives the value as it is stored, for
a transparent key to match; its colour as ``0xRRGGBB``; and its alpha from 0 to 255.
"""

from micropython import const

from .._checks import checked
from .._checks.colors import channels_of, packed
from .._checks.errors import name_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Pixel = tuple[int, int, int]
    Picture = tuple[int, int, Callable[[int, int], Pixel]]

_GREY = const(0x010101)


def picture_of(source: "Any", palette: "Any") -> "Picture":
    if isinstance(source, (tuple, list)) and len(source) == 2 and palette is None:
        source, palette = source  # as adafruit_imageload.load returns them
    picture = _open(source)
    return picture if palette is None else _through_palette(palette, *picture)


def _open(source: "Any") -> "Picture":
    if isinstance(source, (tuple, list)) and len(source) == 3:
        return _bytes(*source)
    if hasattr(source, "getpixel"):
        return _pillow(source)
    if hasattr(source, "shape"):
        return _array(source)
    if hasattr(source, "auto_write") and hasattr(source, "pixel"):
        return _plain(source.width, source.height, source.pixel, (channels_of(source) == 3))
    if hasattr(source, "pixel") and hasattr(source, "fill_rect"):
        if hasattr(getattr(source, "format", None), "get_pixel"):
            return _adafruit_frame_buffer(source)
        return _frame_buffer(source)
    if hasattr(source, "width") and hasattr(source, "height"):
        return _bitmap(source)
    raise TypeError(
        "A picture must be bytes, a Pillow image, a displayio.Bitmap, a FrameBuffer or an array, "
        + f"not {name_of(source)}"
    )


def _plain(width: int, height: int, value_at: "Any", rgb: bool) -> "Picture":
    def read(x: int, y: int) -> "Pixel":
        value = value_at(x, y)
        return value, value if rgb else value * _GREY, 255

    return width, height, read


def _bytes(data: "Any", width: int, height: int) -> "Picture":
    size = checked("width", width, 0xFFFFFF) * checked("height", height, 0xFFFFFF)
    if len(data) == size:
        return _plain(width, height, lambda x, y: checked("value", data[y * width + x]), False)
    if len(data) != 3 * size:
        raise ValueError(
            f"A picture of {width} x {height} needs {size} bytes, or {3 * size} in colour, "
            + f"not {len(data)}"
        )

    def color(x: int, y: int) -> int:
        first = 3 * (y * width + x)
        return packed(tuple(data[first : first + 3]))

    return _plain(width, height, color, True)


def _pillow(image: "Any") -> "Picture":
    indexed = image.mode in ("1", "L", "P")
    sixteen_bit = image.mode.startswith("I;16")
    rows: "dict[int, Any]" = {}

    def read(x: int, y: int) -> "Pixel":
        if sixteen_bit:  # Pillow would clip these, not scale them
            stored = image.getpixel((x, y))
            return stored, (stored >> 8) * _GREY, 255
        if y not in rows:  # a row at a time, since most of a large image may be off the display
            rows[y] = image.crop((0, y, image.width, y + 1)).convert("RGBA")
        red, green, blue, alpha = rows[y].getpixel((x, 0))
        color = red << 16 | green << 8 | blue
        return image.getpixel((x, y)) if indexed else color, color, alpha

    return image.width, image.height, read


def _array(array: "Any") -> "Picture":
    shape = tuple(array.shape)
    if len(shape) != 2 and shape[2:] not in ((3,), (4,)):
        raise ValueError(
            f"An array must be (height, width) or (height, width, 3 or 4), not {shape}"
        )

    def level(*index: int) -> int:
        value = array[index]
        if hasattr(value, "item"):  # NumPy's own number types overflow
            value = value.item()
        return 255 if value is True else checked("Each value of the array", value)

    def read(x: int, y: int) -> "Pixel":
        color = level(y, x, 0) << 16 | level(y, x, 1) << 8 | level(y, x, 2)
        return color, color, level(y, x, 3) if shape[2] == 4 else 255

    if len(shape) == 2:
        return _plain(shape[1], shape[0], lambda x, y: level(y, x), False)
    return shape[1], shape[0], read


def _frame_buffer(buffer: "Any") -> "Picture":
    """MicroPython's FrameBuffer tells neither its size nor its format, so try it out."""
    pixel = buffer.pixel
    corner = pixel(0, 0)
    try:
        pixel(0, 0, 0xFFFF)
        white = pixel(0, 0)
    finally:
        pixel(0, 0, corner)
    return _by_depth(_extent(lambda x: pixel(x, 0)), _extent(lambda y: pixel(0, y)), pixel, white)


def _adafruit_frame_buffer(buffer: "Any") -> "Picture":
    width, height, turns = buffer.width, buffer.height, buffer.rotation
    name = name_of(buffer.format)

    def rgb565(x: int, y: int) -> int:
        # Its own pixel() garbles green, so read the bytes.
        if turns % 2:
            x, y = y, x
        x = width - 1 - x if turns in (1, 2) else x
        y = height - 1 - y if turns in (2, 3) else y
        low = 2 * (y * buffer.stride + x)
        return buffer.buf[low + 1] << 8 | buffer.buf[low]

    size = (height, width) if turns % 2 else (width, height)
    if name.startswith("RGB565"):
        return _by_depth(size[0], size[1], rgb565, 0xFFFF)
    white = 0xFFFFFF if name.startswith("RGB888") else 3 if name.startswith("GS2") else 1
    return _by_depth(size[0], size[1], buffer.pixel, white)


def _by_depth(width: int, height: int, value_at: "Any", white: int) -> "Picture":
    def read(x: int, y: int) -> "Pixel":
        value = value_at(x, y)
        if white <= 255:
            return value, value * 255 // white * _GREY, 255
        return value, _from_rgb565(value) if white == 0xFFFF else value, 255

    return width, height, read


def _extent(value_at: "Callable[[int], int | None]") -> int:
    """The first position that reads ``None``."""
    extent = 0
    for power in range(15, -1, -1):
        if value_at(extent + (1 << power) - 1) is not None:
            extent += 1 << power
    return extent


def _bitmap(bitmap: "Any") -> "Picture":
    """Without a palette its values are levels of grey, as far as they fit."""

    def read(x: int, y: int) -> "Pixel":
        value = bitmap[x, y]
        return value, min(value, 255) * _GREY, 255

    return bitmap.width, bitmap.height, read


def _through_palette(palette: "Any", width: int, height: int, read: "Any") -> "Picture":
    converts = hasattr(palette, "convert")
    has_transparency = hasattr(palette, "is_transparent")

    def look_up(x: int, y: int) -> "Pixel":
        value = read(x, y)[0]
        if converts:  # a ColorConverter gives RGB565, whatever it is given
            return value, _from_rgb565(palette.convert(value)), 255
        if value >= len(palette):
            raise ValueError(f"The picture uses colour {value} of a palette of {len(palette)}")
        hidden = has_transparency and palette.is_transparent(value)
        return value, packed(palette[value]), 0 if hidden else 255

    return width, height, look_up


def _from_rgb565(value: int) -> int:
    red, green, blue = value >> 11, value >> 5 & 0x3F, value & 0x1F
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2

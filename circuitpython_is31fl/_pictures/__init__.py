"""Fits a picture to a display: its size, its transparency, and colour or grey."""

from .._canvas.batch import clipped
from .._checks import checked
from .._checks.colors import channels_of, luminance, packed
from .._checks.errors import name_of
from .sources import picture_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def convert(display: "Any", source: "Any", palette: "Any") -> bytes:
    """What ``image`` needs: the whole frame, row by row. What is transparent becomes black."""
    width, height = display.width, display.height
    channels = 3 if (channels_of(display) == 3) else 1
    if _is_flat(source):
        if palette is not None:
            return convert(display, (source, width, height), palette)
        if len(source) != width * height * channels:
            raise ValueError(
                f"A frame of {width} x {height} needs {width * height * channels} bytes, "
                + f"not {len(source)}"
            )
        return _as_bytes(source)
    picture = picture_of(source, palette)
    if (picture[0], picture[1]) != (width, height):
        raise ValueError(
            f"The picture is {picture[0]} x {picture[1]}, but the display is {width} x {height}"
        )
    read = picture[2]
    frame = bytearray()
    for y in range(height):
        for x in range(width):
            _, color, alpha = read(x, y)
            color = _blend(color, 0, alpha)
            if channels == 3:
                frame.extend(color.to_bytes(3, "big"))
            else:
                frame.append(_grey(color))
    return bytes(frame)


def visible_pixels(
    display: "Any", source: "Any", left: int, top: int, key: "Any", palette: "Any"
) -> "tuple[range, range, list[int | None]]":
    """What ``blit`` needs: the display's columns and rows, and their values (``None`` to skip)."""
    if _is_flat(source):
        raise TypeError("Bytes have no shape of their own: pass (data, width, height)")
    if isinstance(key, (tuple, list)):
        key = packed(key)
    width, height, read = picture_of(source, palette)
    columns, rows = clipped(left, width, display.width), clipped(top, height, display.height)
    rgb = channels_of(display) == 3
    values: "list[int | None]" = []
    for y in rows:
        for x in columns:
            stored, color, alpha = read(x - left, y - top)
            if stored == key or not alpha:
                values.append(None)
                continue
            if alpha < 255:
                under = display.pixel(x, y)
                color = _blend(color, under if rgb else under * 0x010101, alpha)
            values.append(color if rgb else _grey(color))
    return columns, rows, values


def _is_flat(source: "Any") -> bool:
    """Whether ``source`` is a plain run of values."""
    if isinstance(source, (tuple, list)):
        return all(isinstance(value, (int, float)) for value in source)
    if hasattr(source, "shape"):
        return len(source.shape) == 1
    return isinstance(source, (bytes, bytearray, memoryview)) or name_of(source) == "array"


def _as_bytes(values: "Any") -> bytes:
    if isinstance(values, memoryview):
        data = bytes(values)
        if len(data) == len(values):  # not so if its items are wider than a byte
            return data
    return bytes(checked("Each value", value) for value in values)


def _grey(color: int) -> int:
    return luminance(color >> 16, color >> 8 & 0xFF, color & 0xFF)


def _blend(color: int, under: int, alpha: int) -> int:
    if alpha == 255:
        return color
    mixed = 0
    for shift in 16, 8, 0:
        level = (color >> shift & 0xFF) * alpha + (under >> shift & 0xFF) * (255 - alpha)
        mixed |= (level + 127) // 255 << shift
    return mixed

"""Draws other libraries' pictures on a display. A picture passes through three steps.

1. This module recognises the source by its attributes, so that no library has to be imported, and
   gives it a reader.
2. ``readers.read_pixels`` reads the part that is needed, as bytes. Readers that few programs need
   have modules of their own.
3. ``painting`` puts those bytes on the display. Its functions are the ones that callers use.
"""

from array import array

from .. import _types
from .._checks import error_texts, repair_imports
from .._checks.color_values import channels_of, is_number
from .readers import BitmapReader, BytesReader, FunctionReader, from_rows


def open_picture(
    source: "_types.Picture", palette: "_types.Picture", display: object
) -> "tuple[_types.Reader, _types.Picture]":
    """Return a reader for ``source``, and the palette, which may have come paired with it."""
    if isinstance(source, (tuple, list)) and palette is None and _is_pair(source):
        source, palette = source  # adafruit_imageload.load returns such a pair.
    return _reader(source, palette is not None, channels_of(display)), palette


def _reader(source: "_types.Picture", indexed: bool, channels: int) -> "_types.Reader":
    """Return the reader for a kind of picture. ``indexed`` says that it has a palette."""
    if hasattr(source, "shape") and len(source.shape) != 1:  # NumPy and ulab arrays have a shape.
        repair_imports()
        from . import arrays

        return arrays.ArrayReader(source)
    if _is_triple(source):
        return BytesReader(*source)
    if _is_buffer(source) or (isinstance(source, (tuple, list)) and not _has_rows(source)):
        raise TypeError("Bytes have no shape of their own: pass (data, width, height)")
    if isinstance(source, (tuple, list)):
        return from_rows(source, 1 if indexed else channels)
    if hasattr(source, "getpixel"):  # Pillow's images have this.
        repair_imports()
        from .pillow import PillowReader

        return PillowReader(source)
    if hasattr(source, "pixel"):  # Frame buffers, canvases and drivers have this.
        if hasattr(source, "fill_rect") and not hasattr(source, "auto_write"):
            repair_imports()
            from .frame_buffers import from_frame_buffer

            return from_frame_buffer(source)
        if getattr(type(source), "_pixel", None) is getattr(type(source), "pixel", False):
            # The source is a canvas that has not overridden pixel(), so its buffer can be read
            # directly.
            return BytesReader(source.buffer, source.width, source.height)
        white = 0xFFFFFF if channels_of(source) == 3 else 255
        return FunctionReader(source.width, source.height, source.pixel, white)
    # A TileGrid has the first of these attributes, and a Group has the other two.
    if hasattr(source, "tile_width") or (hasattr(source, "append") and hasattr(source, "hidden")):
        repair_imports()
        from .groups import GroupReader

        if indexed:
            raise TypeError("A Group or a TileGrid has its own colours, and takes no palette")
        return GroupReader(source)
    # An OnDiskBitmap, a vectorio shape and a GIF have a size too, but no pixels to read.
    if hasattr(source, "width") and hasattr(source, "height"):
        if not (hasattr(source, "pixel_shader") or hasattr(source, "next_frame")):
            return BitmapReader(source)
    raise error_texts().unsupported_picture(source)


def _is_buffer(source: "_types.Picture") -> bool:
    """Return whether the source is bytes, or an array with one dimension."""
    if hasattr(source, "shape"):
        return len(source.shape) == 1
    return isinstance(source, (bytes, bytearray, memoryview, array))


def _is_triple(source: "_types.Picture") -> bool:
    """Return whether the source is ``(data, width, height)``, not three values, colours or rows."""
    if not isinstance(source, (tuple, list)) or len(source) != 3 or is_number(source[0]):
        return False
    if not (is_number(source[1]) and is_number(source[2])):
        return False
    # A colour and then two numbers could be three pixels. It is data only if the size fits it.
    return (
        not isinstance(source[0], (tuple, list))
        or source[1] * source[2] in (1, 3)
        or (len(source[0]) != 3)
    )


def _is_pair(source: "_types.Picture") -> bool:
    """Return whether the source is ``(picture, palette)``, not two values, colours or rows."""
    if len(source) != 2 or is_number(source[0]):
        return False
    first, second = source
    if isinstance(first, (tuple, list)):
        return _is_triple(first) or not (is_number(second) or _is_row(second))
    return not _is_buffer(first)


def _is_row(value: "_types.Picture") -> bool:
    return isinstance(value, (tuple, list)) or _is_buffer(value)


def _has_rows(source: "_types.Picture") -> bool:
    return bool(source) and all(_is_row(row) for row in source)


def is_flat(source: "_types.Picture", width: int, height: int) -> bool:
    """Return whether the source is one sequence of values or colours, with no shape of its own."""
    if not isinstance(source, (tuple, list)):
        return _is_buffer(source)
    if _is_triple(source) or _is_pair(source):
        return False
    if not _has_rows(source):
        return True
    # A list of (red, green, blue) colours looks like a list of rows.
    return len(source) == width * height and len(source[0]) == 3

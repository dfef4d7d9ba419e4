"""Says what to pass in place of something that cannot be drawn."""

from .._checks.errors import name_of


def unusable(source: object) -> TypeError:
    if hasattr(source, "tile_width"):
        return TypeError("A TileGrid cannot be drawn: pass (grid.bitmap, grid.pixel_shader)")
    if hasattr(source, "pixel_shader"):
        return TypeError(
            "An OnDiskBitmap cannot be read: open the file with adafruit_imageload.load"
        )
    if hasattr(source, "next_frame"):
        return TypeError("Open the GIF with use_palette=True, and pass (gif.bitmap, gif.palette)")
    return TypeError(
        "A picture must be bytes, rows of values, a Pillow image, a displayio.Bitmap, "
        + f"a FrameBuffer or an array, not {name_of(source)}"
    )

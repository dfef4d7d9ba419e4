"""Says what to pass in place of something that cannot be drawn."""

from .._checks.messages import name_of


def unusable(source: object) -> TypeError:
    if name_of(source) == "TilePaletteMapper":
        return TypeError(
            "A TilePaletteMapper cannot be drawn: give the TileGrid a Palette or a ColorConverter"
        )
    if hasattr(source, "location"):
        return TypeError(
            f"A vectorio {name_of(source)} cannot be drawn: put a Bitmap in a TileGrid instead, "
            + "or use draw.rect or adafruit_gfx"
        )
    if hasattr(source, "pixel_shader"):
        return TypeError(
            "An OnDiskBitmap cannot be read: open the file with adafruit_imageload.load"
        )
    if hasattr(source, "next_frame"):
        return TypeError("Open the GIF with use_palette=True, and pass (gif.bitmap, gif.palette)")
    return TypeError(
        "A picture must be bytes, rows of values, a Pillow image, a displayio Bitmap or Group, "
        + f"a FrameBuffer or an array, not {name_of(source)}"
    )

"""Loads the font that ``--font`` names: a built-in one, or a file as it was shipped or saved."""

from __future__ import annotations

import gzip
import io
import os
import struct
import types
import zlib
from typing import Any

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.font import Font

from ._errors import UsageError
from ._lines import lines_of

#: In the order in which ``is31fl text`` tries them.
BUILT_IN_FONTS: dict[str, Any] = {
    "5x7": font5x7,
    "3x5": font3x5,
    "narrow": Font(font5x7, proportional=True),
}

_MAX_MEGABYTES = 64  # GNU Unifont, one of the largest, has about 10.
_GZIP_MAGIC = b"\x1f\x8b"
_PCF_MAGIC = b"\x01fcp"
_LVGL_TAG = b"head"  # It follows the four bytes of the header's size.
_OUTLINE_MAGICS = b"\x00\x01\x00\x00", b"OTTO", b"true", b"ttcf", b"wOFF", b"wOF2"


def load_font(name: str) -> Any:
    """Return the built-in font with this name, or else the font in the file at this path."""
    if name in BUILT_IN_FONTS:
        return BUILT_IN_FONTS[name]
    if not os.path.isfile(name):
        meant = name.lower().removesuffix(".py").removeprefix("font")
        advice = f"give {', '.join(BUILT_IN_FONTS)}, or a BDF, PCF or font_to_py file"
        advice = f"did you mean {meant}?" if meant in BUILT_IN_FONTS else advice
        raise UsageError(f"there is no font {name!r}: {advice}")
    if name.lower().endswith(".py"):
        return _load_module(name)
    try:
        font = _parse(_read(name))
        font.get_bounding_box()
        font.load_glyphs(range(32, 256))  # This reads the file once, not once for each glyph.
    except ImportError as error:
        raise UsageError(
            "a font file needs two packages: "
            "pip install adafruit-circuitpython-bitmap-font adafruit-blinka-displayio"
        ) from error
    except Exception as error:  # The font library has no error class of its own.
        raise UsageError(f"{name} cannot be read as a font: {_cause_of(error)}") from error
    return font


def _load_module(path: str) -> Any:
    """Run a module from font_to_py or microPyEZfonts, and return it."""
    font = types.ModuleType("font")
    try:
        exec(compile(_read(path), path, "exec"), vars(font))
        if not hasattr(font, "get_ch"):
            raise UsageError("it has no get_ch(), so font_to_py did not write it")
        draw.text_width("Hi", font)
    except Exception as error:
        raise UsageError(f"{path} cannot be read as a font: {_cause_of(error)}") from error
    return font


def _read(path: str) -> bytes:
    """Return the file's contents, unpacked if they are compressed with gzip."""
    with open(path, "rb") as file:
        is_compressed = file.peek().startswith(_GZIP_MAGIC)
        data = (gzip.GzipFile(fileobj=file) if is_compressed else file).read(_MAX_MEGABYTES << 20)
    if len(data) == _MAX_MEGABYTES << 20:
        raise UsageError(f"it is larger than {_MAX_MEGABYTES} MB")
    return data


def _parse(data: bytes) -> Any:
    """Return the font in ``data``. The format is recognised by content, not by the file's name."""
    if data.startswith(_OUTLINE_MAGICS):
        raise UsageError("it is a TrueType or OpenType font, so convert it to BDF, as otf2bdf does")
    from adafruit_bitmap_font import bdf, pcf
    from displayio import Bitmap

    if data.startswith(_PCF_MAGIC):
        return pcf.PCF(io.BytesIO(data), Bitmap)
    if data[4:8] == _LVGL_TAG:
        from adafruit_bitmap_font import lvfontbin

        return lvfontbin.LVGLFont(io.BytesIO(data), Bitmap)
    return bdf.BDF(io.BytesIO(_normalize_bdf(data)), Bitmap)


def _normalize_bdf(data: bytes) -> bytes:
    """Return a BDF file as the font library needs it: in UTF-8, with no comment or blank line."""
    lines = [line.strip() for line in lines_of([data])]
    lines = [line for line in lines if line and not line.startswith("COMMENT")]
    if not lines or not lines[0].startswith("STARTFONT"):
        raise UsageError("it is neither a BDF nor a PCF file" if lines else "it is empty")
    if "ENDFONT" not in lines and lines[-1] != "ENDCHAR":
        raise UsageError("it ends in the middle, so it may have been cut short")
    return "\n".join(lines).encode() + b"\n"


def _cause_of(error: Exception) -> str:
    """Return the reason for an error, in words that make sense without the library's source."""
    if isinstance(error, (gzip.BadGzipFile, zlib.error, EOFError)):
        return "its gzip compression is damaged"
    if isinstance(error, OSError):
        return error.strerror or str(error)
    if isinstance(error, (UsageError, RuntimeError)):
        return str(error)
    if isinstance(error, (LookupError, TypeError, struct.error)):
        return "it is damaged or incomplete"
    return f"it is damaged, or is a variant that cannot be read ({error})"

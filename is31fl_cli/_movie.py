"""Reads a picture file one frame at a time. Needs Pillow."""

from __future__ import annotations

import contextlib
import itertools
import warnings
from collections.abc import Iterator

from PIL import Image, ImageOps

from ._errors import UsageError

MOST_PIXELS = 50_000_000
# The frames of other formats are pages or layers.
_ANIMATIONS = "AVIF", "FLI", "GIF", "PNG", "WEBP"
_DRAFT = 1024, 1024  # A JPEG can be decoded at a fraction of its size, and this size is ample.


class Movie:
    """An open picture file, which may be animated."""

    def __init__(self, path: str) -> None:
        self._path = path
        with self._reading():
            self._image = Image.open(path)
            self._check_size()
            self._image.draft("RGB", _DRAFT)
            self.animated = self._image.format in _ANIMATIONS and getattr(
                self._image, "is_animated", False
            )
            # An APNG may begin with a still picture for programs that cannot play it.
            self._first = int(self.animated and bool(self._image.info.get("default_image")))
            loops = self._image.info.get("loop")
            self._image.load()
        #: How often to play it, where 0 is for ever. A GIF counts its repeats, and other formats
        #: count their plays.
        self.plays = 1 if loops is None else loops + (loops > 0 and self._image.format == "GIF")

    def __enter__(self) -> Movie:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the file."""
        self._image.close()

    def frames(self, size: tuple[int, int], fit: str) -> Iterator[tuple[Image.Image, float]]:
        """Yield each frame with its seconds. It is in colour, upright, fitted and on black."""
        for number in itertools.count(self._first) if self.animated else [None]:
            with self._reading():
                if number is not None:
                    try:
                        self._image.seek(number)
                    except EOFError:
                        return
                self._check_size()
                picture = _fitted(_on_black(ImageOps.exif_transpose(self._image)), size, fit)
            milliseconds = self._image.info.get("duration") or 0
            # As in a browser, a GIF that asks for no time gets a tenth of a second.
            yield picture, 0.1 if milliseconds <= 10 else milliseconds / 1000

    def _check_size(self) -> None:
        if self._image.width * self._image.height > MOST_PIXELS:
            raise Image.DecompressionBombError

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        """Turn whatever Pillow raises into an error for the user."""
        try:
            with warnings.catch_warnings():
                # Pillow warns about metadata, and about sizes that are refused here anyway.
                warnings.simplefilter("ignore")
                yield
        except Image.DecompressionBombError:
            raise UsageError(
                f"{self._path} has more than {MOST_PIXELS // 10**6} million pixels: shrink it first"
            ) from None
        except (FileNotFoundError, IsADirectoryError, PermissionError) as error:
            raise UsageError(
                f"cannot open {self._path} ({error.strerror}): check the path"
            ) from error
        except Exception as error:  # Each format's reader has its own errors.
            raise UsageError(
                f"{self._path} is no picture, or is damaged: give a GIF, PNG, JPEG or the like"
            ) from error


def _on_black(image: Image.Image) -> Image.Image:
    # Pillow would clip 16-bit values to white.
    if image.mode == "I" or image.mode.startswith("I;16"):
        image = image.convert("I").point(lambda level: level * (1 / 256)).convert("L")
    if image.mode == "RGB" and "transparency" not in image.info:
        return image
    color, black = image.convert("RGBA"), Image.new("RGB", image.size)
    black.paste(color, mask=color)
    return black


def _fitted(image: Image.Image, size: tuple[int, int], fit: str) -> Image.Image:
    # Pixel art stays sharp, and anything larger is averaged.
    small = image.width <= size[0] and image.height <= size[1]
    method = Image.Resampling.NEAREST if small else Image.Resampling.BOX
    if fit == "stretch":
        return image.resize(size, method)
    if fit == "cover":
        return ImageOps.fit(image, size, method)
    scale = min(size[0] / image.width, size[1] / image.height)
    width, height = (max(1, round(side * scale)) for side in image.size)
    padded = Image.new("RGB", size)
    padded.paste(
        image.resize((width, height), method), ((size[0] - width) // 2, (size[1] - height) // 2)
    )
    return padded

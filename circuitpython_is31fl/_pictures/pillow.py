"""Reads Pillow's images. Pillow itself does the conversions."""

from .. import _types
from .readers import Reader

_NEAREST = 0  # Pillow's code for the quickest way to resize


class PillowReader(Reader):
    def __init__(self, image: "_types.Picture") -> None:
        self._image = image
        self.width, self.height = image.size
        self._sixteen_bit = image.mode == "I" or image.mode.startswith("I;16")

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        image = self._crop(box)
        hidden = self._image.info.get("transparency")
        if self._sixteen_bit:  # Pillow would clip these values, where they need scaling.
            high_bytes = image.convert("I").tobytes("raw", "I;16B")[::2]
            if hidden is None:
                return high_bytes, None
            return high_bytes, bytes(255 * (value != hidden) for value in self.stored(box))
        if hidden is not None or image.mode not in ("L", "RGB"):
            image = image.convert("RGBA")
            alpha = image.getchannel("A")
            if alpha.getextrema()[0] < 255:
                if not on_black:
                    return image.convert("RGB").tobytes(), alpha.tobytes()
                from PIL import Image

                color, image = image, Image.new("RGB", image.size)
                image.paste(color, mask=alpha)
        # Pillow's weights for grey are those of luminance().
        mode = "L" if channels == 1 else "RGB"
        return (image if image.mode == mode else image.convert(mode)).tobytes(), None

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
        # Resizing gives an image with the same mode, palette and transparency. Its pixels are
        # replaced below.
        row = self._image.resize((len(pixels), 1), _NEAREST)
        source, target, width = self._image.load(), row.load(), self.width
        for index, pixel in enumerate(pixels):
            target[index, 0] = source[pixel % width, pixel // width]
        return PillowReader(row)

    def stored(self, box: "_types.Box") -> "_types.Sequence[int]":
        if not self._sixteen_bit and self._image.mode not in ("1", "L", "P"):
            return super().stored(box)
        pixels = self._crop(box).load()
        return [pixels[x, y] for y in range(box[3]) for x in range(box[2])]

    def _crop(self, box: "_types.Box") -> "_types.Picture":
        left, top, width, height = box
        if (width, height) == (self.width, self.height):
            return self._image
        return self._image.crop((left, top, left + width, top + height))

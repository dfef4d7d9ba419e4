"""Reads NumPy's and ulab's arrays."""

from .. import _types
from .readers import BytesReader, Reader, level_of, levels_of, numpy_levels


class ArrayReader(Reader):
    def __init__(self, array: "_types.Picture") -> None:
        shape = array.shape
        if len(shape) != 2 and shape[2:] not in ((3,), (4,)):
            raise ValueError(
                f"An array must be (height, width) or (height, width, 3 or 4), not {shape}"
            )
        self._array = array
        self.height, self.width = shape[0], shape[1]

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
        array, width = self._array, self.width
        rows, columns = [pixel // width for pixel in pixels], [pixel % width for pixel in pixels]
        if hasattr(array, "astype"):
            return ArrayReader(array[[rows], [columns]])
        if len(array.shape) == 2:  # ulab does not accept lists as indices.
            levels = [level_of(array[y, x]) for y, x in zip(rows, columns)]
            return BytesReader(bytes(levels), len(pixels), 1)
        levels = [level_of(array[y, x, part]) for y, x in zip(rows, columns) for part in range(3)]
        return BytesReader(bytes(levels), len(pixels), 1)

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        left, top, width, height = box
        array = self._array
        if width != self.width or height != self.height:
            array = array[top : top + height, left : left + width]
        if hasattr(array, "astype"):
            return _read_with_numpy(numpy_levels(array), channels, on_black)
        data = levels_of(array)
        if len(data) < 4 * width * height:
            return data, None
        colors = bytes(level for index, level in enumerate(data) if index % 4 < 3)
        return colors, bytes(data[index] for index in range(3, len(data), 4))


def _read_with_numpy(array: "_types.Picture", channels: int, on_black: bool) -> "_types.Patch":
    """Return an array's colours and alpha. NumPy does the conversions, which is far faster."""
    if array.ndim == 2:
        return (array.repeat(3) if channels == 3 else array).tobytes(), None
    if array.shape[2] == 4:
        array, alpha = array[..., :3], array[..., 3:]
        if alpha.min() < 255:
            if not on_black:
                return array.tobytes(), alpha.tobytes()
            array = ((array.astype("uint16") * alpha + 127) // 255).astype("uint8")
    # This is the formula of luminance(). Its sums are exact in floats, where NumPy is quickest.
    if channels == 1:
        array = ((array.astype("float64") @ (19595, 38470, 7471) + 0x8000) / 65536).astype("uint8")
    return array.tobytes(), None

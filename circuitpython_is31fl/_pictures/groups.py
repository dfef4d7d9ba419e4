"""Reads displayio's groups, tile grids and labels.

This module composes them itself, because a ``BusDisplay`` would take a microcontroller's only
display, and would paint the terminal into the chip when the program ends.
"""

from .. import _types
from .._checks import error_texts
from .._core.painter import clipped
from .readers import BytesReader, Reader, look_up


class GroupReader(Reader):
    """Reads a group or a tile grid, as the box around what it shows."""

    unbounded = True

    def __init__(self, root: "_types.Picture") -> None:
        self._grids = grids = _visible_grids(root)
        self.width = self.height = 1
        if grids:
            self.left, self.top = min(grid[1] for grid in grids), min(grid[2] for grid in grids)
            self.width = max(grid[1] + grid[3] for grid in grids) - self.left
            self.height = max(grid[2] + grid[4] for grid in grids) - self.top

    def colors(self, box: "_types.Box", channels: int, on_black: bool) -> "_types.Patch":
        left, top, width, height = box[0] + self.left, box[1] + self.top, box[2], box[3]
        data, alpha = bytearray(3 * width * height), bytearray(width * height)
        for grid, x, y, across, down, scale in self._grids:
            column, columns = clipped(x - left, across, width)
            row, rows = clipped(y - top, down, height)
            if not (columns and rows):
                continue
            xs = [(left + at - x) // scale for at in range(column, column + columns)]
            ys = [(top + at - y) // scale for at in range(row, row + rows)]
            colors, opaque = look_up(
                grid.pixel_shader, _stored_values(grid, xs, ys), on_screen=True
            )
            source = 0
            for first in range(row * width + column, (row + rows) * width, width):
                for pixel in range(first, first + columns):
                    if not opaque or opaque[source]:
                        alpha[pixel], at, color = 255, 3 * pixel, 3 * source
                        data[at] = colors[color]
                        data[at + 1] = colors[color + 1]
                        data[at + 2] = colors[color + 2]
                    source += 1
        return data, None if on_black else alpha

    def pick(self, pixels: "_types.Sequence[int]") -> Reader:
        data = self.colors((0, 0, self.width, self.height), 3, True)[0]
        return BytesReader(data, self.width, self.height).pick(pixels)


def _visible_grids(root: "_types.Picture") -> "list[_types.PlacedGrid]":
    """Return the tile grids that are not hidden, from the back to the front.

    It uses no recursion, because a microcontroller's call stack is shallow.
    """
    found, waiting = [], [(root, 0, 0, 1)]
    while waiting:
        layer, x, y, scale = waiting.pop()
        if getattr(layer, "hidden", False):
            continue
        is_grid = hasattr(layer, "tile_width")
        if not (hasattr(layer, "append") or (is_grid and _can_be_read(layer))):
            raise error_texts().unsupported_picture(layer.bitmap if is_grid else layer)
        x, y = x + scale * layer.x, y + scale * layer.y
        if is_grid:
            columns, rows = _size_in_tiles(layer)
            size = scale * columns * layer.tile_width, scale * rows * layer.tile_height
            across, down = (size[1], size[0]) if layer.transpose_xy else size
            found.append((layer, x, y, across, down, scale))
            continue
        # A label of adafruit_display_text reports the scale of an inner group that holds its
        # text. Its own scale, which applies to any child that was added to it, is always 1.
        is_label = getattr(layer, "_local_group", None) is not None
        scale *= 1 if is_label else layer.scale
        for index in range(len(layer) - 1, -1, -1):
            waiting.append((layer[index], x, y, scale))
    return found


def _size_in_tiles(grid: "_types.Picture") -> "tuple[int, int]":
    """Return how many columns and rows of tiles a ``TileGrid`` has."""
    width, height = grid.width, grid.height
    try:
        grid[width * height - 1]
    except (IndexError, ValueError):  # Blinka raises ValueError.
        # The subclasses in adafruit_display_shapes report their size in pixels.
        return width // grid.tile_width, height // grid.tile_height
    return width, height


def _can_be_read(grid: "_types.Picture") -> bool:
    return not hasattr(grid.bitmap, "pixel_shader")  # Only an OnDiskBitmap has this attribute.


def _stored_values(grid: "_types.Picture", xs: "list[int]", ys: "list[int]") -> "list[int]":
    """Return the bitmap's values at these columns and rows of the grid as it appears."""
    bitmap, tile_width, tile_height = grid.bitmap, grid.tile_width, grid.tile_height
    tiles_across, tiles_down = _size_in_tiles(grid)
    transposed = grid.transpose_xy
    if transposed:
        xs, ys = ys, xs
    if grid.flip_x:
        xs = [tiles_across * tile_width - 1 - x for x in xs]
    if grid.flip_y:
        ys = [tiles_down * tile_height - 1 - y for y in ys]
    stride = bitmap.width
    values = []
    for y in ys:
        tile = first = -1
        for x in xs:
            if x // tile_width != tile:
                tile = x // tile_width
                row, column = divmod(
                    grid[y // tile_height * tiles_across + tile], stride // tile_width
                )
                first = (row * tile_height + y % tile_height) * stride + column * tile_width
            values.append(bitmap[first + x % tile_width])
    if transposed:
        return [values[y * len(xs) + x] for x in range(len(xs)) for y in range(len(ys))]
    return values

"""Makes the wiring of a panel out of rows of tiles."""

from .. import _types
from .._checks import error_texts, repair_imports
from .._core.chip import Chip


def class_to_build(
    subclass: "type[_types.AnyPanel]", base: "type[_types.Panel]"
) -> "type[_types.AnyPanel]":
    """Return the subclass, or its base if it has its own constructor, which takes no wiring."""
    return subclass if subclass.__init__ is base.__init__ else base  # type: ignore[return-value]


def wiring(
    rows: "_types.Sequence[_types.Sequence[object]]", rgb_lines: "tuple[str, str] | None"
) -> "_types.Layout":
    """Return the width, height and wiring of rows of tiles.

    Tiles are packed towards the top left, and pixels that they leave uncovered are holes.

    :param rgb_lines: For an RGB panel, the ``along`` and ``order`` of `RGBPanel.tiled`.
    """
    if not rows or not all(isinstance(row, (tuple, list)) and row for row in rows):
        raise ValueError("tiled needs rows of tiles, such as [[left, right]] or [[matrix]]")
    # bands[y][x] describes the tile that covers a pixel, so that the wiring needs no search.
    bands: "list[list[tuple[int, int, int, _types.Wiring]]]" = []
    for row in rows:
        band: "list[tuple[int, int, int, _types.Wiring]]" = []
        tallest = 0
        for tile in row:
            width, height, wired = _layout_of(tile, rgb_lines)
            band += [(len(band), len(bands), height, wired)] * width
            tallest = max(tallest, height)
        bands += [band] * tallest

    def combined(x: int, y: int) -> "_types.PixelLeds":
        if x >= len(bands[y]):
            return None
        left, top, height, wired = bands[y][x]
        return wired(x - left, y - top) if y - top < height else None

    return max(len(band) for band in bands) if bands else 0, len(bands), combined


def _layout_of(tile: object, rgb_lines: "tuple[str, str] | None") -> "_types.Layout":
    """Return the width, height and wiring of one tile."""
    if isinstance(tile, Chip):
        if rgb_lines:
            return _rgb_layout(tile, *rgb_lines)
        return tile.width, tile.height, lambda x, y: (tile, x, y)
    if hasattr(tile, "chips") and hasattr(tile, "leds"):
        return _panel_layout(tile, 3 if rgb_lines else 1)  # type: ignore[arg-type]
    repair_imports()
    from ..wiring import Gap, Tile

    if isinstance(tile, Gap):
        return tile._width, tile._height, lambda x, y: None
    if not isinstance(tile, Tile):
        raise TypeError(
            f"A tile must be a chip, a panel or a Tile, or a Gap, not {error_texts().name_of(tile)}"
        )
    layout = _layout_of(tile._display, rgb_lines)
    for _ in range(tile._quarter_turns):
        layout = _rotated(*layout)
    return _mirrored(*layout) if tile._mirror else layout


def _rotated(width: int, height: int, wiring: "_types.Wiring") -> "_types.Layout":
    return height, width, lambda x, y: wiring(width - 1 - y, x)


def _mirrored(width: int, height: int, wiring: "_types.Wiring") -> "_types.Layout":
    return width, height, lambda x, y: wiring(width - 1 - x, y)


def _panel_layout(panel: "_types.Panel", channels: int) -> "_types.Layout":
    if panel._CHANNELS != channels:
        raise TypeError("One-colour and RGB panels cannot be tiles of each other")

    def wiring(x: int, y: int) -> "_types.PixelLeds":
        leds = panel.leds(x, y)
        return (leds[0] if channels == 1 else leds) if leds else None

    return panel.width, panel.height, wiring


def _rgb_layout(chip: Chip, along: str, order: str) -> "_types.Layout":
    """Return the layout of a chip on which three neighbouring lines make one RGB pixel."""
    if not isinstance(order, str) or sorted(order) != ["B", "G", "R"]:
        raise ValueError(f"order must be R, G and B in some order, not {repr(order)}")
    lines = [order.index(color) for color in "RGB"]
    if along == "CS":
        return chip.width // 3, chip.height, lambda x, y: [(chip, 3 * x + n, y) for n in lines]
    if along == "SW":
        return chip.width, chip.height // 3, lambda x, y: [(chip, x, 3 * y + n) for n in lines]
    raise ValueError(f"along must be 'CS' or 'SW', not {repr(along)}")

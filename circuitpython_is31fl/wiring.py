"""Helps to describe a panel: LEDs by their schematic names, and tiles that are turned."""

from ._chip import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ._chip import Chip

    Layout = tuple[int, int, Callable[[int, int], Any]]  # width, height, wiring


def led(chip: "Chip", *, sw: int, cs: int) -> "tuple[Chip, int, int]":
    """The ``(chip, x, y)`` of the LED that a schematic shows between SW ``sw`` and CS ``cs``.

    Both count from 1. The panel checks that the chip has such an LED.
    """
    return chip, checked("cs", cs) - 1, checked("sw", sw) - 1


class Tile:
    """A chip or panel that hangs turned or mirrored in a `Panel.tiled`.

    :param rotation: How far to turn its part of the picture clockwise: 0, 90, 180 or 270.
    :param mirror: Whether to swap that part's left and right first.
    """

    def __init__(self, display: "Any", rotation: int = 0, *, mirror: bool = False) -> None:
        from ._geometry import quarter_turns

        self._display = display
        self._turns = quarter_turns(rotation)
        self._mirror = mirror


def _tile_wiring(rows: "Sequence[Sequence[Any]]", triples: "tuple[str, str] | None") -> "Layout":
    """Tiles pack to the top left, and what they leave uncovered is holes."""
    if not rows or not all(isinstance(row, (tuple, list)) and row for row in rows):
        raise ValueError("tiled needs rows of tiles, such as [[left, right]] or [[matrix]]")
    placed = []
    width = top = 0
    for row in rows:
        left = tallest = 0
        for tile in row:
            layout = _layout_of(tile, triples)
            placed.append((left, top) + layout)
            left += layout[0]
            tallest = max(tallest, layout[1])
        width = max(width, left)
        top += tallest

    def wiring(x: int, y: int) -> "Any":
        for left, top, width, height, tile_wiring in placed:
            if left <= x < left + width and top <= y < top + height:
                return tile_wiring(x - left, y - top)
        return None

    return width, top, wiring


def _layout_of(tile: "Any", triples: "tuple[str, str] | None") -> "Layout":
    if isinstance(tile, Tile):
        layout = _layout_of(tile._display, triples)
        for _ in range(tile._turns):
            layout = _turned(*layout)
        return _mirrored(*layout) if tile._mirror else layout
    if hasattr(tile, "_tables"):
        return _panel_layout(tile, 3 if triples else 1)
    if not hasattr(tile, "_places"):
        raise TypeError(f"A tile must be a chip, a panel or a Tile, not {type(tile).__name__}")
    if triples:
        return _triples(tile, *triples)
    return tile.width, tile.height, lambda x, y: (tile, x, y)


def _turned(width: int, height: int, wiring: "Any") -> "Layout":
    return height, width, lambda x, y: wiring(width - 1 - y, x)


def _mirrored(width: int, height: int, wiring: "Any") -> "Layout":
    return width, height, lambda x, y: wiring(width - 1 - x, y)


def _panel_layout(panel: "Any", channels: int) -> "Layout":
    if panel._CHANNELS != channels:
        raise TypeError("One-colour and RGB panels cannot be tiles of each other")
    from ._geometry import leds_by_pixel

    pixels = leds_by_pixel(panel)

    def wiring(x: int, y: int) -> "Any":
        leds = pixels.get(y * panel.width + x)
        return leds[0] if leds and channels == 1 else leds

    return panel.width, panel.height, wiring


def _triples(chip: "Chip", along: str, order: str) -> "Layout":
    if not isinstance(order, str) or sorted(order) != ["B", "G", "R"]:
        raise ValueError(f"order must be R, G and B in some order, not {repr(order)}")
    lines = [order.index(color) for color in "RGB"]
    if along == "CS":
        return chip.width // 3, chip.height, lambda x, y: [(chip, 3 * x + n, y) for n in lines]
    if along == "SW":
        return chip.width, chip.height // 3, lambda x, y: [(chip, x, 3 * y + n) for n in lines]
    raise ValueError(f"along must be 'CS' or 'SW', not {repr(along)}")

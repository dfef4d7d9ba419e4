"""Works out where each display's LEDs are drawn, and in what colours."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Optional

    from ..models import Model

    Color = tuple[int, int, int]
    Position = tuple[float, float]
    Led = tuple[Model, int, int]
    Leds = Sequence[Optional[Led]]  # one LED, or red, green and blue with None for one not fitted
    Layout = tuple["Shape", list[Leds]]  # The pixels are in the order of the shape's positions.
    View = tuple["Shape", list[Optional[Color]]]  # A colour is None where there is no LED.

_AMBER = 1.0, 0.72, 0.2  # for LEDs whose colour is not known
_MAX_SPAN = 200  # A shape that is not a grid is at most this many LEDs wide.
_grids: "dict[tuple[int, int], Shape]" = {}


class Shape:
    """The arrangement of a display's pixels.

    :param positions: Each pixel's position from the top left, measured in widths of an LED.
    :param cells: Each pixel's column and row in a grid of characters.
    """

    def __init__(self, positions: "Sequence[Position]", cells: "Sequence[tuple[int, int]]") -> None:
        self.positions, self.cells = positions, cells
        self.width, self.height = (
            max(position[axis] for position in positions) + 1 for axis in (0, 1)
        )
        self.columns, self.rows = (max(cell[axis] for cell in cells) + 1 for axis in (0, 1))


def grid(width: int, height: int) -> Shape:
    """Return the shape of a rectangular display."""
    if (width, height) not in _grids:
        cells = [(x, y) for y in range(height) for x in range(width)]
        _grids[width, height] = Shape(cells, cells)
    return _grids[width, height]


def scattered(positions: "Sequence[Position]", unit: float = 0) -> Shape:
    """Return the shape of pixels at any positions. No two of them share a cell.

    :param unit: The width of an LED. By default it is the usual distance between neighbours.
    """
    left, top = (min(position[axis] for position in positions) for axis in (0, 1))
    positions = [(x - left, y - top) for x, y in positions]
    gaps = []
    for x, y in [positions[at] for at in range(0, len(positions), len(positions) // 64 + 1)]:
        squares = [(x - a) ** 2 + (y - b) ** 2 for a, b in positions if (a, b) != (x, y)]
        gaps.append(min(squares) ** 0.5 if squares else 1)
    unit = max(
        unit or sorted(gaps)[len(gaps) // 4],
        max(max(position) for position in positions) / _MAX_SPAN,
    )
    positions = [(x / unit, y / unit) for x, y in positions]
    return Shape(positions, _cells_of(positions))


def _cells_of(positions: "Sequence[Position]") -> "list[tuple[int, int]]":
    """Return a cell for each position, in the same order across and down.

    Where two would share a cell, a column or a row is added between them.
    """
    cells = [[int(x + 0.5), int(y + 0.5)] for x, y in positions]
    first_in: "dict[tuple[int, ...], int]" = {}
    number = 0
    while number < len(cells):
        other = first_in.setdefault(tuple(cells[number]), number)
        if other == number:
            number += 1
            continue
        across, down = (abs(positions[number][at] - positions[other][at]) for at in (0, 1))
        axis = int(down > across)
        # Between LEDs at the very same position, their numbers decide.
        split = max((positions[each][axis], each) for each in (number, other))
        for each, cell in enumerate(cells):
            if across or down:
                cell[axis] += positions[each][axis] >= split[0]
            else:
                cell[axis] += (positions[each][axis], each) >= split
        first_in = {tuple(cells[each]): each for each in range(number)}
    return [(column, row) for column, row in cells]


def view_of(layout: "Layout") -> "View":
    """Return a layout's shape, with the colour that each pixel has now."""
    return layout[0], [_color(leds) for leds in layout[1]]


def rows_of(view: "View") -> "list[list[Color | None]]":
    """Return a view as rows of cells, for drawing with characters."""
    shape, colors = view
    rows: "list[list[Color | None]]" = [[None] * shape.columns for _ in range(shape.rows)]
    for (x, y), color in zip(shape.cells, colors):
        rows[y][x] = color
    return rows


def _color(leds: "Leds") -> "Color | None":
    """Return a screen's colour for the light of one LED, or of three. Only darkness is black."""
    if not leds:
        return None
    seen = [255 * led[0].light(led[1], led[2]) ** (1 / 2.2) if led else 0 for led in leds]
    if 0 < max(seen) < 8:  # This is too faint to keep its hue in whole numbers.
        seen = [8 * level / max(seen) for level in seen]
    red, green, blue = seen if len(seen) == 3 else [seen[0] * tint for tint in _AMBER]
    return round(red), round(green), round(blue)


def brightened(color: "Color") -> "Color":
    """Return the colour to paint, in which the faintest light is well above an unlit grey."""
    most = max(color)
    scale = (96 + most * 159 / 255) / most if most else 0
    return round(color[0] * scale), round(color[1] * scale), round(color[2] * scale)

"""Works out where a display's LEDs are, as its owner sees them."""

from .._views import grid, scattered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._views import Layout, Leds, Position
    from ..models import Model


def of_chip(model: "Model", width: int, height: int) -> "Layout":
    """Return the layout of a bare chip."""
    return grid(width, height), [[(model, x, y)] for y in range(height) for x in range(width)]


def of_panel(panel: "Any", parts: "list[Any]", model_of: "dict[Any, Model]") -> "Layout":
    """Return a panel's layout. ``parts`` are panels that lie in it, as EyeLights' rings do."""
    leds = leds_of(panel, model_of)
    if panel.positions is not None:
        return scattered(upright(list(panel.positions), panel)), leds
    if not parts:
        return grid(panel.width, panel.height), leds
    part_positions = upright([position for part in parts for position in part.positions], panel)
    part_leds = [pixel for part in parts for pixel in leds_of(part, model_of)]
    own = [
        (at, pixel) for at, pixel in zip(grid(panel.width, panel.height).positions, leds) if pixel
    ]
    own = [(at, pixel) for at, pixel in own if pixel not in part_leds]
    shape = scattered([at for at, _ in own] + part_positions, 1)
    return shape, [pixel for _, pixel in own] + part_leds


def leds_of(panel: "Any", model_of: "dict[Any, Model]") -> "list[Leds]":
    """Return the LEDs of each of a panel's pixels, with models in place of its chips."""
    return [
        on_models(panel.leds(x, y), model_of)
        for y in range(panel.height)
        for x in range(panel.width)
    ]


def on_models(leds: "Any", model_of: "dict[Any, Model]") -> "Leds":
    """Return one pixel's LEDs, each on its chip's model. One that is not fitted stays ``None``."""
    return [led and (model_of[led[0]], led[1], led[2]) for led in leds]


def upright(positions: "list[Position]", panel: "Any") -> "list[Position]":
    """Return positions with the panel's rotation undone, so that its picture stands upright."""
    width, height, rotation = panel.width, panel.height, getattr(panel, "rotation", 0)
    if rotation % 180:
        width, height = height, width
    for _ in range(rotation // 90):
        positions, width, height = [(y, width - 1 - x) for x, y in positions], height, width
    return positions

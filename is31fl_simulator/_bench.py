"""Gives each chip that a script constructs a model, and sees the LEDs as their owner would."""

from circuitpython_is31fl import _canvas, lite

from . import models

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    Color = tuple[int, int, int]
    View = list[list[Optional[Color]]]  # rows of pixels; None where there is no LED
    Fault = tuple[str, int, int, Optional[int]]  # "open" or "short", x, y, address

_AMBER = 1.0, 0.72, 0.2  # for LEDs whose colour is not known


class Bench:
    """Watches for new chips and panels, so that a script needs no change."""

    def __init__(self, clock: "Any", faults: "list[Fault]") -> None:
        self.unplanted = list(faults)
        self._faults = faults
        self._clock = clock
        self._models: "dict[Any, models.Model]" = {}  # by driver
        self._chips: "list[Any]" = []  # the newest driver of each model
        self._panels: "list[Any]" = []
        self._sync_line: "list[models.Model]" = []
        _canvas.watchers.append(self._watch)
        lite._watchers.append(self._watch)

    def _watch(self, display: "Any", *connection: "Any") -> None:
        if connection:
            self._attach(display, *connection)
        elif all(chip in self._models for chip in display.chips):
            # A panel made of the same LEDs, such as a wall of boards, takes the place of its parts.
            leds = _leds_of(display)
            self._panels = [old for old in self._panels if not _leds_of(old) <= leds] + [display]

    def views(self) -> "list[View]":
        """Each panel, then each chip that is in no panel."""
        panels, chips = self._panels, self._chips
        in_panels = [chip for panel in panels for chip in panel.chips]
        views = [self._panel_view(panel) for panel in panels]
        for chip in chips:
            model = self._models[chip]
            if chip not in in_panels and hasattr(chip, "height"):
                views.append(
                    [
                        [_color([model.light(x, y)]) for x in range(chip.width)]
                        for y in range(chip.height)
                    ]
                )
        return views

    def _attach(self, chip: "Any", i2c: "Any", address: "int | None", pin: "Any") -> None:
        kind = type(chip)
        while not kind.__name__.startswith("IS31") or not hasattr(models, kind.__name__):
            kind = kind.__bases__[0]
        model_class = getattr(models, kind.__name__)
        if address is None:
            address = model_class.ADDRESSES[0]
        if not hasattr(i2c, "models") or address not in model_class.ADDRESSES:
            return  # nothing answers, and the driver says so
        if address not in i2c.models:
            model = i2c.models[address] = model_class(address, self._clock)
            model.sync_line = self._sync_line
            self._sync_line.append(model)
            self._plant(model, model.width, max(model.height, chip.height))
        model = i2c.models[address]
        if hasattr(pin, "wire_to_sdb"):
            pin.wire_to_sdb(model)
        self._models[chip] = model
        self._chips = [other for other in self._chips if self._models[other] is not model] + [chip]

    def _plant(self, model: "models.Model", width: int, height: int) -> None:
        for fault in self._faults:
            kind, x, y, address = fault
            if address in (None, model.address) and x < width and y < height:
                (model.open_leds if kind == "open" else model.shorted_leds).add((x, y))
                self.unplanted = [other for other in self.unplanted if other != fault]

    def _panel_view(self, panel: "Any") -> "View":
        def color(x: int, y: int) -> "Color | None":
            light = [self._models[chip].light(x, y) for chip, x, y in panel.leds(x, y)]
            return _color(light) if light else None

        return [[color(x, y) for x in range(panel.width)] for y in range(panel.height)]


def _leds_of(panel: "Any") -> "set[Any]":
    return {
        led for y in range(panel.height) for x in range(panel.width) for led in panel.leds(x, y)
    }


def _color(light: "list[float]") -> "Color":
    """A screen's colour for the light of one LED, or of three."""
    seen = [255 * share ** (1 / 2.2) for share in light]
    red, green, blue = seen if len(seen) == 3 else [seen[0] * tint for tint in _AMBER]
    return round(red), round(green), round(blue)

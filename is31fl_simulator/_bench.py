"""Gives each chip that a script uses a model, and sees the LEDs as their owner would."""

from circuitpython_is31fl import _canvas, lite

from . import _layouts, models
from ._views import view_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, Optional

    from circuitpython_is31fl.panel import Panel

    from ._views import Layout, View
    from .hardware import _Bus
    from .models import Model

    Driver = Any  # a full or a lite one
    Fault = tuple[str, int, int, Optional[int]]  # "open" or "short", x, y, address

# For other libraries' drivers. These addresses leave little doubt.
_LIKELY = models.IS31FL3731, models.IS31FL3741


class Bench:
    """Watches for new chips and panels, so that a script needs no change."""

    def __init__(
        self, clock: "Callable[[], float]", faults: "Sequence[Fault]" = (), only: bool = False
    ) -> None:
        """With ``only``, there are no chips but those that are added."""
        self._only = only
        self.unplanted = list(faults)
        self.models: "list[Model]" = []
        self.missed: "int | None" = None  # the last address at which nothing answered
        self._faults = faults
        self._clock = clock
        self._fixed: "list[Model]" = []  # these are on every bus
        self._visible: "list[Model]" = []
        self._drivers: "dict[Model, Driver]" = {}  # the newest of each
        self._model_of: "dict[Driver, Model]" = {}
        self._refused: "list[tuple[_Bus, int]]" = []
        self._panels: "list[Panel]" = []
        self._layouts: "dict[Panel, tuple[object, Layout]]" = {}
        self._written: "dict[tuple[Model, ...], Layout]" = {}  # of drivers from `is31fl lite`
        self._board: "list[Layout]" = []
        self._watcher = self._watch
        _canvas.watchers.append(self._watcher)
        lite._watchers.append(self._watcher)

    def close(self) -> None:
        _canvas.watchers.remove(self._watcher)
        lite._watchers.remove(self._watcher)

    def add_chip(self, kind: "type[Model]", address: int) -> None:
        """Put a chip on every bus from the start."""
        self._fixed.append(self._new_model(kind, address))
        self._show(self._fixed[-1])

    def show_as(self, board: "list[Layout]") -> None:
        """Fit a board's chips, and show bare chips of their kind as wired on it."""
        self._board = board
        for chip in _models_in(board):
            if all(model.address != chip.address for model in self._fixed):
                self._fixed.append(self._new_model(type(chip), chip.address))

    def wire(self, bus: "_Bus") -> None:
        """Call this with each new bus."""
        bus.models.update({model.address: model for model in self._fixed})
        bus.on_missing = self._guess
        bus.expect = lambda kind, *chips: self._expect(bus, kind, chips)  # type: ignore[attr-defined]

    def layouts(self) -> "list[Layout]":
        """Each panel, then each chip that is in no panel."""
        panels = [panel for panel in self._panels if not hasattr(panel, "_within")]
        layouts = [self._panel_layout(panel) for panel in panels]
        in_panels = [self._model_of[chip] for panel in self._panels for chip in panel.chips]
        for chips, layout in list(self._written.items()):
            layouts.append(layout)
            in_panels += chips
        bare = [model for model in self._visible if model not in in_panels]
        for stand_ins in self._as_boards(bare):
            bare = [model for model in bare if model not in stand_ins.values()]
            for shape, pixels in self._board:
                layouts.append(
                    (shape, [[(stand_ins[at], x, y) for at, x, y in leds] for leds in pixels])
                )
        for model in bare:
            size = self._drivers.get(model, model)
            layouts.append(_layouts.of_chip(model, size.width, size.height))
        return layouts

    def views(self) -> "list[View]":
        return [view_of(layout) for layout in self.layouts()]

    def _watch(self, display: "Driver", *connection: "Driver") -> None:
        if connection:
            self._attach(display, *connection)
        elif all(chip in self._model_of for chip in display.chips):
            # A panel made of the same LEDs, such as a wall of boards, takes the place of its parts.
            leds = self._leds_of(display)
            self._panels = [old for old in self._panels if not self._leds_of(old) <= leds]
            self._panels.append(display)

    def _attach(self, chip: "Driver", i2c: "_Bus", address: int, pin: object) -> None:
        kind = type(chip)
        while not kind.__name__.startswith("IS31") or not hasattr(models, kind.__name__):
            kind = kind.__bases__[0]
        model = self._fit(getattr(models, kind.__name__), i2c, address)
        if not model:
            return
        self._plant(model, chip.width, chip.height)
        if hasattr(pin, "wire_to_sdb"):
            pin.wire_to_sdb(model)
        self._model_of[chip], self._drivers[model] = model, chip
        self._show(model)

    def _expect(self, bus: "_Bus", kind: type, chips: "Sequence[Any]") -> None:
        """A written driver gives its class, then each chip's name and address."""
        from ._written import layout_of

        kinds = [getattr(models, "IS31FL" + name) for name in list(chips)[::2]]
        found = [self._fit(chip, bus, at) for chip, at in zip(kinds, list(chips)[1::2])]
        fitted = [model for model in found if model]
        if len(fitted) == len(found):
            self._written[tuple(fitted)] = layout_of(kind, fitted)

    def _fit(self, kind: "type[Model]", bus: "_Bus", address: int) -> "Model | None":
        """The model for a driver's chip, unless there can be none."""
        if not hasattr(bus, "models"):
            return None
        if address not in kind.ADDRESSES:
            self._refused.append((bus, address))  # nothing answers, and the driver says so
            return None
        model = bus.models.get(address)
        if self._only:
            return model
        # A guess that nothing has been written to gives way to what the driver knows.
        if not model or (model in self.models and model not in self._visible + self._fixed):
            model = bus.models[address] = self._new_model(kind, address)
        return model

    def _guess(self, bus: "_Bus", address: int) -> None:
        if (bus, address) not in self._refused:
            for kind in () if self._only else _LIKELY:
                if address in kind.ADDRESSES:
                    bus.models[address] = self._new_model(kind, address)
                    return
            self.missed = address

    def _new_model(self, kind: "type[Model]", address: int) -> "Model":
        model = kind(address, self._clock)
        self.models.append(model)
        model.sync_line = self.models
        model.on_write = lambda: self._show(model)
        self._plant(model, model.width, model.height)
        return model

    def _show(self, model: "Model") -> None:
        if model not in self._visible:
            self._visible = self._visible + [model]  # a new list, since another thread may look

    def _plant(self, model: "Model", width: int, height: int) -> None:
        for fault in self._faults:
            kind, x, y, address = fault
            if address in (None, model.address) and x < width and y < height:
                (model.open_leds if kind == "open" else model.shorted_leds).add((x, y))
                self.unplanted = [other for other in self.unplanted if other != fault]

    def _as_boards(self, bare: "list[Model]") -> "list[dict[Model, Model]]":
        """For each board to show: which of the bare chips stands for each of its own."""
        chips = _models_in(self._board)
        if len(chips) == 1:  # at any address
            return [{chips[0]: model} for model in bare if isinstance(model, type(chips[0]))]
        stand_ins = {
            chip: model for chip in chips for model in self._fixed if model.address == chip.address
        }
        return [stand_ins] if any(model in bare for model in stand_ins.values()) else []

    def _panel_layout(self, panel: "Panel") -> "Layout":
        # A panel gets its positions just after it is built.
        parts = [part for part in self._panels if getattr(part, "_within", None) is panel]
        parts = [part for part in parts if part.positions is not None]
        heights = [chip.height for chip in panel.chips]
        state = panel.rotation, heights, panel.positions is None, [part.rotation for part in parts]
        if panel not in self._layouts or self._layouts[panel][0] != state:
            self._layouts[panel] = state, _layouts.of_panel(panel, parts, self._model_of)
        return self._layouts[panel][1]

    def _leds_of(self, panel: "Panel") -> "set[tuple[Model, int, int]]":
        return {led for leds in _layouts.leds_of(panel, self._model_of) for led in leds}


def _models_in(layouts: "list[Layout]") -> "list[Model]":
    return list({led[0] for _, pixels in layouts for leds in pixels for led in leds})

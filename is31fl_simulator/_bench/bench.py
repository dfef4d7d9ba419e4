"""Gives each chip that a script uses a model, and works out how its LEDs are laid out."""

from circuitpython_is31fl import lite
from circuitpython_is31fl._core import watchers

from .. import models
from .._views import grid, view_of
from . import layouts
from .buses import Buses

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, Optional

    from circuitpython_is31fl.panel import Panel

    from .._views import Layout, View
    from ..hardware import _Bus
    from ..models import Model

    Driver = Any  # a full driver or a lite one
    Fault = tuple[str, int, int, Optional[int]]  # "open" or "short", x, y, address


class Bench:
    """Watches for new chips and panels, so that a script runs unchanged.

    :param clock: The models' clock.
    :param faults: The open and shorted LEDs to give the models.
    :param only: Whether to simulate only the chips that are added with `add_chip`.
    :param lenient: Whether other libraries' drivers may break the chips' rules.
    """

    def __init__(
        self,
        clock: "Callable[[], float]",
        faults: "Sequence[Fault]" = (),
        only: bool = False,
        lenient: bool = False,
    ) -> None:
        self.unused_faults = list(faults)
        self.models: "list[Model]" = []
        self.buses = Buses(self._new_model, only)
        self.on_transfer: "Callable[[], None] | None" = None  # This is called before each transfer.
        # This is called with each new instance of a generated driver, but not of a subclass.
        self.on_generated: "Callable[[Driver], None] | None" = None
        self._faults, self._clock, self._lenient = faults, clock, lenient
        self._visible: "list[Model]" = []
        # An added chip is shown dark until a chip at its address is used.
        self._idle: "list[Model]" = []
        self._drivers: "dict[Model, Driver]" = {}  # each model's newest driver
        self._model_of: "dict[Driver, Model]" = {}
        # These chips are behind a wrapper, such as a multiplexer's channel. Each is kept by
        # address, with its SDB pin.
        self._wrapped: "dict[int, tuple[Driver, object]]" = {}
        self._panels: "list[Panel]" = []
        self._layouts: "dict[Panel, tuple[object, Layout]]" = {}
        self._generated: "dict[tuple[Model, ...], Layout]" = {}  # the layouts of generated drivers
        # These are the bus, the class and the chips that each generated driver was built with.
        self._generated_drivers: "list[tuple[_Bus, type, tuple[Model, ...]]]" = []
        self._board: "list[Layout]" = []
        self._watcher = self._watch
        watchers.append(self._watcher)
        lite._watchers.append(self._watcher)

    def close(self) -> None:
        """Stop watching for chips and panels."""
        watchers.remove(self._watcher)
        lite._watchers.remove(self._watcher)

    def add_chip(self, model_class: "type[Model]", address: int) -> None:
        """Put a chip on every bus from the start."""
        self.buses.named.append((model_class, address))
        self._idle.append(self._new_model(model_class, address))

    def show_as(self, board: "list[Layout]") -> None:
        """Add an LED board's chips, and show bare chips of that model as it wires them."""
        self._board = board
        for chip in _models_in(board):
            if all(address != chip.address for _, address in self.buses.named):
                self.buses.named.append((type(chip), chip.address))

    def wire(self, bus: "Any") -> None:
        """Connect a new bus to the bench."""
        self.buses.wire(bus)
        bus._on_transfer = self._transfer
        bus.expect = lambda driver_class, *chips: self._expect(bus, driver_class, list(chips))

    def layouts(self) -> "list[Layout]":
        """Return the layout of each panel, and then of each chip that is in no panel."""
        found = [
            self._panel_layout(each) for each in self._panels if not hasattr(each, "_shown_by")
        ]
        taken = [self._model_of[chip] for panel in self._panels for chip in panel.chips]
        for chips, layout in list(self._generated.items()):
            found.append(layout)
            taken += chips
        used = [model.address for model in self._visible]
        bare = [model for model in self._idle if model.address not in used]
        bare += [model for model in self._visible if model not in taken]
        for stand_ins in self._as_boards(bare):
            bare = [model for model in bare if model not in stand_ins.values()]
            for shape, pixels in self._board:
                found.append((shape, [layouts.on_models(leds, stand_ins) for leds in pixels]))
        for model in bare:
            size = self._drivers.get(model, model)
            found.append(layouts.of_chip(model, size.width, size.height))
        return found

    def views(self) -> "list[View]":
        """Return what each display shows now."""
        return [view_of(layout) for layout in self.layouts()]

    def grid_of(self, display: "Driver") -> "Layout":
        """Return a display's layout as rows and columns, in its own coordinates."""
        if display in self._model_of:
            return layouts.of_chip(self._model_of[display], display.width, display.height)
        if all(chip in self._model_of for chip in getattr(display, "chips", [None])):
            return grid(display.width, display.height), layouts.leds_of(display, self._model_of)
        for bus, driver_class, chips in self._generated_drivers:
            if issubclass(type(display), driver_class) and display._i2c is bus:
                if getattr(display, "_address", None) in (None, chips[0].address):
                    return grid(display.width, display.height), self._generated[chips][1]
        raise ValueError(
            f"This {type(display).__name__} is not a display of circuitpython_is31fl's "
            "that was built in this simulation"
        )

    def _watch(self, display: "Driver", *connection: "Driver") -> None:
        """Handle a new panel, or a new chip with its bus, address and shutdown pin."""
        if not connection:
            self._add_panel(display)
        elif hasattr(connection[0], "models"):
            self._attach(display, *connection)
        # The bus is a wrapper, such as a multiplexer's channel. The first transfer will show which
        # real bus it uses.
        else:
            self._wrapped[connection[1]] = display, connection[2]

    def _transfer(self, bus: "_Bus", address: int) -> None:
        if self.on_transfer:
            self.on_transfer()
        if address in self._wrapped:
            chip, pin = self._wrapped.pop(address)
            self._attach(chip, bus, address, pin)

    def _add_panel(self, panel: "Panel") -> None:
        if all(chip in self._model_of for chip in panel.chips):
            # A panel made of the same LEDs, such as a wall of boards, takes the place of its parts.
            leds = self._leds_of(panel)
            self._panels = [old for old in self._panels if not self._leds_of(old) <= leds] + [panel]

    def _attach(self, chip: "Driver", bus: "_Bus", address: int, pin: object) -> None:
        """Give one of our own drivers a model."""
        driver_class = type(chip)
        while not driver_class.__name__.startswith("IS31") or not hasattr(
            models, driver_class.__name__
        ):
            driver_class = driver_class.__bases__[0]
        model = self.buses.model_for(getattr(models, driver_class.__name__), bus, address)
        if model:
            model.forgiven = None  # Our own drivers get no leniency.
            self._inject_faults(model, chip.width, chip.height)
            if hasattr(pin, "wire_to_sdb"):
                pin.wire_to_sdb(model)
            self._model_of[chip], self._drivers[model] = model, chip
            self._show(model)

    def _expect(self, bus: "_Bus", driver_class: type, chips: "list[Any]") -> None:
        """Give a generated driver its models. ``chips`` has each one's name and address."""
        from .generated import at_next_write, layout_of

        model_classes = [getattr(models, "IS31FL" + name) for name in chips[::2]]
        found = [
            self.buses.model_for(chip, bus, at) for chip, at in zip(model_classes, chips[1::2])
        ]
        fitted = [model for model in found if model]
        if len(fitted) == len(found):
            self._generated[tuple(fitted)] = layout_of(driver_class, fitted)
            self._generated_drivers.append((bus, driver_class, tuple(fitted)))
            if self.on_generated:
                at_next_write(driver_class, self.on_generated)

    def _new_model(self, model_class: "type[Model]", address: int) -> "Model":
        model = model_class(address, self._clock)
        self.models.append(model)
        model.sync_line = self.models
        model.forgiven = [] if self._lenient else None
        model.on_write = lambda: self._show(model)
        self._inject_faults(model, model.width, model.height)
        return model

    def _show(self, model: "Model") -> None:
        # A guessed chip is not on a bus until the guess is confirmed.
        if model not in self._visible and model in self.buses.bus_of:
            # The list is replaced and not changed, because another thread may be reading it.
            self._visible = self._visible + [model]

    def _inject_faults(self, model: "Model", width: int, height: int) -> None:
        for fault in self._faults:
            kind, x, y, address = fault
            if address in (None, model.address) and x < width and y < height:
                (model.open_leds if kind == "open" else model.shorted_leds).add((x, y))
                self.unused_faults = [other for other in self.unused_faults if other != fault]

    def _as_boards(self, bare: "list[Model]") -> "list[dict[Model, Model]]":
        """Return, for each LED board to show, which bare chip stands for each of its own."""
        chips = _models_in(self._board)
        if len(chips) == 1:  # An LED board with one chip matches it at any address.
            return [{chips[0]: model} for model in bare if isinstance(model, type(chips[0]))]
        buses: "list[_Bus]" = []
        for model in bare:
            bus = self.buses.bus_of.get(model)
            if bus and bus not in buses and model.address in [chip.address for chip in chips]:
                if all(chip.address in bus.models for chip in chips):
                    buses.append(bus)
        return [{chip: bus.models[chip.address] for chip in chips} for bus in buses]

    def _panel_layout(self, panel: "Panel") -> "Layout":
        """Return a panel's layout, which is cached until the panel changes shape."""
        # A panel gets its positions just after it is built.
        parts = [part for part in self._panels if getattr(part, "_shown_by", None) is panel]
        parts = [part for part in parts if part.positions is not None]
        heights = [chip.height for chip in panel.chips]
        state = panel.rotation, heights, panel.positions is None, [part.rotation for part in parts]
        if panel not in self._layouts or self._layouts[panel][0] != state:
            self._layouts[panel] = state, layouts.of_panel(panel, parts, self._model_of)
        return self._layouts[panel][1]

    def _leds_of(self, panel: "Panel") -> "set[tuple[Model, int, int]]":
        return {led for leds in layouts.leds_of(panel, self._model_of) for led in leds if led}


def _models_in(board: "list[Layout]") -> "list[Model]":
    return list({led[0] for _, pixels in board for leds in pixels for led in leds if led})

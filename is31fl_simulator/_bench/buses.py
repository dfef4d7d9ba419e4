"""Decides which model answers on which bus, as a script comes to need them."""

from .. import hardware, models
from .guesses import GuessedChip, likely_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..hardware import _Bus
    from ..models import Model

    Part = tuple[type[Model], int]  # a kind of chip, and its address

_MULTIPLEXERS = range(0x70, 0x74)  # its other four addresses are more likely a 3731's


class Buses:
    """Each bus, and each channel of a multiplexer, has chips of its own.

    :param make: Gives a new model of a kind, at an address.
    :param only: Whether there are no chips but those that are `named`.
    """

    def __init__(self, make: "Callable[[type[Model], int], Model]", only: bool) -> None:
        self.named: "list[Part]" = []  # these are on every bus
        self.missed: "int | None" = None  # the last address at which nothing answered
        self.bus_of: "dict[Model, _Bus]" = {}
        self._make, self._only = make, only
        self._empty: "list[tuple[_Bus, int]]" = []  # where it is known that no chip is

    def wire(self, bus: "_Bus") -> None:
        """Call this with each new bus."""
        bus.on_missing = self._guess
        self._populate(bus)

    def model_for(self, model_class: "type[Model]", bus: "_Bus", address: int) -> "Model | None":
        """The model for a chip that a driver names, unless there can be none."""
        found = bus._devices(address)
        if found and not isinstance(found[0], GuessedChip):
            return found[0] if isinstance(found[0], models.Model) else None
        bus = bus._selected()
        if address not in model_class.ADDRESSES:
            self._empty.append((bus, address))  # nothing answers, and the driver says so
        elif not self._only:
            return self._put(self._make(model_class, address), bus)
        return None

    def _populate(self, bus: "_Bus") -> None:
        for model_class, address in self.named:
            self._put(self._make(model_class, address), bus)

    def _put(self, model: "Model", bus: "_Bus") -> "Model":
        bus.models[model.address], self.bus_of[model] = model, bus
        return model

    def _guess(self, main: "_Bus", address: int) -> None:
        bus, model_class = main._selected(), likely_at(address)
        if (bus, address) in self._empty:
            self.missed = address
        elif address in _MULTIPLEXERS:
            self._add_multiplexer(main, address)
        elif model_class and not self._only:
            model = self._make(model_class, address)
            guess: "Any" = GuessedChip(model, lambda right: self._confirm(model, bus, right))
            bus.models[address] = guess
        else:
            self.missed = address

    def _confirm(self, model: "Model", bus: "_Bus", right: bool) -> None:
        if right:
            self._put(model, bus)
            model.on_write()  # type: ignore[misc]
        else:
            del bus.models[model.address]
            self._empty.append((bus, model.address))
            self.missed = model.address

    def _add_multiplexer(self, bus: "_Bus", address: int) -> None:
        """The named chips move behind it, unless they are in use where they are."""
        multiplexer: "Any" = hardware.TCA9548A(address)
        bus.models[address], self.missed = multiplexer, address  # if it fails, it is none
        for channel in multiplexer.channels:
            self._populate(channel)
        for _, at in self.named:
            buses = [bus] if not bus.models[at].byte_count else multiplexer.channels
            for behind in buses:
                del behind.models[at]

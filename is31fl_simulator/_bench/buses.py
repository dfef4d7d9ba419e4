"""Decides which model answers on which bus, as a script comes to need them."""

from .. import hardware, models
from .guesses import GuessedChip, likely_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ..hardware import _Bus
    from ..models import Model

    Part = tuple[type[Model], int]  # a model's class, and its address

# A multiplexer's other four addresses are more likely to be a 3731's.
_MULTIPLEXERS = range(0x70, 0x74)


class Buses:
    """Keeps track of the chips on each bus, and on each channel of a multiplexer.

    :param make: Returns a new model of a class, at an address.
    :param only: Whether to simulate only the chips in `named`.
    """

    def __init__(self, make: "Callable[[type[Model], int], Model]", only: bool) -> None:
        self.named: "list[Part]" = []  # These chips are on every bus.
        self.missed: "int | None" = None  # the last address at which nothing answered
        self.bus_of: "dict[Model, _Bus]" = {}
        self.mismatches: "list[str]" = []  # a message for each driver that met another chip
        self._make, self._only = make, only
        # the buses and addresses that are known to be empty
        self._empty: "list[tuple[_Bus, int]]" = []

    def wire(self, bus: "_Bus") -> None:
        """Put the named chips on a new bus, and let it guess at others."""
        bus.on_missing = self._guess
        self._populate(bus)

    def model_for(self, model_class: "type[Model]", bus: "_Bus", address: int) -> "Model | None":
        """Return the model for a chip that a driver names, or ``None`` if it can have none."""
        found = bus._devices(address)
        if found and not isinstance(found[0], GuessedChip):
            if not isinstance(found[0], models.Model):
                return None
            self._note_mismatch(model_class, found[0])
            return found[0]
        bus = bus._selected()
        if address not in model_class.ADDRESSES:
            self._empty.append((bus, address))  # Nothing will answer, and the driver says so.
        elif not self._only:
            return self._put(self._make(model_class, address), bus)
        return None

    def _note_mismatch(self, expected: "type[Model]", model: "Model") -> None:
        message = (
            f"the script used the {expected.__name__}'s driver at {hex(model.address)}, "
            f"but the chip there is an {type(model).__name__}"
        )
        if not isinstance(model, expected) and message not in self.mismatches:
            self.mismatches.append(message)

    def _populate(self, bus: "_Bus") -> None:
        for model_class, address in self.named:
            self._put(self._make(model_class, address), bus)

    def _put(self, model: "Model", bus: "_Bus") -> "Model":
        bus.models[model.address], self.bus_of[model] = model, bus
        return model

    def _guess(self, main: "_Bus", address: int) -> None:
        """Put the most likely device at an address that a script has used, and where nothing is."""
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
        """Replace a guess with its model if it was right, and remove it if not."""
        if right:
            self._put(model, bus)
            model.on_write()  # type: ignore[misc]
        else:
            del bus.models[model.address]
            self._empty.append((bus, model.address))
            self.missed = model.address

    def _add_multiplexer(self, bus: "_Bus", address: int) -> None:
        """Add a multiplexer, and move the named chips behind it unless they are in use."""
        multiplexer: "Any" = hardware.TCA9548A(address)
        # If the script now fails, the device was not a multiplexer, and its address is reported as
        # missing.
        bus.models[address], self.missed = multiplexer, address
        for channel in multiplexer.channels:
            self._populate(channel)
        for _, at in self.named:
            buses = [bus] if not bus.models[at].byte_count else multiplexer.channels
            for behind in buses:
                del behind.models[at]

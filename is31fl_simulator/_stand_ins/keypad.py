"""Simulates CircuitPython's ``keypad``. Only ``Keys`` has buttons that can be pressed."""

from .buttons import pin_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from .buttons import Buttons, Listener

_MAX_EVENTS = 64  # the firmware's default


class Event:
    """A key's press or release."""

    def __init__(self, key_number: int = 0, pressed: bool = True, timestamp: int = 0) -> None:
        self.key_number, self.pressed, self.timestamp = key_number, pressed, timestamp

    @property
    def released(self) -> bool:
        return not self.pressed

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Event) and hash(self) == hash(other)

    def __hash__(self) -> int:
        return 2 * self.key_number + int(self.pressed)

    def __repr__(self) -> str:
        state = "pressed" if self.pressed else "released"
        return f"<Event: key_number {self.key_number} {state}>"


class EventQueue:
    """The events that the script has not taken yet. When it is full, new ones are lost."""

    def __init__(self, max_events: int, on_read: "Callable[[], None]" = lambda: None) -> None:
        self.overflowed = False
        self._events: "list[Event]" = []
        self._max_events, self._on_read = max_events, on_read

    def get(self) -> "Event | None":
        return self._events.pop(0) if len(self) else None

    def get_into(self, event: Event) -> bool:
        oldest = self.get()
        if oldest:
            event.key_number, event.pressed = oldest.key_number, oldest.pressed
            event.timestamp = oldest.timestamp
        return bool(oldest)

    def clear(self) -> None:
        self._events, self.overflowed = [], False

    def __len__(self) -> int:
        self._on_read()
        return len(self._events)

    def _add(self, event: Event) -> None:
        if len(self._events) < self._max_events:
            self._events.append(event)
        else:
            self.overflowed = True


class _Scanner:
    """The base class of the scanners. By itself, it has keys that nobody presses."""

    _buttons: "Buttons"
    _ticks_ms: "Callable[[], int]"

    def __init__(self, key_count: int, max_events: int = _MAX_EVENTS) -> None:
        self.key_count = key_count
        self.events = EventQueue(max_events, self._buttons.note_read)

    def reset(self) -> None:
        """Report the keys that are down as newly pressed."""

    def deinit(self) -> None:
        """Stop scanning."""

    def __enter__(self) -> "_Scanner":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()


class _Keys(_Scanner):
    def __init__(
        self,
        pins: "Sequence[object]",
        value_when_pressed: bool,
        pull: bool = True,
        interval: float = 0.02,
        max_events: int = _MAX_EVENTS,
        debounce_threshold: int = 1,
    ) -> None:
        self._pins = list(pins)
        super().__init__(len(self._pins), max_events)
        for number, pin in enumerate(self._pins):
            self._buttons.note_input(pin)
            self._buttons.scanners[pin_name(pin)] = self._listener(number)

    def reset(self) -> None:
        for number, pin in enumerate(self._pins):
            if self._buttons.is_pressed(pin):
                self._listener(number)(True)

    def deinit(self) -> None:
        for pin in self._pins:
            self._buttons.scanners.pop(pin_name(pin), None)
        self._pins = []

    def _listener(self, number: int) -> "Listener":
        return lambda pressed: self.events._add(Event(number, pressed, self._ticks_ms()))


class _KeyMatrix(_Scanner):
    def __init__(
        self,
        row_pins: "Sequence[object]",
        column_pins: "Sequence[object]",
        *wiring: object,
        **options: object,
    ) -> None:
        super().__init__(len(row_pins) * len(column_pins))
        self._columns = len(column_pins)

    def key_number_to_row_column(self, key_number: int) -> "tuple[int, int]":
        return divmod(key_number, self._columns)

    def row_column_to_key_number(self, row: int, column: int) -> int:
        return row * self._columns + column


class _ShiftRegisterKeys(_Scanner):
    def __init__(self, *, key_count: "int | Sequence[int]", **options: object) -> None:
        super().__init__(key_count if isinstance(key_count, int) else sum(key_count))


def members(buttons: "Buttons", ticks_ms: "Callable[[], int]") -> "dict[str, Any]":
    """Return the module's classes, with scanners that read these buttons."""
    shared = {"_buttons": buttons, "_ticks_ms": staticmethod(ticks_ms)}
    return {
        "Event": Event,
        "EventQueue": EventQueue,
        "Keys": type("Keys", (_Keys,), dict(shared)),
        "KeyMatrix": type("KeyMatrix", (_KeyMatrix,), dict(shared)),
        "ShiftRegisterKeys": type("ShiftRegisterKeys", (_ShiftRegisterKeys,), dict(shared)),
    }

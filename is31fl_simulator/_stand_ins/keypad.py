"""Simulates CircuitPython's ``keypad.Keys``, with its events and their queue."""

from .buttons import pin_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .buttons import Buttons, Listener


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

    def __init__(self, size: int, on_read: "Callable[[], None]") -> None:
        self.overflowed = False
        self._events: "list[Event]" = []
        self._size, self._on_read = size, on_read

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
        if len(self._events) < self._size:
            self._events.append(event)
        else:
            self.overflowed = True


class _Keys:
    _buttons: "Buttons"
    _ticks_ms: "Callable[[], int]"

    def __init__(
        self,
        pins: "Sequence[object]",
        *,
        value_when_pressed: bool,
        pull: bool = True,
        interval: float = 0.02,
        max_events: int = 64,
        debounce_threshold: int = 1,
    ) -> None:
        self._pins = list(pins)
        self.key_count = len(self._pins)
        self.events = EventQueue(max_events, self._buttons.note_read)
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

    def __enter__(self) -> "_Keys":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _listener(self, number: int) -> "Listener":
        return lambda pressed: self.events._add(Event(number, pressed, self._ticks_ms()))


def keys_class(buttons: "Buttons", ticks_ms: "Callable[[], int]") -> type:
    """Return a ``Keys`` class that reads these buttons."""
    return type("Keys", (_Keys,), {"_buttons": buttons, "_ticks_ms": staticmethod(ticks_ms)})

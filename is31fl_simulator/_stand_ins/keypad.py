"""Simulates CircuitPython's ``keypad``. Only ``Keys`` has buttons that can be pressed."""

from .buttons import pin_name
from .pins import Pin, released
from .program import is_integer, not_an_integer, require_integers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from .buttons import Buttons, Listener
    from .pins import Pins
    from .program import Program

_MAX_EVENTS = 64  # the firmware's default


class _Event:
    """A key's press or release."""

    _ticks_ms: "Callable[[], int]"

    def __init__(
        self, key_number: int = 0, pressed: object = True, timestamp: "int | None" = None
    ) -> None:
        require_integers(key_number=key_number)
        if key_number < 0:
            raise ValueError("key_number must be >= 0")
        self._key_number, self._pressed = key_number, bool(pressed)
        self._timestamp = self._ticks_ms() if timestamp is None else timestamp

    key_number = property(lambda self: self._key_number)
    pressed = property(lambda self: self._pressed)
    released = property(lambda self: not self._pressed)
    timestamp = property(lambda self: self._timestamp)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Event) and hash(self) == hash(other)

    def __hash__(self) -> int:
        return 2 * self._key_number + int(self._pressed)

    def __repr__(self) -> str:
        state = "pressed" if self._pressed else "released"
        return f"<Event: key_number {self._key_number} {state}>"


class EventQueue:
    """The events that the script has not taken yet. When it is full, new ones are lost."""

    def __init__(self, max_events: int, on_read: "Callable[[], None]") -> None:
        self._overflowed = False
        self._events: "list[_Event]" = []
        self._max_events, self._on_read = max_events, on_read

    overflowed = property(lambda self: self._overflowed)

    def get(self) -> "_Event | None":
        return self._events.pop(0) if len(self) else None

    def get_into(self, event: _Event) -> bool:
        if not isinstance(event, _Event):
            raise TypeError("event must be an Event")
        oldest = self.get()
        if oldest:
            event._key_number, event._pressed = oldest._key_number, oldest._pressed
            event._timestamp = oldest._timestamp
        return bool(oldest)

    def clear(self) -> None:
        self._events, self._overflowed = [], False

    def __len__(self) -> int:
        self._on_read()
        return len(self._events)

    def _add(self, event: _Event) -> None:
        if len(self._events) < self._max_events:
            self._events.append(event)
        else:
            self._overflowed = True


class _Scanner:
    """The base class of the scanners. By itself, it has keys that nobody presses."""

    _buttons: "Buttons"
    _pins: "Pins"
    _program: "Program"
    _event_class: type

    def _start(
        self,
        pins: "Sequence[object]",
        key_count: int,
        interval: float = 0.02,
        max_events: int = _MAX_EVENTS,
        debounce_threshold: int = 1,
    ) -> None:
        """Check the options that every scanner has, and claim the pins."""
        require_integers(key_count=key_count, debounce_threshold=debounce_threshold)
        if not is_integer(max_events):
            self._program.refuse_unless_blinka(not_an_integer("max_events", max_events))
        if interval < 0 or max_events < 1 or not 1 <= debounce_threshold <= 127:
            raise ValueError("interval, max_events or debounce_threshold is out of range")
        self._pins.claim(pins, self)
        self._key_count, self._is_released = key_count, False
        self._events = EventQueue(max_events, self._buttons.note_read)

    @property
    def events(self) -> EventQueue:
        self._require_open()
        return self._events

    @property
    def key_count(self) -> int:
        self._require_open()
        return self._key_count

    def reset(self) -> None:
        """Report the keys that are down as newly pressed."""
        self._require_open()

    def deinit(self) -> None:
        """Stop scanning."""
        self._pins.release(self)
        self._is_released = True

    def __enter__(self) -> "_Scanner":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _require_open(self) -> None:
        if self._is_released:
            self._program.refuse_unless_blinka(released())

    def _listed(self, pins: "Any") -> "list[Any]":
        if not hasattr(pins, "__getitem__") and not isinstance(pins, (list, tuple)):
            self._program.refuse_unless_blinka(TypeError("pins must be a list or a tuple"))
        return list(pins)


class _Keys(_Scanner):
    def __init__(
        self,
        pins: "Sequence[Pin]",
        *,
        value_when_pressed: bool,
        pull: bool = True,
        **options: "Any",
    ) -> None:
        self._keys = self._listed(pins)
        self._start(self._keys, len(self._keys), **options)
        for number, pin in enumerate(self._keys):
            self._buttons.note_input(pin._name)
            self._buttons.scanners[pin_name(pin)] = self._listener(number)

    def reset(self) -> None:
        super().reset()
        for number, pin in enumerate(self._keys):
            if self._buttons.is_pressed(pin._name):
                self._listener(number)(True)

    def deinit(self) -> None:
        super().deinit()
        for pin in self._keys:
            self._buttons.scanners.pop(pin_name(pin), None)
        self._keys = []

    def _listener(self, number: int) -> "Listener":
        return lambda pressed: self._events._add(self._event_class(number, pressed))


class _KeyMatrix(_Scanner):
    def __init__(
        self,
        row_pins: "Sequence[Pin]",
        column_pins: "Sequence[Pin]",
        *positional_options: "Any",
        columns_to_anodes: bool = True,
        **options: "Any",
    ) -> None:
        if positional_options:
            self._program.refuse_unless_blinka(TypeError("KeyMatrix takes its options by keyword"))
        rows, columns = self._listed(row_pins), self._listed(column_pins)
        self._columns = len(columns)
        self._start(rows + columns, len(rows) * len(columns), *positional_options[1:], **options)

    def key_number_to_row_column(self, key_number: int) -> "tuple[int, int]":
        require_integers(key_number=key_number)
        return divmod(key_number, self._columns)

    def row_column_to_key_number(self, row: int, column: int) -> int:
        require_integers(row=row, column=column)
        return row * self._columns + column


class _ShiftRegisterKeys(_Scanner):
    def __init__(
        self,
        *,
        clock: Pin,
        data: "Pin | Sequence[Pin]",
        latch: Pin,
        key_count: "Any",
        value_when_pressed: bool,
        value_to_latch: bool = True,
        **options: "Any",
    ) -> None:
        pins = [clock, latch] + (list(data) if isinstance(data, (list, tuple)) else [data])
        count = sum(key_count) if isinstance(key_count, (list, tuple)) else key_count
        self._start(pins, count, **options)


def members(
    program: "Program", pins: "Pins", buttons: "Buttons", ticks_ms: "Callable[[], int]"
) -> "dict[str, Any]":
    """Return the module's classes, with scanners that read these buttons."""
    event = type("Event", (_Event,), {"_ticks_ms": staticmethod(ticks_ms), "__module__": __name__})
    shared = {"_program": program, "_pins": pins, "_buttons": buttons, "_event_class": event}
    return {
        "Event": event,
        "EventQueue": EventQueue,
        "Keys": type("Keys", (_Keys,), dict(shared)),
        "KeyMatrix": type("KeyMatrix", (_KeyMatrix,), dict(shared)),
        "ShiftRegisterKeys": type("ShiftRegisterKeys", (_ShiftRegisterKeys,), dict(shared)),
    }

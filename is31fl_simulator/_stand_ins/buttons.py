"""Simulates a button on every pin."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .timers import Timers

    Listener = Callable[[bool], None]  # It is told whether the button is now pressed.

# A press lasts this long from when the script first sees it, so that it outlasts a debouncer and a
# slow loop does not miss it. Seen or not, it is over before the next key from a pipe.
_PRESS_SECONDS, _LONGEST_PRESS_SECONDS = 0.1, 0.4


def pin_name(pin: object) -> str:
    """Return one name for all the spellings of a pin: GP12, GPIO12, IO12 and D12 are all 12."""
    name = str(getattr(pin, "_name", pin)).upper().split(".")[-1]
    for prefix in "GPIO", "GP", "IO", "D":
        if name.startswith(prefix) and name[len(prefix) :].isdigit():
            return name[len(prefix) :]
    return name


class _Press:
    def __init__(self, now: float) -> None:
        self.end = now + _LONGEST_PRESS_SECONDS
        self.announced = False  # whether a listener has been told, and awaits the release

    def look(self, now: float) -> bool:
        """Return whether the button is still down."""
        self.end = min(self.end, now + _PRESS_SECONDS)
        return now < self.end


class Buttons:
    """Keeps track of which buttons are down, and of who must be told."""

    def __init__(self, timers: "Timers") -> None:
        self.inputs: "dict[str, object]" = {}  # the pins that were read, as the script spells them
        self.interrupts: "dict[str, Listener]" = {}  # what ``Pin.irq`` has set up, by pin
        self.scanners: "dict[str, Listener]" = {}  # what ``keypad.Keys`` has set up, by pin
        self.on_read: "Callable[[], None] | None" = None
        self._timers = timers
        self._presses: "dict[str, _Press]" = {}

    def press(self, *pins: object) -> None:
        """Press buttons together for a moment. One that is already down comes up first."""
        names = [pin_name(pin) for pin in pins]
        for name in names:
            if name in self._presses:
                self._release(name, self._presses[name])
        presses = {name: _Press(self._timers.now()) for name in names}
        self._presses.update(presses)
        for name, press in presses.items():
            if name in self.interrupts or name in self.scanners:
                self._announce_press(name, press)

    def is_pressed(self, pin: object) -> bool:
        """Read a pin's button for the script."""
        self.note_input(pin)
        press = self._presses.get(pin_name(pin))
        return press is not None and press.look(self._timers.now())

    def note_input(self, pin: object) -> None:
        """Note that the script looks at a pin."""
        self.inputs[pin_name(pin)] = pin
        self.note_read()

    def note_read(self) -> None:
        """Note that the script has looked for a press."""
        if self.on_read:
            self.on_read()

    def forget_listeners(self) -> None:
        """Drop the script's interrupts and key scanners, as a reload does."""
        self.interrupts, self.scanners = {}, {}

    def _announce_press(self, name: str, press: _Press) -> None:
        press.announced = press.look(self._timers.now())
        self._timers.call_later(_PRESS_SECONDS, lambda: self._release(name, press))
        self._announce(name, True)

    def _release(self, name: str, press: _Press) -> None:
        if self._presses.get(name) is press:
            del self._presses[name]
            if press.announced:
                self._announce(name, False)

    def _announce(self, name: str, pressed: bool) -> None:
        for listeners in self.interrupts, self.scanners:
            if name in listeners:
                listeners[name](pressed)

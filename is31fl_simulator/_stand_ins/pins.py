"""Simulates the pins of CircuitPython's ``board`` and ``microcontroller``."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .program import Program

# Blinka gives a Raspberry Pi these pins, and D0 to D45.
_ON_A_PI = "CE0 CE1 MISO MISO_1 MOSI MOSI_1 RX RXD SCK SCK_1 SCL SCLK SCLK_1 SDA TX TXD".split()
_ON_A_PI += [f"D{number}" for number in range(46)]


class Pin:
    """A ``microcontroller.Pin``, which only `Pins` can make."""

    _name: str

    def __init__(self) -> None:
        raise TypeError("cannot create 'Pin' instances")

    def __repr__(self) -> str:
        return "board." + self._name


class Pins:
    """Makes one object for each pin, and keeps track of those that are in use."""

    def __init__(self, program: "Program") -> None:
        self.users: "dict[Pin, object]" = {}
        self._program = program
        self._pins: "dict[str, Pin]" = {}

    def named(self, name: str) -> Pin:
        """Return a pin. GP5, GPIO5 and IO5 are one pin, but D5 is often another."""
        if name not in _ON_A_PI:
            self._program.note("is_circuitpython")
        number = name.lstrip("GPIO")
        key = number if number.isdigit() and name[: -len(number)] in ("GP", "GPIO", "IO") else name
        if key not in self._pins:
            self._pins[key] = object.__new__(Pin)
            self._pins[key]._name = name
        return self._pins[key]

    def claim(self, pins: "Sequence[object]", user: object) -> None:
        """Mark pins as in use, or raise the firmware's error and leave them all as they are."""
        checked = [pin for pin in pins if isinstance(pin, Pin)]
        for pin in pins:
            if not isinstance(pin, Pin):
                raise TypeError(f"A pin must be one of board's, not {repr(pin)}")
            if checked.count(pin) > 1:
                self._program.refuse_unless_blinka(TypeError(f"{pin._name} is given twice"))
            if pin in self.users:
                self._program.refuse_unless_blinka(ValueError(f"{pin._name} in use"))
        for pin in checked:
            self.users[pin] = user

    def release(self, user: object) -> None:
        self.users = {pin: owner for pin, owner in self.users.items() if owner is not user}


def released() -> ValueError:
    return ValueError("Object has been deinitialized and can no longer be used")

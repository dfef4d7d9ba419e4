"""Simulates CircuitPython's ``digitalio``."""

from .. import hardware
from .pins import released

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .buttons import Buttons
    from .pins import Pins
    from .program import Program


class _Choice:
    def __init__(self, name: str) -> None:
        self._name = name

    def __repr__(self) -> str:
        return f"digitalio.{type(self).__name__}.{self._name}"


def _enum(title: str, *names: str) -> "Any":
    kind = type(title, (_Choice,), {})
    for name in names:
        setattr(kind, name, kind(name))
    return kind


Direction = _enum("Direction", "INPUT", "OUTPUT")
DriveMode = _enum("DriveMode", "PUSH_PULL", "OPEN_DRAIN")
Pull = _enum("Pull", "UP", "DOWN")


class _DigitalInOut(hardware._Line):
    _buttons: "Buttons"
    _pins: "Pins"
    _program: "Program"

    def __init__(self, *arguments: "Any", **keywords: "Any") -> None:
        if list(keywords) == ["pin"] and not arguments:
            self._program.refuse_unless_blinka(TypeError("DigitalInOut() takes no keywords"))
            arguments = (keywords.pop("pin"),)
        if len(arguments) != 1 or keywords:
            raise TypeError("DigitalInOut() takes one pin")
        super().__init__()
        self._pins.claim(arguments, self)
        self._name, self._is_released = arguments[0]._name, False
        self.switch_to_input()

    def __setattr__(self, name: str, value: object) -> None:
        # A user's subclass can have attributes of its own.
        if (
            _DigitalInOut in type(self).__bases__
            and name[0] != "_"
            and not hasattr(type(self), name)
        ):
            self._program.refuse_unless_blinka(AttributeError(f"DigitalInOut has no {name}"))
        object.__setattr__(self, name, value)

    def switch_to_output(
        self, value: object = False, drive_mode: object = DriveMode.PUSH_PULL
    ) -> None:
        self._require()
        self._direction, self._drive_mode = Direction.OUTPUT, drive_mode
        self._drive(value)

    def switch_to_input(self, pull: object = None) -> None:
        self._require()
        if pull not in (None, Pull.UP, Pull.DOWN):
            raise TypeError("pull must be Pull.UP, Pull.DOWN or None")
        self._direction, self._pull = Direction.INPUT, pull
        self._drive(pull is not Pull.DOWN)

    @property
    def direction(self) -> object:
        self._require()
        return self._direction

    @direction.setter
    def direction(self, direction: object) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        elif direction is Direction.INPUT:
            self.switch_to_input()
        else:
            raise ValueError("direction must be Direction.INPUT or Direction.OUTPUT")

    @property
    def value(self) -> bool:
        if self.direction is Direction.OUTPUT:
            return self._level
        return self._level != self._buttons.is_pressed(self._name)

    @value.setter
    def value(self, level: object) -> None:
        self._require(Direction.OUTPUT)
        self._drive(level)

    @property
    def pull(self) -> object:
        self._require(Direction.INPUT)
        return self._pull

    @pull.setter
    def pull(self, pull: object) -> None:
        self._require(Direction.INPUT)
        self.switch_to_input(pull)

    @property
    def drive_mode(self) -> object:
        self._require(Direction.OUTPUT)
        return self._drive_mode

    @drive_mode.setter
    def drive_mode(self, drive_mode: object) -> None:
        self._require(Direction.OUTPUT)
        self._drive_mode = drive_mode

    def deinit(self) -> None:
        self._is_released = True
        self._pins.release(self)
        self._drive(True)

    def __enter__(self) -> "_DigitalInOut":
        return self

    def __exit__(self, *error: object) -> None:
        self.deinit()

    def _require(self, direction: object = None) -> None:
        """Raise the firmware's error if the pin is released, or has another direction."""
        if self._is_released:
            raise released()
        if direction and direction is not self._direction:
            raise AttributeError(f"That needs the direction {direction}")


def members(program: "Program", pins: "Pins", buttons: "Buttons") -> "dict[str, Any]":
    """Return the module's classes, with pins that read these buttons."""
    shared = {"_program": program, "_pins": pins, "_buttons": buttons, "__module__": __name__}
    pin_class = type("DigitalInOut", (_DigitalInOut,), shared)
    return {"DigitalInOut": pin_class, "Direction": Direction, "DriveMode": DriveMode, "Pull": Pull}

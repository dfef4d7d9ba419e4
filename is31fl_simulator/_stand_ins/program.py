"""Knows which firmware a program is for, and checks its arguments as that firmware would."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Program:
    """What a program has shown of where it is meant to run.

    :param is_caller_users: Says whether the code that has called the simulator is the user's own,
        and not that of a desktop library or of this project.
    """

    def __init__(self, is_caller_users: "Callable[[], bool]") -> None:
        self.is_caller_users = is_caller_users
        self.is_micropython = False  # whether it has imported machine
        self.is_circuitpython = False  # whether it has used a pin that no Raspberry Pi has
        self.has_board = False  # whether it has imported board
        self._warnings: "list[str]" = []

    def note(self, fact: str) -> None:
        """Set one of the flags, if the user's own code has given the reason."""
        if not getattr(self, fact) and self.is_caller_users():
            setattr(self, fact, True)

    def refuse_unless_blinka(self, error: Exception) -> None:
        """Raise an error that only CircuitPython raises. If the program may be for a Pi, warn."""
        if self.is_circuitpython:
            raise error
        warning = f"Blinka allows this, but CircuitPython raises {type(error).__name__}: {error}"
        if warning not in self._warnings:
            self._warnings.append(warning)
            print("is31fl_simulator:", warning, file=sys.stderr)


def is_integer(value: object) -> bool:
    return isinstance(value, (int, bool)) or hasattr(value, "__index__")


def not_an_integer(name: str, value: object) -> TypeError:
    return TypeError(f"{name} must be an integer, not {type(value).__name__}")


def require_integers(**values: object) -> None:
    """Raise ``TypeError`` unless each value is an integer."""
    for name, value in values.items():
        if not is_integer(value):
            raise not_an_integer(name, value)


def bytes_of(buffer: "Any") -> bytes:
    """Return what a firmware would send for an object, which must be a buffer or a string."""
    return buffer.encode() if isinstance(buffer, str) else bytes(memoryview(buffer))


def require_writable(buffer: "Any") -> None:
    view = memoryview(buffer)
    view[:0] = view[:0]  # This raises TypeError for bytes.


def positional(function: "Callable[..., Any]") -> "Callable[..., Any]":
    """Make a function refuse keywords, as most of a firmware's do. MicroPython has no ``/``."""

    def without_keywords(*arguments: object, **keywords: object) -> object:
        if keywords:
            raise TypeError(f"{function.__name__}() takes no keyword arguments")
        return function(*arguments)

    return without_keywords

"""Finds the library's chips and ready-made LED boards by name. The simulator uses this too."""

from __future__ import annotations

import importlib
import pkgutil

from circuitpython_is31fl import boards

CHIP_NAMES = ("3717 3729 3730 3731 3733 3733B 3736 3737 3737B 3741 3742A 3743A 3745 3746A").split()


def chip_named(text: str) -> str | None:
    """Return the entry of `CHIP_NAMES` that the text names. A final A may be left out or added."""
    name = text.upper().removeprefix("IS31FL").removesuffix("A")
    return next((known for known in CHIP_NAMES if known.removesuffix("A") == name), None)


def board_named(text: str) -> type | None:
    """Return the class of an LED board, given the name of its module or of its class."""
    for name, board in all_boards().items():
        if text.lower() in (name, board.__name__.lower()):
            return board
    return None


def all_boards() -> dict[str, type]:
    """Return each LED board's class, by the name of its module."""
    found = {}
    for _, name, _ in pkgutil.iter_modules(boards.__path__):
        module = importlib.import_module(f"{boards.__name__}.{name}")
        for member, value in vars(module).items():
            is_its_own = isinstance(value, type) and value.__module__ == module.__name__
            if is_its_own and not member.startswith("_"):
                found[name] = value
    return found

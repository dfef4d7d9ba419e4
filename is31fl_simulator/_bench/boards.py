"""Finds chips and ready-made boards by their names, and how each board is wired."""

from __future__ import annotations

import importlib
import pkgutil
from typing import TYPE_CHECKING

from circuitpython_is31fl import boards

from .. import hardware, models
from .bench import Bench

if TYPE_CHECKING:
    from .._views import Layout

CHIP_NAMES = [name[6:] for name in models.__all__ if name.startswith("IS31FL")]


def chip_named(text: str) -> str | None:
    """One of `CHIP_NAMES`. The letter A may be left out, or added."""
    name = text.upper().removeprefix("IS31FL").removesuffix("A")
    return next((known for known in CHIP_NAMES if known.removesuffix("A") == name), None)


def board_named(text: str) -> type | None:
    """By its module or its class."""
    for name, board in all_boards().items():
        if text.lower() in (name, board.__name__.lower()):
            return board
    return None


def all_boards() -> dict[str, type]:
    """Each board's class, by the name of its module."""
    found = {}
    for _, name, _ in pkgutil.iter_modules(boards.__path__):
        module = importlib.import_module(f"{boards.__name__}.{name}")
        for member, value in vars(module).items():
            is_its_own = isinstance(value, type) and value.__module__ == module.__name__
            if is_its_own and not member.startswith("_"):
                found[name] = value
    return found


def layouts_of(board: type) -> list[Layout]:
    """Build one, on a bench of its own, and see."""
    bench = Bench(models.Clock())
    try:
        board(hardware.I2C())
        return bench.layouts()
    finally:
        bench.close()

"""Finds the ready-made boards, and how each is wired."""

from __future__ import annotations

import importlib
import pkgutil
from typing import TYPE_CHECKING

from circuitpython_is31fl import boards

from . import hardware, models
from ._bench import Bench

if TYPE_CHECKING:
    from ._bench import Layout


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

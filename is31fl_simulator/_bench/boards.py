"""Finds how a ready-made LED board is wired."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .. import hardware, models
from .bench import Bench

if TYPE_CHECKING:
    from .._views import Layout


def layouts_of(board: type) -> list[Layout]:
    """Return an LED board's layouts, found by building one on a bench of its own."""
    bench = Bench(models.Clock())
    try:
        board(hardware.I2C())
        return bench.layouts()
    finally:
        bench.close()

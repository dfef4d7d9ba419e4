"""Finds the display that DISPLAY names: a chip, a ready-made LED board, or a user's function."""

from __future__ import annotations

import difflib
import importlib
import runpy
import sys
import traceback
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Union

from circuitpython_is31fl._core.chip import Chip
from circuitpython_is31fl.panel import Panel

from ._catalog import CHIP_NAMES, all_boards, board_named, chip_named
from ._errors import UsageError

Display = Union[Chip, Panel]


def chip_class(name: str) -> type[Chip]:
    """Return the driver for one of ``CHIP_NAMES``."""
    module = importlib.import_module(f"circuitpython_is31fl.is31fl{name[:4]}")
    return getattr(module, f"IS31FL{name}")


def chips_of(display: Display) -> tuple[Chip, ...]:
    return display.chips if isinstance(display, Panel) else (display,)


def leds_at(display: Display, x: int, y: int) -> list[tuple[Chip, int, int]]:
    return display.leds(x, y) if isinstance(display, Panel) else [(display, x, y)]


def address_of(chip: Chip) -> int:
    return chip._bus.address


def size_of(display: Display, rows: int) -> tuple[int, int]:
    """Return the size of a picture with the display's shape.

    If the LEDs do not lie on a grid, the picture has ``rows`` rows.
    """
    positions = getattr(display, "positions", None)
    if not positions:
        return display.width, display.height
    across, down = (max(axis) - min(axis) for axis in zip(*positions))
    if getattr(display, "rotation", 0) % 180:
        across, down = down, across
    return min(round(across / down * (rows - 1)) + 1 if down else len(positions), 32 * rows), rows


def rotated(display: Display, rotation: int | None) -> Display:
    """Return the display with a rotation. A bare chip is wrapped in a panel for that."""
    if isinstance(display, Chip):
        return Panel.tiled([[display]], rotation=rotation) if rotation else display
    if rotation is not None:
        display.rotation = rotation
    return display


@dataclass(frozen=True)
class BuiltInDisplay:
    """Builds a chip or a ready-made LED board."""

    display_class: Any

    @property
    def addresses(self) -> list[int]:
        """The addresses to choose from. An LED board with several chips has none."""
        chip = getattr(self.display_class, "_CHIP", self.display_class)
        return [] if hasattr(self.display_class, "_FIXED_ADDRESSES") else list(chip._ADDRESSES)

    def address_hint(self, address: int | None) -> str:
        """Return a hint if the address looks like a hexadecimal one that lacks its ``0x``."""
        if address is None or address in self.addresses:
            return ""
        meant = int(str(address), 16)
        return f"Did you mean --address {meant:#x}?" if meant in self.addresses else ""

    def build(self, i2c: object, address: int | None) -> Display:
        if address is not None and not self.addresses:
            raise UsageError(
                f"{self.display_class.__name__}'s addresses are fixed: leave out --address"
            )
        return self.display_class(i2c, address)


@dataclass(frozen=True)
class UserDisplay:
    """Builds a display by calling a user's function, which takes a bus."""

    path: Path
    function: str
    #: The global variables of the file, once `build` has run it.
    variables: dict[str, Any] = field(default_factory=dict, compare=False)

    def build(self, i2c: object, address: int | None) -> Display:
        if address is not None:
            raise UsageError(f"{self.function}() chooses its addresses: leave out --address")
        sys.path.insert(0, str(self.path.parent))
        try:
            self.variables.update(runpy.run_path(str(self.path)))
            function = self.variables.get(self.function)
            if not callable(function):
                raise UsageError(f"{self.path} has no function {self.function!r}: check its name")
            display = function(i2c)
        except UsageError:
            raise
        except (Exception, SystemExit) as error:
            raise UsageError(f"{self._where(error)}: {type(error).__name__}: {error}") from error
        finally:
            sys.path.remove(str(self.path.parent))
        if not isinstance(display, (Chip, Panel)):
            found = type(display).__name__
            raise UsageError(f"{self.function}() must return a chip or a panel, not {found}")
        return display

    def _where(self, error: BaseException) -> str:
        """Return the user's file, with the line that an error came from if that is known."""
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(self.path)]
        return f"{self.path}, line {lines[-1]}" if lines else str(self.path)


def find_display(text: str) -> BuiltInDisplay | UserDisplay:
    """Return what builds the display that the text names."""
    if chip := chip_named(text):
        return BuiltInDisplay(chip_class(chip))
    if board := board_named(text):
        return BuiltInDisplay(board)
    path, _, function = text.rpartition(":")
    if text.endswith(".py"):
        raise UsageError(f"name the function that builds the display, as in {text}:make")
    if path.endswith(".py"):
        if not Path(path).is_file():
            raise UsageError(f"there is no file {path!r}: check the path")
        return UserDisplay(Path(path), function)
    raise UsageError(f"there is no display {text!r}: {_advice(text)}")


def _advice(text: str) -> str:
    """Return a suggestion for a name that is not a display's."""
    boards = all_boards()
    names = {name.lower(): name for name in (*CHIP_NAMES, *boards)}
    names.update({board.__name__.lower(): name for name, board in boards.items()})
    typed = text.lower().removeprefix("is31fl")
    near = [name for name in names if typed and typed in name]
    near = difflib.get_close_matches(typed, near or names, 1, 0 if near else 0.5)
    return f"did you mean {names[near[0]]}?" if near else "is31fl --help lists them"

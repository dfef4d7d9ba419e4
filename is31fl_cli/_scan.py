"""``is31fl scan``: lists what is on the bus, and what it could be. It writes to no register."""

from __future__ import annotations

import textwrap
from argparse import Namespace

from circuitpython_is31fl._core import scanning

from ._buses import open_bus
from ._catalog import CHIP_NAMES, all_boards
from ._displays import BuiltInDisplay, chip_class
from ._errors import UsageError


def run(options: Namespace) -> None:
    i2c, _ = open_bus(options)
    i2c.try_lock()
    try:
        found, claimed = scanning.scan(i2c)
    finally:
        i2c.unlock()
    if not found:
        raise UsageError(
            "nothing answers: check power and ground, that SDA and SCL are not swapped, their "
            "pull-ups, that SDB is high, and whether it is on another bus (--bus N)"
        )
    reports = [
        f"{address:#x} is in use by a kernel driver."
        if address in claimed
        else _report(address, options.bus)
        for address in found
    ]
    print("\n\n".join(reports))


def _chips_at(address: int) -> list[str]:
    return [name for name in CHIP_NAMES if address in chip_class(name)._ADDRESSES]


def _report(address: int, bus: int | None) -> str:
    """Return the chips and LED boards that could be at an address, with code to try."""
    chips = _chips_at(address)
    if not chips:
        return f"{address:#x} is none of our chips."
    boards = [
        name
        for name, board in all_boards().items()
        if address in (BuiltInDisplay(board).addresses or board._FIXED_ADDRESSES)  # type: ignore[attr-defined]
    ]
    driver = chip_class(chips[0])
    where = f"--address {address:#x}" + ("" if bus is None else f" --bus {bus}")
    i2c = "board.I2C()" if bus is None else f"ExtendedI2C({bus})"
    imports = "import board" if bus is None else "from adafruit_extended_bus import ExtendedI2C"
    lines = [f"{address:#x} could be an IS31FL" + " or ".join(chips)]
    if boards:
        words = "boards: " + ", ".join(boards)
        lines.append(textwrap.fill(words, 79, initial_indent="  ", subsequent_indent=" " * 10))
    package = [] if bus is None else ["  needs:  pip install adafruit-extended-bus"]
    return "\n".join(
        lines
        + [
            f"  try:    is31fl test {chips[0]} {where}",
            f"  code:   {imports}",
            f"          from {driver.__module__} import {driver.__name__}",
            f"          matrix = {driver.__name__}({i2c}, {address:#x})",
        ]
        + package
    )

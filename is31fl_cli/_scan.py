"""``is31fl scan``: what is on the bus, and what it could be. It writes to no register."""

from __future__ import annotations

import errno
import textwrap
from argparse import Namespace
from typing import Any

from is31fl_simulator._bench.boards import CHIP_NAMES, all_boards

from ._buses import open_bus
from ._displays import Ready, chip_class
from ._mistakes import Mistake

_ADDRESSES = range(0x08, 0x78)  # the others are reserved


def run(options: Namespace) -> None:
    i2c, _ = open_bus(options)
    i2c.try_lock()
    try:
        found = [] if options.simulate else [at for at in _ADDRESSES if _answers(i2c, at)]
        # The simulator would invent a chip wherever it is asked for one. Some USB bridges never
        # send an empty write.
        if options.simulate or len(found) == len(_ADDRESSES):
            found = i2c.scan()
    finally:
        i2c.unlock()
    if not found:
        raise Mistake(
            "nothing answers: check power and ground, that SDA and SCL are not swapped, their "
            "pull-ups, that SDB is high, and whether it is on another bus (--bus N)"
        )
    print("\n\n".join(_report(address, options.bus) for address in found))


def _answers(i2c: Any, address: int) -> bool:
    """By an empty write if the host can, since reading one register resets a 3733."""
    try:
        i2c.writeto(address, b"")
        return True
    except (OSError, RuntimeError) as error:
        if getattr(error, "errno", None) not in (errno.EOPNOTSUPP, errno.EINVAL):
            return False
    # One byte names a register, and writes none.
    named = [chip._FEATURES.get("write_only") for chip in map(chip_class, _chips_at(address))]
    tries = [lambda: i2c.readfrom_into(address, bytearray(1))]
    tries += [lambda at=at: i2c.writeto(address, bytes((at,))) for at in named if at]  # type: ignore[misc]
    for attempt in tries:
        try:
            attempt()
            return True
        except (OSError, RuntimeError):
            pass
    return False


def _chips_at(address: int) -> list[str]:
    return [name for name in CHIP_NAMES if address in chip_class(name)._ADDRESSES]


def _report(address: int, bus: int | None) -> str:
    chips = _chips_at(address)
    if not chips:
        return f"{address:#x} is none of our chips."
    boards = [
        name
        for name, board in all_boards().items()
        if address in (Ready(board).addresses or board._FIXED)  # type: ignore[attr-defined]
    ]
    kind = chip_class(chips[0])
    where = f"--address {address:#x}" + ("" if bus is None else f" --bus {bus}")
    i2c = "board.I2C()" if bus is None else f"ExtendedI2C({bus})"
    imports = "import board" if bus is None else "from adafruit_extended_bus import ExtendedI2C"
    lines = [f"{address:#x} could be an IS31FL" + " or ".join(chips)]
    if boards:
        words = "boards: " + ", ".join(boards)
        lines.append(textwrap.fill(words, 79, initial_indent="  ", subsequent_indent=" " * 10))
    return "\n".join(
        lines
        + [
            f"  try:    is31fl test {chips[0]} {where}",
            f"  code:   {imports}",
            f"          from {kind.__module__} import {kind.__name__}",
            f"          matrix = {kind.__name__}({i2c}, {address:#x})",
        ]
    )

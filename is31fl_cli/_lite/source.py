"""Assembles a generated driver's source, with only the code that its display needs.

A microcontroller must hold the whole parsed file while it compiles. So the driver has comments,
which cost nothing, and no docstrings.
"""

from __future__ import annotations

import textwrap

from is31fl_simulator._bench.generated import POSITIONS_HEADING

from . import drawing, sending, tables
from .recording import Plan


def source_of(
    plan: Plan, name: str, command: str, full: str, left_out: list[str], text: bool
) -> str:
    """Return the source. ``full`` is the line that imports the full driver, if there is one."""
    draw, send = drawing.Drawing(plan), sending.Sending(plan, name)
    data = [tables.start_up(plan, send.columns), draw.table, tables.font() if text else ""]
    methods = [send.constructor(), draw.pixel(), draw.fill(), draw.text() if text else ""]
    methods += send.show(), send.brightness(), send.write()
    parts = [
        "\n\n".join(
            filter(None, [_head(plan, name, command, full, left_out), "import time", *data])
        ),
        *send.functions(),
        f"class {name}:\n" + textwrap.indent("\n\n".join(filter(None, methods)), "    "),
    ]
    return "\n\n\n".join(parts) + "\n"


def _head(plan: Plan, name: str, command: str, full: str, left_out: list[str]) -> str:
    """Return the comment at the top of the file."""
    chips = ", ".join(f"an {chip.model} at {chip.address:#x}" for chip in plan.chips)
    noun = "RGB pixels" if plan.channels == 3 else "pixels"
    paragraphs = [
        f"{name}: a small driver for {plan.width} x {plan.height} {noun} on {chips}. "
        "It needs no other file, and takes a busio.I2C, a machine.I2C or the micro:bit's i2c.",
        "It comes from circuitpython_is31fl, under the MIT licence, by this command:",
    ]
    lines = [line for words in paragraphs for line in textwrap.wrap(words, 98) + [""]]
    # The command is escaped, so that a path can neither end the comment nor upset a
    # microcontroller's lexer.
    lines += ["    " + command.encode("unicode_escape").decode("ascii")]
    if full:
        lines += ["", "For more features, change the import to:", "", "    " + full]
    if left_out:
        lines += ["", "It leaves out:"] + [f"- {thing}" for thing in left_out]
    if plan.positions:  # The simulator reads these positions.
        positions = " ".join(f"{x:.6g},{y:.6g}" for x, y in plan.positions)
        lines += ["", POSITIONS_HEADING] + [
            "    " + line for line in textwrap.wrap(positions, 94, break_on_hyphens=False)
        ]
    return "\n".join(f"# {line}".rstrip() for line in lines)

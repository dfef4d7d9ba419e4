"""Generates a driver's tables. They are ``bytes``, which take the least RAM."""

from __future__ import annotations

from collections.abc import Sequence

from circuitpython_is31fl import font5x7

from .recording import Plan, Write

NO_PAGE = 0xFF
_BYTES_IN_A_LINE = 16


def literal(data: bytes) -> str:
    return 'b"' + "".join(f"\\x{byte:02x}" for byte in data) + '"'


def table(name: str, rows: list[tuple[bytes, str]]) -> str:
    """Return the source of a table. Each row has some bytes, and a comment for them."""
    lines = [f"{name} = ("]
    for data, remark in rows:
        for start in range(0, len(data), _BYTES_IN_A_LINE):
            line = "    " + literal(data[start : start + _BYTES_IN_A_LINE])
            lines.append(f"{line}  # {remark}" if remark and not start else line)
    return "\n".join(lines + [")"])


def start_up(plan: Plan, columns: list[str]) -> str:
    """Return the table of start-up steps. ``columns`` are some of address, page and register."""
    rows = []
    for chip in plan.starting_order:
        for write in chip.start:
            page = NO_PAGE if write.page is None else write.page
            destination = {"address": chip.address, "page": page, "register": write.register}
            pattern = _shortest_pattern(write)
            head = [destination[name] for name in columns] + [len(write.data) // len(pattern)]
            rows.append((bytes(head + [len(head) + 1 + len(pattern)]) + pattern, write.purpose))
    return (
        f"# What follows the reset. A step is its {', '.join(columns)}, how often its pattern\n"
        f"# is repeated, the step's size, and the pattern.\n{table('_START', rows)}"
    )


def _shortest_pattern(write: Write) -> bytes:
    data = write.data
    sizes = (size for size in range(1, len(data) + 1) if data[:size] * (len(data) // size) == data)
    return data[: next(sizes)]


def by_row(name: str, numbers: Sequence[int], plan: Plan) -> str:
    """Return a table that has a byte for each channel of each pixel."""
    step = plan.width * plan.channels
    rows = [(bytes(numbers[y * step : (y + 1) * step]), f"row {y}") for y in range(plan.height)]
    return table(name, rows)


def font() -> str:
    glyphs, width, rows = font5x7._GLYPHS, font5x7.WIDTH, []
    names = [{32: "space", 127: "any other"}.get(code, chr(code)) for code in range(32, 128)]
    for first in range(0, len(glyphs) // width, 3):
        remark = " ".join(names[first : first + 3])
        rows.append((glyphs[first * width : (first + 3) * width], remark))
    head = "# A byte for each of a glyph's columns, with the top row in bit 0.\n"
    return head + table("_FONT", rows)

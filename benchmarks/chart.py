"""Draws the manual's chart, and fills in its table, from what benchmark.py printed.

python benchmarks/chart.py OUTPUT.txt [FOLDER]
"""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

LABELS, BARS, LINE = 330, 370, 15  # pixels
COLORS = {False: "#d97706", True: "#6b7280"}  # Grey is for Adafruit's drivers.


class Row(NamedTuple):
    driver: str
    work: str
    cpu: float
    byte_count: int
    at_400_khz: float


Groups = list[list[Row]]


def read_groups(output: str) -> Groups:
    """Return the benchmark's rows, in groups that do the same work."""
    groups = []
    for block in output.partition("Per frame")[2].split("\n\n"):
        rows = re.findall(
            r"^([^,\n]+), (.+?) +([\d.]+) +(\d+) +[\d.]+ +([\d.]+) +\S+$", block, re.M
        )
        if rows:
            groups.append([Row(a, b, float(c), int(d), float(e)) for a, b, c, d, e in rows])
    return groups


def compared(groups: Groups) -> Groups:
    """Return the groups whose work Adafruit's code can do too."""
    return [rows for rows in groups if rows[0].driver.startswith("Adafruit")]


def chart(groups: Groups) -> str:
    """Return an SVG of the `compared` groups. Each group has its own scale."""
    shapes, y = [], 2 * LINE
    for rows in compared(groups):
        scale = BARS / max(row.at_400_khz for row in rows)
        shapes.append(f'<text x="8" y="{y + 11}" font-weight="bold">{escape(rows[0].work)}</text>')
        for row in rows:
            color, total = COLORS[row.driver.startswith("Adafruit")], scale * row.at_400_khz
            bar = f'<rect x="{LABELS}" y="{y + 1}" height="{LINE - 3}" fill="{color}"'
            name = escape(row.driver)
            shapes += [
                f'<text x="{LABELS - 6}" y="{y + 11}" text-anchor="end">{name}</text>',
                f'{bar} width="{total:.1f}" opacity="0.35"/>',
                f'{bar} width="{scale * row.cpu:.1f}"/>',
                f'<text x="{LABELS + total + 5:.1f}" y="{y + 11}">{row.at_400_khz:.1f}</text>',
            ]
            y += LINE
        y += LINE // 2
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LABELS + BARS + 50}" height="{y}" '
        f'viewBox="0 0 {LABELS + BARS + 50} {y}" '
        'font-family="sans-serif" font-size="11">\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
        '<text x="8" y="16">Milliseconds for one frame: CPU (solid), then the wire at 400 kHz '
        "(pale). Shorter is better. Each group has its own scale.</text>\n"
    )
    return head + "\n".join(shapes) + "\n</svg>\n"


def table(runs: dict[str, Groups]) -> str:
    """Return the lines of the manual's table, with a column of CPU time for each interpreter."""
    times = [{row[:2]: row.cpu for rows in groups for row in rows} for groups in runs.values()]
    lines = [", ".join(["Work", "Driver", *runs, "Bytes", "With the wire"])]
    for rows in compared(next(iter(runs.values()))):
        for row in rows:
            work = f'"{row.work}"' if row is rows[0] else ""
            cpu = [f"{each[row[:2]]:.2f}" if row[:2] in each else "" for each in times]
            wire = f"{row.byte_count}, {row.at_400_khz:.1f}"
            lines.append(", ".join([work, row.driver, *cpu, wire]))
    return "".join(f"   {line}\n" for line in lines)


def write(folder: Path, runs: dict[str, Groups]) -> None:
    """Write the table of each interpreter's run, by its name, and the chart of the first."""
    (folder / "images/performance.svg").write_text(chart(next(iter(runs.values()))), "utf-8")
    page, rows = folder / "performance.rst", table(runs)
    text = re.sub(r"   Work, Driver.*\n(   .*\n)*", lambda _: rows, page.read_text("utf-8"))
    page.write_text(text, "utf-8")


def main(output: Path, folder: Path) -> None:
    groups = read_groups(output.read_text("utf-8"))
    if not groups:
        sys.exit(f"{output} has no rows from benchmark.py")
    write(folder, {"CPU ms": groups})


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(
        Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else Path(__file__).parents[1] / "docs"
    )

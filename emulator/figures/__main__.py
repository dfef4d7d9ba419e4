"""Measures speed, start-up time and RAM, and writes them into docs/performance.rst."""

from __future__ import annotations

import argparse
import itertools
import sys
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from typing import Optional

from benchmarks import chart

from ..firmware import Firmware, installed, missing
from ..pico import PicoError
from . import cases, page, speed
from .footprint import Case, Cost, cost_of
from .shrunk_frames import time_ratio

Column = tuple[Firmware, bool]  # a firmware, and whether the files are compiled
Costs = dict[str, list[Optional[Cost]]]  # for each row's title, a cost in each column


def main() -> None:
    argparse.ArgumentParser(prog="python -m emulator.figures", description=__doc__).parse_args()
    if advice := missing():
        sys.exit(f"The emulator cannot start: {advice}")
    try:
        with ProcessPoolExecutor() as pool:
            _write_figures(pool, installed())
    except (OSError, PicoError, ValueError) as error:
        sys.exit(str(error))
    print(f"Wrote {page.PAGE} and its chart. Check the figures that the README repeats.")


def _write_figures(pool: Executor, firmwares: list[Firmware]) -> None:
    """Measure everything, and only then change the page."""
    columns = list(itertools.product(firmwares, (False, True)))
    print("Measuring start-up time and RAM", flush=True)
    start_up, displays, first_uses = (
        _measure(pool, rows, columns) for rows in (cases.START_UP, cases.DISPLAYS, cases.FIRST_USES)
    )
    tables = [
        _table("Driver", columns, start_up, _seconds),
        _table("Pause for", columns, first_uses, _seconds),
        _table("Display", columns, displays, _kilobytes),
        _table("First use of", columns, first_uses, _kilobytes),
        *_shrunk_tables(pool, firmwares),
    ]
    print("Measuring speed", flush=True)
    runs = {
        firmware.name: pool.map(speed.output_of, itertools.repeat(firmware), speed.PARTS)
        for firmware in firmwares
        if firmware.is_circuitpython
    }
    speeds = {name: chart.read_groups("".join(outputs)) for name, outputs in runs.items()}
    text = page.PAGE.read_text("utf-8")
    for rows in tables:
        text = page.with_table(text, rows)
    page.PAGE.write_text(text, "utf-8")
    if speeds:
        chart.write(page.PAGE.parent, speeds.pop(next(iter(speeds))), speeds)


def _shrunk_tables(pool: Executor, firmwares: list[Firmware]) -> list[list[list[str]]]:
    """Measure shrunk copies, and return the table of their sizes and that of their speed."""
    print("Measuring shrunk copies", flush=True)
    names = [firmware.name for firmware in firmwares]
    sizes = [["Shrunk copy", *names, f"Files for {names[0]}"]]
    for title, found in _measure(pool, cases.SHRUNK, [(it, True) for it in firmwares]).items():
        costs = [cost for cost in found if cost]
        sizes.append([title, *map(_kilobytes, costs), f"{costs[0].file_kilobytes:.0f}"])
    runs = {
        title: pool.map(time_ratio, itertools.repeat(case), firmwares)
        for title, case in cases.SHRUNK_FRAMES.items()
    }
    times = [[title, *(f"{ratio:.2f}" for ratio in ratios)] for title, ratios in runs.items()]
    return [sizes, [["Shrunk frame", *names], *times]]


def _measure(pool: Executor, rows: dict[str, Case], columns: list[Column]) -> Costs:
    """Measure each case in each column."""
    runs = {
        title: [pool.submit(cost_of, case, *column) for column in columns]
        for title, case in rows.items()
    }
    return {title: [future.result() for future in futures] for title, futures in runs.items()}


def _table(
    first_heading: str, columns: list[Column], rows: Costs, cell: Callable[[Cost], str]
) -> list[list[str]]:
    """Return the cells of a table, with its headings."""
    table = [[first_heading, *(page.heading(*column) for column in columns)]]
    for title, costs in rows.items():
        table.append([title, *(cell(cost) if cost else "" for cost in costs)])
    return table


def _seconds(cost: Cost) -> str:
    return f"{cost.seconds:.2f}"


def _kilobytes(cost: Cost) -> str:
    return f"{cost.kilobytes:.1f}"


if __name__ == "__main__":
    main()

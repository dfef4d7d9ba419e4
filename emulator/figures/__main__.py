"""Measures speed, start-up time and RAM, and writes them into docs/performance.rst."""

from __future__ import annotations

import argparse
import itertools
import sys
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor

from benchmarks import chart

from ..firmware import Firmware, installed, missing
from ..pico import PicoError
from . import cases, page, speed
from .footprint import Case, Cost, cost_of

Column = tuple[Firmware, bool]  # a firmware, and whether the files are compiled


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
    from_source = [(firmware, False) for firmware in firmwares]
    print("Measuring start-up time and RAM", flush=True)
    tables = [
        _table(pool, "Driver", cases.START_UP, columns, lambda cost: f"{cost.seconds:.2f}"),
        _table(pool, "Display", cases.DISPLAYS, columns, _kilobytes),
        _table(pool, "First use of", cases.FIRST_USES, from_source, _kilobytes),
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


def _table(
    pool: Executor,
    first_heading: str,
    rows: dict[str, Case],
    columns: list[Column],
    cell: Callable[[Cost], str],
) -> list[list[str]]:
    """Measure each case in each column, and return the rows of their table."""
    runs = {
        title: [pool.submit(cost_of, case, *column) for column in columns]
        for title, case in rows.items()
    }
    table = [[first_heading, *(page.heading(*column) for column in columns)]]
    for title, futures in runs.items():
        costs = [future.result() for future in futures]
        table.append([title, *(cell(cost) if cost else "" for cost in costs)])
    return table


def _kilobytes(cost: Cost) -> str:
    return f"{cost.kilobytes:.1f}"


if __name__ == "__main__":
    main()

"""Measures speed, start-up time and RAM. It prints the details, and writes docs/performance.rst."""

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

Costs = dict[str, list[Optional[Cost]]]  # for each row's title, a cost on each firmware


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
    print("Measuring start-up time and RAM", flush=True)
    start_up, displays, first_uses, shrunk = (
        _measure(pool, rows, firmwares)
        for rows in (cases.START_UP, cases.DISPLAYS, cases.FIRST_USES, cases.SHRUNK)
    )
    tables = [
        _table("Driver", firmwares, start_up, _seconds),
        _table("Display", firmwares, displays, _kilobytes),
        _table("First use of", firmwares, first_uses, _pause_and_size),
        _table("Shrunk copy", firmwares, shrunk, _kilobytes),
    ]
    for title, (cost, *_) in shrunk.items():
        print(f"Shrunk files, {title}: {cost.file_kilobytes if cost else 0:.0f} kB")
    for title, case in cases.SHRUNK_FRAMES.items():
        ratios = pool.map(time_ratio, itertools.repeat(case), firmwares)
        print(f"Shrunk time / compiled time, {title}:", *(f"{it:.2f}" for it in ratios), flush=True)
    runs = {
        firmware.name: pool.map(speed.output_of, itertools.repeat(firmware), speed.PARTS)
        for firmware in firmwares
    }
    speeds = {}
    for name, outputs in runs.items():
        output = "".join(outputs)
        print(f"\n{name}\n{output}", flush=True)
        speeds[name] = chart.read_groups(output)
    text = page.PAGE.read_text("utf-8")
    for rows in tables:
        text = page.with_table(text, rows)
    page.PAGE.write_text(text, "utf-8")
    if firmwares[0].is_circuitpython:  # Only that runs Adafruit's drivers, which the chart needs.
        chart.write(page.PAGE.parent, speeds)


def _measure(pool: Executor, rows: dict[str, Case], firmwares: list[Firmware]) -> Costs:
    """Measure each case on each firmware."""
    runs = {
        title: [pool.submit(cost_of, case, it, case.compiled or case.shrunk) for it in firmwares]
        for title, case in rows.items()
    }
    return {title: [future.result() for future in futures] for title, futures in runs.items()}


def _table(
    first_heading: str, firmwares: list[Firmware], rows: Costs, cell: Callable[[Cost], str]
) -> list[list[str]]:
    """Return the cells of a table, with its headings."""
    table = [[first_heading, *(firmware.name for firmware in firmwares)]]
    for title, costs in rows.items():
        table.append([title, *(cell(cost) if cost else "" for cost in costs)])
    return table


def _pause_and_size(cost: Cost) -> str:
    return f"{_seconds(cost)}/{_kilobytes(cost)}"


def _seconds(cost: Cost) -> str:
    return f"{cost.seconds:.2f}"


def _kilobytes(cost: Cost) -> str:
    return f"{cost.kilobytes:.1f}"


if __name__ == "__main__":
    main()

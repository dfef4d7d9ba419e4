"""Reads and writes the manual's tables. Each is a ``csv-table``, known by its first heading."""

from __future__ import annotations

import csv
import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs/performance.rst"


def read_table(text: str, first_heading: str) -> dict[str, dict[str, str]]:
    """Return each row's cells by their headings. A row is known by its first cell."""
    lines = _find(text, first_heading)[0].splitlines()
    return {row[first_heading]: row for row in csv.DictReader(lines, skipinitialspace=True)}


def with_table(text: str, rows: list[list[str]]) -> str:
    """Return the page with new rows, headings included, in one of its tables."""
    old = _find(text, rows[0][0])
    lines = [", ".join(f'"{cell}"' if "," in cell else cell for cell in row) for row in rows]
    return text[: old.start()] + "".join(f"   {line}\n" for line in lines) + text[old.end() :]


def _find(text: str, first_heading: str) -> re.Match[str]:
    found = re.search(rf"(?<=\n\n)   {re.escape(first_heading)}, .*\n(   .*\n)*", text)
    if not found:
        raise ValueError(f"{PAGE.name} has no table whose first heading is {first_heading}")
    return found

"""Copies runs of a panel in one step where their LEDs are contiguous on the chip too."""

from array import array

from micropython import const

from .. import _types
from . import CHIP_SHIFT, HOLE, INDEX_MASK

_SHORTEST = const(8)  # On CircuitPython, a slice costs about as much as this many single LEDs.


class ContiguousRuns:
    """The runs of a panel's LED table that are worth copying as slices."""

    def __init__(self, table: "_types.LedTable") -> None:
        self._table = table
        edges, start = [], 0
        for end in range(1, len(table) + 1):
            if end == len(table) or table[end] != table[end - 1] + 1 or table[start] == HOLE:
                if end - start >= _SHORTEST:
                    edges += [start, end]
                start = end
        self._edges = array("H" if len(table) <= 0xFFFF else "L", edges)  # each start and end
        self.covers_all = edges == [0, len(table)]  # whether the whole panel is one run

    def copy(
        self, picture: bytearray, start: int, end: int, buffers: "tuple[bytearray, ...]"
    ) -> "_types.Runs":
        """Copy the contiguous parts of ``picture[start:end]``, and return the scattered rest."""
        edges, table, view, rest = self._edges, self._table, memoryview(picture), []
        # A binary search finds the first run that ends after the start.
        low, high = 0, len(edges) // 2
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if edges[2 * middle + 1] <= start else (low, middle)
        for index in range(2 * low, len(edges), 2):
            first, last = edges[index], edges[index + 1]
            if first >= end:
                break
            if first > start:
                rest.append((start, first))
                start = first
            if last > end:
                last = end
            led = table[start] & INDEX_MASK
            buffers[table[start] >> CHIP_SHIFT][led : led + last - start] = view[start:last]
            start = last
        return rest + [(start, end)] if start < end else rest

"""Copies whole those stretches of a panel whose LEDs are neighbours on their chip too."""

from array import array

from micropython import const

from . import CHIP_SHIFT, HOLE, INDEX_MASK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import LedTable, Runs

_SHORTEST = const(8)  # on a board, a slice costs about as much as this many single LEDs


class Stretches:
    def __init__(self, table: "LedTable") -> None:
        self.table = table
        edges, start = [], 0
        for end in range(1, len(table) + 1):
            if end == len(table) or table[end] != table[end - 1] + 1 or table[start] == HOLE:
                if end - start >= _SHORTEST:
                    edges += [start, end]
                start = end
        self._edges = array("H" if len(table) <= 0xFFFF else "L", edges)  # each start and end
        #: Whether one stretch is all there is.
        self.whole = edges == [0, len(table)]

    def copy(
        self, picture: bytearray, start: int, end: int, frames: "tuple[bytearray, ...]"
    ) -> "Runs":
        """Copy what is straight of a run, and give the rest."""
        edges, table, view, rest = self._edges, self.table, memoryview(picture), []
        low, high = 0, len(edges) // 2
        while low < high:  # to the first stretch that ends after the start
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
            place = table[start] & INDEX_MASK
            frames[table[start] >> CHIP_SHIFT][place : place + last - start] = view[start:last]
            start = last
        return rest + [(start, end)] if start < end else rest

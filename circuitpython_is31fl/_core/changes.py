"""Finds what differs between a table and the record of it.

Comparing blocks of 16 bytes would be shorter, but a full frame would take 31 % longer.
"""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_SHORT = const(64)  # a stretch that is quicker to walk along than to divide again


def take(new: "_types.Bytes", record: bytearray, join: int) -> "_types.Runs":
    """Copy what differs to ``record``, and give each run's start and end.

    Changes up to ``join`` apart make one run. What is sent comes from ``record``, so whatever a
    timer or a thread draws meanwhile still differs next time.
    """
    runs: "list[tuple[int, int]]" = []
    start, size = 0, len(record)
    while start < size and record != new:
        if new[start] == record[start]:
            start = _skip(memoryview(new), record, start, _SHORT if runs else size // 3 + 1)
            continue
        record[start], end = new[start], start + 1
        if record != new:
            end = _end_of_run(new, record, start, join)
            record[start:end] = memoryview(new)[start:end]
        runs.append((start, end))
        start = end + join
    return runs


def _skip(new: memoryview, record: bytearray, index: int, step: int) -> int:
    """The next difference. Equal stretches are passed at C speed, in ever smaller steps."""
    old, size = memoryview(record), len(record)
    while index < size:
        end = index + step
        if new[index:end] == old[index:end]:
            index = end
        elif step > _SHORT:
            step = step // 3 + 1
        else:
            break
    for level in new[index:]:
        if level != record[index]:
            break
        index += 1
    return index


def _end_of_run(new: "_types.Bytes", record: bytearray, last: int, join: int) -> int:
    """Leap ahead while the leaps land on changes, then walk back to the last change."""
    size = len(record)
    while True:
        index = last + join
        while index < size and new[index] != record[index]:
            index += join
        last = index - join
        if index >= size:
            index = size - 1
        while new[index] == record[index] and index > last:
            index -= 1
        if index == last:
            return last + 1
        last = index

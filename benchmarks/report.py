"""Times each piece of work on each display, and prints a row for it."""

import gc

from instruments import ON_CPYTHON, StubBus, allocated, fastest_bus, microseconds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from circuitpython_is31fl._types import AnyI2C

    Display = Any  # ours, Adafruit's, or a frame buffer
    Frame = Callable[[int], object]
    Make = Callable[[AnyI2C], Display]
    Row = tuple[str, Callable[[Display], Frame], list[tuple[str, Make]]]

FRAMES = 20


def milliseconds(frame: "Frame") -> float:
    """Return the mean time of a frame."""
    total = 0
    for level in range(2, 2 + FRAMES):
        # No frame is charged for collecting garbage, which would depend on what else is loaded.
        if not ON_CPYTHON:
            gc.collect()
        gc.disable()
        start = microseconds()
        frame(level)
        total += microseconds() - start
        gc.enable()
    return total / FRAMES / 1000


def measure(i2c: "AnyI2C", title: str, make: "Make", frames: "Callable[[Display], Frame]") -> None:
    """Print one row: the CPU time, the bytes, the totals at two bus speeds, and the garbage."""
    stub = StubBus()
    frame = frames(make(stub))
    frame(1)
    stub.byte_count = stub.transfers = 0
    for level in range(2, 2 + FRAMES):
        frame(level)
    # A byte takes nine clocks, and a start with its stop takes about two.
    clocks = (9 * stub.byte_count + 2 * stub.transfers) / FRAMES

    del frame
    gc.collect()
    frame = frames(make(i2c))
    frame(1)
    cpu = milliseconds(frame) - milliseconds(lambda level: None)
    garbage = "-"  # CPython frees garbage at once.
    if not ON_CPYTHON:
        gc.collect()
        gc.disable()
        before = allocated()
        frame(255)
        garbage = str(allocated() - before)
        gc.enable()
    slow, fast = cpu + clocks / 100, cpu + clocks / 400
    print(f"{title:50}{cpu:8.3f}{stub.byte_count // FRAMES:7}{slow:9.2f}{fast:9.2f}{garbage:>9}")


def print_rows(rows: "list[Row]", i2c: "AnyI2C | None" = None) -> None:
    """Measure each piece of work on each of its displays. Adafruit's comes first in a group."""
    i2c = i2c or fastest_bus()
    print(f"\n{'Per frame':50}  CPU ms  bytes  100 kHz  400 kHz  garbage")
    for name, frames, displays in rows:
        for owner, make in displays:
            try:
                measure(i2c, f"{owner}, {name}", make, frames)
            except ImportError as error:  # Not every interpreter has every library.
                print(f"{owner}, {name}: {error}")
        print()

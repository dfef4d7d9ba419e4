"""Measures heap and sending time beside Adafruit's, on CircuitPython, MicroPython or CPython.

The heap is measured first, and this file is small, because a microcontroller keeps every name that
it has compiled. drawing.py, keys.py and programs.py are run separately, because a Pico has no room
for them all.
"""

import gc
import sys

from instruments import ON_CPYTHON, allocated, fastest_bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

i2c = fastest_bus()


def heap(title: str, make: "Callable[[], object]") -> object:
    """Print how much heap the result of ``make`` takes, with whatever it imports."""
    gc.collect()
    before = allocated()
    try:
        display = make()
    except ImportError as error:  # Not every interpreter has every library.
        print(f"{title}: {error}")
        return None
    gc.collect()
    print(f"{title:44}{allocated() - before:8} B")
    return display


def our_3737(address: int = 0x50) -> object:
    from circuitpython_is31fl.is31fl3737 import IS31FL3737

    return IS31FL3737(i2c, address)


def our_13x9() -> object:
    from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9

    return Adafruit13x9(i2c)


def their_3731() -> object:
    from adafruit_is31fl3731.matrix import Matrix

    return Matrix(i2c)


def their_13x9() -> object:
    from adafruit_is31fl3741 import MUST_BUFFER
    from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT

    return Adafruit_RGBMatrixQT(i2c, allocate=MUST_BUFFER)


print(sys.version)
print("Bus:", type(i2c).__name__)
print("\nHeap after import and construction")
heap("our 3737", our_3737)
heap("each further 3737", lambda: our_3737(0x55))
heap("Adafruit's 3731", their_3731)
heap("Adafruit's 13x9", their_13x9)
heap("our 13x9, on top of our 3737", our_13x9)

from report import print_rows  # noqa: E402
from sending import ROWS, wall  # noqa: E402

wall(i2c, 1)  # so that neither size pays for loading the code
heap("a wall of 1 chip", lambda: wall(i2c, 1))
heap("a wall of 16 chips", lambda: wall(i2c, 4))
if ON_CPYTHON:
    import tracemalloc

    tracemalloc.stop()
print_rows(ROWS, i2c)

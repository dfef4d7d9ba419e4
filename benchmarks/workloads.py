"""The frames that the benchmark times, and the comparisons that it draws."""

import gc

from adafruit_is31fl3731.matrix import Matrix
from adafruit_is31fl3741 import MUST_BUFFER
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT
from instruments import ON_CPYTHON, StubBus, allocated, microseconds

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.is31fl3731 import IS31FL3731
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FRAMES = 20


# Each of these takes a display and gives a function that draws frame number `level` on it.


def every_pixel(display: "Any") -> "Any":
    width, height, show = display.width, display.height, show_of(display)
    scale = color_scale(display)

    def frame(level: int) -> None:
        value = level * scale
        for y in range(height):
            for x in range(width):
                display.pixel(x, y, value)
        show()

    return frame


def fill(display: "Any") -> "Any":
    show, scale = show_of(display), color_scale(display)

    def frame(level: int) -> None:
        display.fill(level * scale)
        show()

    return frame


def one_pixel(display: "Any") -> "Any":
    show, scale = show_of(display), color_scale(display)

    def frame(level: int) -> None:
        display.pixel(5, 5, level * scale)
        show()

    return frame


def image(display: "Any") -> "Any":
    pictures = [bytes((level,)) * (display.width * display.height) for level in (1, 2)]

    def frame(level: int) -> None:
        display.image(pictures[level % 2])
        display.show()

    return frame


def idle(display: "Any") -> "Any":
    return lambda level: display.show()


def marquee(display: "Any") -> "Any":
    text = Marquee(display, "MEMORY AND SPEED " * 20, 255)
    for _ in range(display.width):
        text.step()

    def frame(level: int) -> None:
        text.step()
        display.show()

    return frame


def show_of(display: "Any") -> "Any":
    return getattr(display, "show", tuple)  # Adafruit's 3731 sends as it draws


def color_scale(display: "Any") -> int:
    return 0x010101 if isinstance(display, (Adafruit13x9, Adafruit_RGBMatrixQT)) else 1


def their_13x9(i2c: "Any") -> "Any":
    return Adafruit_RGBMatrixQT(i2c, allocate=MUST_BUFFER)


def gamma_panel(i2c: "Any") -> Panel:
    return Panel.tiled([[IS31FL3737(i2c)]], gamma=2.2)


def wall(i2c: "Any", side: int) -> Panel:
    return Panel.tiled(
        [[IS31FL3733(i2c, 0x50 + side * y + x) for x in range(side)] for y in range(side)]
    )


def milliseconds(frame: "Any") -> float:
    total = 0
    for level in range(2, 2 + FRAMES):
        gc.collect()  # so that no frame is charged for collecting garbage
        start = microseconds()
        frame(level)
        total += microseconds() - start
    return total / FRAMES / 1000


def measure(i2c: "Any", title: str, make: "Any", work: "Any") -> "tuple[float, float]":
    """Print one row. Returns the milliseconds of CPU, and of CPU and wire at 400 kHz."""
    stub = StubBus()
    frame = work(make(stub))
    frame(1)
    stub.byte_count = stub.transfers = 0
    for level in range(2, 2 + FRAMES):
        frame(level)
    # Nine clocks for a byte, and about two for a start and a stop.
    clocks = (9 * stub.byte_count + 2 * stub.transfers) / FRAMES

    del frame
    gc.collect()
    frame = work(make(i2c))
    frame(1)
    cpu = milliseconds(frame) - milliseconds(lambda level: None)
    garbage = "-"  # CPython frees as it goes
    if not ON_CPYTHON:
        gc.collect()
        before = allocated()
        frame(255)
        garbage = str(allocated() - before)
    slow, fast = cpu + clocks / 100, cpu + clocks / 400
    print(f"{title:36}{cpu:8.3f}{stub.byte_count // FRAMES:7}{slow:9.2f}{fast:9.2f}{garbage:>9}")
    return cpu, fast


def report(i2c: "Any", heap: "Any") -> None:
    wall(i2c, 1)  # so that neither size pays for loading the code
    heap("a wall of 1 chip", lambda: wall(i2c, 1))
    heap("a wall of 16 chips", lambda: wall(i2c, 4))
    if ON_CPYTHON:
        import tracemalloc

        tracemalloc.stop()

    print(f"\n{'Per frame, with show()':36}  CPU ms  bytes  100 kHz  400 kHz  garbage")
    ratios = []
    peer = {}
    for name, work in ("every pixel", every_pixel), ("fill", fill), ("one pixel", one_pixel):
        peer[name] = measure(i2c, "Adafruit's 3731, " + name, Matrix, work)[0]
    for chip in IS31FL3737, IS31FL3731:
        for name, work, against in (
            ("every pixel", every_pixel, "every pixel"),
            ("fill", fill, "fill"),
            ("image", image, "every pixel"),
            ("one pixel", one_pixel, "one pixel"),
        ):
            title = f"our {chip.__name__[-4:]}, {name}"
            cpu = measure(i2c, title, chip, work)[0]
            ratios.append((f"{title}: CPU against their {against}", peer[against] / cpu))

    their_total = our_total = 0.0
    for name, work in (
        ("every pixel", every_pixel),
        ("fill", fill),
        ("one pixel", one_pixel),
        ("idle", idle),
    ):
        theirs = measure(i2c, "Adafruit's 13x9, " + name, their_13x9, work)[1]
        ours = measure(i2c, "our 13x9, " + name, Adafruit13x9, work)[1]
        ratios.append((f"our 13x9, {name}: at 400 kHz", theirs / ours))
        their_total += theirs
        our_total += ours
    ratios.append(("our 13x9, all four: at 400 kHz", their_total / our_total))

    scrolling = measure(i2c, "marquee, 12x12 with gamma", gamma_panel, marquee)[1]
    one = measure(i2c, "wall of 1, fill", lambda bus: wall(bus, 1), fill)[0]
    sixteen = measure(i2c, "wall of 16, fill", lambda bus: wall(bus, 4), fill)[0]

    print("\nTimes as fast as Adafruit's")
    for title, ratio in ratios:
        print(f"{title:56}{ratio:6.1f}")
    print(f"\nMarquee at 400 kHz: {1000 / scrolling:.0f} frames a second")
    print(f"Time per chip, wall of 16 against wall of 1: {sixteen / 16 / one:.2f}")

"""Times each piece of work on our drivers and on Adafruit's, and prints a row for each."""

import gc

import programs
import workloads as work
from adafruit_is31fl3731.matrix import Matrix
from adafruit_is31fl3741 import MUST_BUFFER
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT
from instruments import ON_CPYTHON, StubBus, allocated, microseconds

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.adafruit_16x9 import Adafruit16x9
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.boards.makerdiary_m60 import M60
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.is31fl3731 import IS31FL3731
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from workloads import Display, Frame

    from circuitpython_is31fl._types import I2C

    Make = Callable[[I2C], Display]

FRAMES = 20


def frame_buffer(i2c: "I2C") -> "Display":
    from adafruit_framebuf import RGB888, FrameBuffer

    return FrameBuffer(bytearray(351), 13, 9, RGB888)


def limited_3731(i2c: "I2C") -> IS31FL3731:
    chip = IS31FL3731(i2c)
    Power(chip, 20000, limit=100)
    return chip


def written(module: str, name: str) -> "Make":
    """A driver from `is31fl lite`, if it has been put beside this file."""
    return lambda i2c: getattr(__import__(module), name)(i2c)


def whole(frame: "Frame") -> "Frame":
    """A whole program makes its own displays, and gives its frame."""
    return frame


def wall(i2c: "I2C", side: int) -> Panel:
    return Panel.tiled(
        [[IS31FL3733(i2c, 0x50 + side * y + x) for x in range(side)] for y in range(side)]
    )


THEIR_3731 = "Adafruit's 3731", Matrix
THEIR_13X9 = "Adafruit's 13x9", lambda i2c: Adafruit_RGBMatrixQT(i2c, allocate=MUST_BUFFER)
FRAME_BUFFER = "Adafruit's framebuf", frame_buffer
OUR_3731 = "our 3731", IS31FL3731
OUR_3737 = "our 3737", IS31FL3737
OUR_13X9 = "our 13x9", Adafruit13x9
OUR_17X7 = "our 17x7", ScrollPhatHD
OUR_16X9 = "our 16x9", Adafruit16x9
OUR_WING = "our CharlieWing", CharlieWing
LITE_WING = "our lite CharlieWing", written("lite_wing", "CharlieWing")
LITE_13X9 = "our lite 13x9", written("lite_13x9", "Adafruit13x9")
AUTO_WRITE = "our 3731 with auto_write", lambda i2c: IS31FL3731(i2c, auto_write=True)
WITH_GAMMA = "our 12x12 with gamma", lambda i2c: Panel.tiled([[IS31FL3737(i2c)]], gamma=2.2)
WALLS = [(f"our wall of {n * n}", lambda i2c, side=n: wall(i2c, side)) for n in (1, 4)]

# Each piece of work, and who does it. A peer comes before those that it is compared with.
ROWS: "list[tuple[str, Callable[[Display], Frame], list[tuple[str, Make]]]]" = [
    (
        "a fire on the glasses",
        whole,
        [("Adafruit's", programs.their_fire), ("ours", programs.our_fire)],
    ),
    (
        "a ticker on a CharlieWing",
        whole,
        [("Adafruit's", programs.their_ticker), ("ours", programs.our_ticker)],
    ),
    (
        "a film on four 16x9s",
        whole,
        [("Adafruit's", programs.their_film), ("ours", programs.our_film)],
    ),
    (
        "every pixel",
        work.every_pixel,
        [THEIR_3731, OUR_3731, OUR_3737, AUTO_WRITE, OUR_WING, LITE_WING],
    ),
    ("fill", work.fill, [THEIR_3731, OUR_3731, OUR_3737]),
    ("one pixel", work.one_pixel, [THEIR_3731, OUR_3731, OUR_3737]),
    ("every pixel", work.every_pixel, [THEIR_13X9, OUR_13X9, LITE_13X9]),
    ("fill", work.fill, [THEIR_13X9, OUR_13X9]),
    ("one pixel", work.one_pixel, [THEIR_13X9, OUR_13X9]),
    ("idle", work.idle, [THEIR_13X9, OUR_13X9]),
    ("image", work.image, [THEIR_3731, OUR_3731, OUR_3737, OUR_16X9]),
    ("image and flip", work.flip, [OUR_16X9]),
    ("marquee", work.marquee, [OUR_13X9, WITH_GAMMA]),
    ("marquee in four colours", work.colored_marquee, [OUR_13X9]),
    ("scrolling text", work.lite_scroll, [LITE_WING]),
    ("fill under a power limit", work.bright_fill, [("our 3731", limited_3731)]),
    ("fill", work.fill, list(WALLS)),
    ("draw every pixel as a tuple", work.tuples, [FRAME_BUFFER, OUR_13X9]),
    ("draw fill_rect", work.fill_rect, [FRAME_BUFFER, OUR_13X9, OUR_17X7]),
    ("draw scroll", work.scroll, [FRAME_BUFFER, OUR_13X9]),
    ("draw every pixel by [x, y]", work.subscripts, [OUR_13X9]),
    ("draw bytes", work.blit, [OUR_13X9]),
    ("draw bytes, clipped", work.clipped_blit, [OUR_13X9]),
    ("draw a Bitmap with a Palette", work.paletted, [OUR_13X9]),
    ("draw an RGB565 Bitmap", work.rgb565, [OUR_13X9]),
    ("draw a ulab array", work.ulab_array, [OUR_17X7]),
    ("draw a window of a canvas", work.window, [OUR_13X9]),
    ("draw a label", work.label, [OUR_13X9]),
    ("draw by sample", work.sample, [("our M60", M60)]),
    ("draw bars", work.bars, [OUR_13X9, OUR_17X7]),
    ("draw a trail by a plain loop", work.plain_trail, [OUR_13X9]),
    ("draw a trail by blend", work.trail, [OUR_13X9]),
    ("draw a cross-fade", work.cross_fade, [OUR_13X9]),
]


def milliseconds(frame: "Frame") -> float:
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


def measure(i2c: "I2C", title: str, make: "Make", frames: "Callable[[Display], Frame]") -> None:
    stub = StubBus()
    frame = frames(make(stub))
    frame(1)
    stub.byte_count = stub.transfers = 0
    for level in range(2, 2 + FRAMES):
        frame(level)
    # Nine clocks for a byte, and about two for a start and a stop.
    clocks = (9 * stub.byte_count + 2 * stub.transfers) / FRAMES

    del frame
    gc.collect()
    frame = frames(make(i2c))
    frame(1)
    cpu = milliseconds(frame) - milliseconds(lambda level: None)
    garbage = "-"  # CPython frees as it goes
    if not ON_CPYTHON:
        gc.collect()
        gc.disable()
        before = allocated()
        frame(255)
        garbage = str(allocated() - before)
        gc.enable()
    slow, fast = cpu + clocks / 100, cpu + clocks / 400
    print(f"{title:50}{cpu:8.3f}{stub.byte_count // FRAMES:7}{slow:9.2f}{fast:9.2f}{garbage:>9}")


def report(i2c: "I2C", heap: "Callable[[str, Callable[[], object]], object]") -> None:
    wall(i2c, 1)  # so that neither size pays for loading the code
    heap("a wall of 1 chip", lambda: wall(i2c, 1))
    heap("a wall of 16 chips", lambda: wall(i2c, 4))
    if ON_CPYTHON:
        import tracemalloc

        tracemalloc.stop()

    print(f"\n{'Per frame':50}  CPU ms  bytes  100 kHz  400 kHz  garbage")
    for name, frames, displays in ROWS:
        for owner, make in displays:
            try:
                measure(i2c, f"{owner}, {name}", make, frames)
            except ImportError as error:  # not every board has every library
                print(f"{owner}, {name}: {error}")
        print()

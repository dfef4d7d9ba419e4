"""Times the work that ends on the wire.

Each function takes a display, and returns a function that shows frame number ``level`` on it.
"""

from instruments import Picture
from peers import their_13x9, their_3731

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.adafruit_16x9 import Adafruit16x9
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.is31fl3731 import IS31FL3731
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from report import Display, Frame, Make, Row

    from circuitpython_is31fl._types import AnyI2C


def every_pixel(display: "Display") -> "Frame":
    width, height, show = display.width, display.height, _show_of(display)
    scale = _color_scale(display)

    def frame(level: int) -> None:
        value = level * scale
        for y in range(height):
            for x in range(width):
                display.pixel(x, y, value)
        show()

    return frame


def fill(display: "Display") -> "Frame":
    show, scale = _show_of(display), _color_scale(display)

    def frame(level: int) -> None:
        display.fill(level * scale)
        show()

    return frame


def bright_fill(display: "Display") -> "Frame":
    """Fill the display too brightly for its power limit, by a different amount each frame."""
    frame = fill(display)
    return lambda level: frame(255 - 37 * level % 128)


def one_pixel(display: "Display") -> "Frame":
    show, scale = _show_of(display), _color_scale(display)

    def frame(level: int) -> None:
        display.pixel(5, 5, level * scale)
        show()

    return frame


def image(display: "Display") -> "Frame":
    frames = [bytes((level,)) * (display.width * display.height) for level in (1, 2)]
    pictures = frames if hasattr(display, "show") else [Picture(data) for data in frames]
    show = _show_of(display)

    def frame(level: int) -> None:
        display.image(pictures[level % 2])
        show()

    return frame


def flip(display: "Display") -> "Frame":
    from circuitpython_is31fl.frames import Frames

    frames, pictures = Frames(display), [bytes((level,)) * 144 for level in (1, 2, 3)]

    def frame(level: int) -> None:
        display.image(pictures[level % 3])
        frames.flip()

    return frame


def idle(display: "Display") -> "Frame":
    return lambda level: display.show()


def marquee(display: "Display", paint: "Callable[[int], int] | None" = None) -> "Frame":
    text = Marquee(display, "MEMORY AND SPEED " * 20, paint or 255 * _color_scale(display))
    for _ in range(display.width):
        text.step()

    def frame(level: int) -> None:
        text.step()
        display.show()

    return frame


def colored_marquee(display: "Display") -> "Frame":
    colors = 0xFF0000, 0xFFFF00, 0x00FF00, 0x0000FF
    return marquee(display, lambda index: colors[index % 4])


def lite_scroll(display: "Display") -> "Frame":
    text = "MEMORY AND SPEED " * 20

    def frame(level: int) -> None:
        display.fill(0)
        display.text(text, -level, 0, 255)
        display.show()

    return frame


def _show_of(display: "Display") -> "Callable[[], object]":
    return getattr(display, "show", tuple)  # Adafruit's 3731 sends as it draws.


def _color_scale(display: "Display") -> int:
    return 0x010101 if display.width == 13 else 1


def limited_3731(i2c: "AnyI2C") -> IS31FL3731:
    chip = IS31FL3731(i2c)
    Power(chip, 20000, limit=100)
    return chip


def generated_driver(module: str, name: str) -> "Make":
    """Return a constructor for a generated driver that has been put beside this file."""
    return lambda i2c: getattr(__import__(module), name)(i2c)


def wall(i2c: "AnyI2C", side: int) -> Panel:
    return Panel.tiled(
        [[IS31FL3733(i2c, 0x50 + side * y + x) for x in range(side)] for y in range(side)]
    )


THEIR_3731 = "Adafruit's 3731", their_3731
THEIR_13X9 = "Adafruit's 13x9", their_13x9
OUR_3731 = "our 3731", IS31FL3731
OUR_3737 = "our 3737", IS31FL3737
OUR_13X9 = "our 13x9", Adafruit13x9
OUR_16X9 = "our 16x9", Adafruit16x9
OUR_WING = "our CharlieWing", CharlieWing
LITE_WING = "our generated CharlieWing", generated_driver("lite_wing", "CharlieWing")
LITE_13X9 = "our generated 13x9", generated_driver("lite_13x9", "Adafruit13x9")
AUTO_WRITE = "our 3731 with auto_write", lambda i2c: IS31FL3731(i2c, auto_write=True)
WITH_GAMMA = "our 12x12 with gamma", lambda i2c: Panel.tiled([[IS31FL3737(i2c)]], gamma=2.2)
WALLS = [(f"our wall of {n * n}", lambda i2c, side=n: wall(i2c, side)) for n in (1, 4)]

ROWS: "list[Row]" = [
    (
        "every pixel",
        every_pixel,
        [THEIR_3731, OUR_3731, OUR_3737, AUTO_WRITE, OUR_WING, LITE_WING],
    ),
    ("fill", fill, [THEIR_3731, OUR_3731, OUR_3737]),
    ("one pixel", one_pixel, [THEIR_3731, OUR_3731, OUR_3737]),
    ("every pixel", every_pixel, [THEIR_13X9, OUR_13X9, LITE_13X9]),
    ("fill", fill, [THEIR_13X9, OUR_13X9]),
    ("one pixel", one_pixel, [THEIR_13X9, OUR_13X9]),
    ("idle", idle, [THEIR_13X9, OUR_13X9]),
    ("image", image, [THEIR_3731, OUR_3731, OUR_3737, OUR_16X9]),
    ("fill", fill, list(WALLS)),
    ("image and flip", flip, [OUR_16X9]),
    ("marquee", marquee, [OUR_13X9, WITH_GAMMA]),
    ("marquee in four colours", colored_marquee, [OUR_13X9]),
    ("scrolling text", lite_scroll, [LITE_WING]),
    ("fill under a power limit", bright_fill, [("our 3731", limited_3731)]),
]

"""Times the work of keyboards and badges: pixels by number, colours in arrays, and groups of LEDs.

Each function takes a display, and returns a function that does frame number ``level`` on it.
"""

from array import array

from peers import their_glasses
from report import print_rows

from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.boards.makerdiary_m60 import M60
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from report import Display, Frame, Make, Row

    from circuitpython_is31fl._types import AnyI2C

RAINBOW = [(40 * n % 256) << 16 | (255 - 10 * n) << 8 | 1 + 5 * n for n in range(24)]


def set_by_pixel(color: object = None) -> "Callable[[Display], Frame]":
    def work(display: "Display") -> "Frame":
        def frame(level: int) -> None:
            value = color or level
            for x in range(16):
                display.pixel(x, 0, value)

        return frame

    return work


def set_by_number(display: "Display") -> "Frame":
    def frame(level: int) -> None:
        for number in range(16):
            display[number] = level

    return frame


def read_by_pixel(display: "Display") -> "Frame":
    def frame(level: int) -> None:
        for x in range(16):
            display.pixel(x, 0)

    return frame


def read_by_number(display: "Display") -> "Frame":
    def frame(level: int) -> None:
        for number in range(16):
            display[number]

    return frame


def show_both(panels: "Display") -> "Frame":
    first, second = panels
    return lambda level: first.show() or second.show()


def one_of_a_ring(glasses: "Display") -> "Frame":
    def frame(level: int) -> None:
        glasses.left_ring[level % 24] = level * 0x010101
        glasses.show()

    return frame


def rainbow(glasses: "Display") -> "Frame":
    def frame(level: int) -> None:
        for led in range(24):
            glasses.left_ring[led] = RAINBOW[(level + led) % 24]
            glasses.right_ring[led] = RAINBOW[(level - led) % 24]
        glasses.show()

    return frame


def groups(i2c: "AnyI2C") -> "list[RGBPanel]":
    """Return two panels on one chip: 48 keys, and 16 LEDs of underglow."""
    chip = IS31FL3733(i2c)
    return [
        RGBPanel(16, rows, lambda x, y, top=top: [(chip, x, 3 * (top + y) + n) for n in range(3)])  # type: ignore[misc]
        for top, rows in ((0, 3), (3, 1))
    ]


def lit_glasses(i2c: "AnyI2C") -> EyeLights:
    glasses = EyeLights(i2c)
    glasses.fill(0x000020)
    return glasses


KEYS: "list[tuple[str, Make]]" = [("our M60", M60), ("our 3733", IS31FL3733)]
GLASSES: "list[tuple[str, Make]]" = [
    ("Adafruit's", their_glasses),
    ("ours", EyeLights),
    ("ours on a lit matrix", lit_glasses),
]
LEVELS = 90, 40, 10
ROWS: "list[Row]" = [
    ("set 16 by pixel()", set_by_pixel(), KEYS),
    ("set 16 by [i]", set_by_number, KEYS),
    ("read 16 by pixel()", read_by_pixel, KEYS),
    ("read 16 by [i]", read_by_number, KEYS),
    ("set 16 to a tuple", set_by_pixel(LEVELS), KEYS[:1]),
    ("set 16 to bytes", set_by_pixel(bytes(LEVELS)), KEYS[:1]),
    ("set 16 to a bytearray", set_by_pixel(bytearray(LEVELS)), KEYS[:1]),
    ("set 16 to an array", set_by_pixel(array("B", LEVELS)), KEYS[:1]),
    ("set 16 to a memoryview", set_by_pixel(memoryview(bytes(LEVELS))), KEYS[:1]),
    (
        "two idle shows",
        show_both,
        [("our panel", lambda i2c: groups(i2c)[:1] * 2), ("our two panels on a chip", groups)],
    ),
    ("one pixel of a ring", one_of_a_ring, GLASSES),
    ("a rainbow on both rings", rainbow, GLASSES),
]

if __name__ == "__main__":
    print_rows(ROWS)

"""Makes the calls that a file lists, and prints what each did, on any interpreter.

Each line of the file has a call, a tab, and the argument that is the call's ``x``.
"""

# The calls are strings, so ruff cannot see that they use the imports.
# ruff: noqa: F401

import sys
from array import array
from binascii import crc32
from collections import deque, namedtuple

from circuitpython_is31fl import draw, font3x5, lite, wiring
from circuitpython_is31fl._core import chip
from circuitpython_is31fl.boards.framework_16 import Framework16
from circuitpython_is31fl.boards.pimoroni_dot_matrix import DotMatrix
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.is31fl3717 import IS31FL3717
from circuitpython_is31fl.is31fl3729 import IS31FL3729
from circuitpython_is31fl.is31fl3730 import IS31FL3730
from circuitpython_is31fl.is31fl3731 import IS31FL3731
from circuitpython_is31fl.is31fl3737 import IS31FL3737B
from circuitpython_is31fl.is31fl3745 import IS31FL3745
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.strip import PixelStrip


def named(numbers):
    return namedtuple("Named", list("abcdef"[: len(numbers)]))(*numbers)


class OwnSequence:
    def __init__(self, numbers):
        self.numbers = numbers

    def __len__(self):
        return len(self.numbers)

    def __getitem__(self, index):
        return self.numbers[index]


class Bus:
    """A ``machine.I2C`` on which every chip answers. It keeps a checksum of the transfers."""

    checksum = 0

    def writeto(self, address, data):
        self.checksum = crc32(bytes((address, len(data))) + bytes(data), self.checksum)
        return len(data)

    def readfrom_mem_into(self, address, register, data):
        self.writeto(address, bytes((register,)))
        data[0] = address << 1 if register == 0xFC else 0  # the ID register


class OwnPixel(RGBPanel):
    def pixel(self, x, y, value=None):
        return super().pixel(x, y, value)


def rgb_wiring(x, y):
    return [(d.scaled, 3 * x + channel, y) for channel in range(3)]


def light(display):
    display.image(bytes((7 * index + 1) % 256 for index in range(len(display.buffer))))
    display.show()
    return display


def scroll(display, *arguments, **options):
    marquee = Marquee(display, *arguments, **options)
    return [marquee.step() for _ in range(3)]


def strip(display):
    return PixelStrip(display, auto_write=True)


class Displays:
    """Builds each display on first use, and lights it."""

    RECIPES = {
        "chip": lambda: light(IS31FL3737B(bus)),
        "scaled": lambda: light(IS31FL3745(bus, rows=2)),
        "lines": lambda: light(IS31FL3729(bus)),
        "framed": lambda: light(IS31FL3731(bus)),
        "dots": lambda: light(DotMatrix(bus)),
        "lite": lambda: lite.IS31FL3717(bus),
        "panel": lambda: light(Panel(3, 2, lambda x, y: (d.scaled, x, y))),
        "rgb": lambda: light(RGBPanel(3, 2, rgb_wiring)),
        "subclass": lambda: light(OwnPixel(3, 2, rgb_wiring)),
        "pair": lambda: light(Panel(2, 1, [[(d.scaled, 0, 0), (d.chip, 0, 0)]])),
        "placed": lambda: Panel.placed([(at, 0.5, (d.scaled, at, 0)) for at in range(3)]),
        "breath": lambda: Breath(d.chip),
        "frames": lambda: Frames(d.framed),
        "interrupts": lambda: Interrupts(d.chip),
    }

    def __init__(self):
        self.built = {}

    def __getattr__(self, name):
        if name not in self.built:
            self.built[name] = self.RECIPES[name]()
        return self.built[name]


def described(value):
    """Return a value as text that is the same on every interpreter. 1, 1.0 and True are alike."""
    if isinstance(value, (tuple, list)):
        return "(" + " ".join(map(described, value)) + ")"
    if isinstance(value, (int, float, bool)):
        return "%.5g" % float(value)
    if isinstance(value, bytearray):
        return hex(crc32(value))
    if hasattr(value, "buffer"):
        return described((value.width, value.height, value.buffer))
    if isinstance(value, str):
        return value.replace("\n", " ")
    return "None" if value is None else "object"


def outcome(call, argument):
    """Make a call on new displays, and then show them. A setting's result is what it reads."""
    global bus, d, x
    bus, d, x = Bus(), Displays(), eval(argument, globals())
    target, assigns, _ = call.partition(" = ")
    try:
        if assigns:
            exec(call, globals())
        result = described(eval(target, globals()))
        if "breath" in d.built:
            d.breath.start()
        for name in sorted(d.built, key=lambda name: (name != "scaled", name)):
            getattr(d.built[name], "show", tuple)()
    except Exception as error:
        return "refused: " + repr(error).replace("\n", " ")
    return (
        result + " " + described([d.built[name] for name in sorted(d.built)] + [hex(bus.checksum)])
    )


class NoWaiting:
    """Stands in for ``time``, because each of the thousands of resets would take 10 ms."""

    @staticmethod
    def sleep(seconds):
        pass


chip.time = lite.time = NoWaiting
if __name__ == "__main__":
    with open(sys.argv[1]) as file:
        for line in file:
            print(outcome(*line.strip().split("\t")))

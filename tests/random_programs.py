"""Writes seeded random programs over the public API. Each has its own bus, which sometimes fails.

A program uses only a few calls, so that each one leaves the linker another part of the library.
"""

import random
import re

from is31fl_cli._catalog import all_boards

import api_calls
from api_calls import items
from bench import ALL_CHIPS, BREATHING, PACKAGE, SCALING

START = """\
from array import array
from binascii import crc32
from collections import deque, namedtuple

class Wire:
    checksum = transfers = 0
    def note(self, address, data):
        self.checksum = crc32(bytes((address,)) + bytes(data), self.checksum)
        self.transfers += 1
        if self.transfers %% %d in %r:
            raise OSError(5)
    def answer(self, address, register, data):
        self.note(address, bytes((register,)))
        for index in range(len(data)):
            data[index] = {0xFC: address << 1, 0xFE: 0}.get(register, self.checksum & 0xFF)

class MachineBus(Wire):
    def writeto(self, address, data):
        self.note(address, data)
        return len(data)
    def readfrom(self, address, count):
        return bytes(count)
    readfrom_mem_into = Wire.answer

class BusioBus(Wire):
    def try_lock(self):
        return True
    def unlock(self):
        pass
    def probe(self, address):
        return True
    def writeto(self, address, data, start=0, end=None):
        self.note(address, data[start:end])
    def readfrom_into(self, address, data):
        pass
    def writeto_then_readfrom(self, address, sent, data, **slices):
        self.answer(address, sent[0], data)

class Pin:
    def switch_to_output(self, value):
        bus.checksum = crc32(bytes((value,)), bus.checksum)

class OwnSequence:
    def __init__(self, numbers):
        self.numbers = numbers
    def __len__(self):
        return len(self.numbers)
    def __getitem__(self, index):
        return self.numbers[index]

def named(numbers):
    return namedtuple("Named", list("abcdef"[: len(numbers)]))(*numbers)

def light(display):
    for y in range(display.height):
        display.pixel(y %% display.width, y, 200)
    display.show()
    return display

def built(make):
    for _ in range(9):
        try:
            return make()
        except Exception as error:
            print(repr(error))

def attempt(label, call, arguments):
    for argument in arguments:
        try:
            result = call(argument)
        except Exception as error:
            result = error
        print(label, repr(result)[:300], bus.checksum)

bus = %s()
"""
HELPERS = {
    "scroll(": """
def scroll(display, *arguments, **options):
    marquee = Marquee(display, *arguments, **options)
    return [marquee.step() for _ in range(9)], marquee.update("ok"), marquee.step()
""",
    "strip(": "def strip(display):\n    return PixelStrip(display, auto_write=True)\n",
    "closed(": "def closed(display):\n    with display as same:\n        return same is display\n",
    "OwnPixel(": """
class OwnPixel(RGBPanel):
    def pixel(self, x, y, value=None):
        bus.checksum ^= 1
        return super().pixel(x, y, value)
""",
}
# These add the calls that take no argument, the errors of a wrong call, and features on displays
# that lack them. As in api_calls.py, `x` is the argument and `d.name` is an object.
MORE_CALLS = """
    d.any.show(); d.any.restore(); d.any.deinit(); closed(d.any); d.chip.reset(); d.framed.reset()
    d.any.brightness = x; d.any.enable = x; d.any.enabled = x; d.any.rows = x; d.any.sync = x
    d.any.deghost = x; d.any.pwm_frequency = x; d.any.spread_period = x; d.any.rotation = x
    d.pinned.hardware_shutdown = x; d.pinned.deinit(); d.chip.leave_test_mode(); d.any.positions
    d.dots.chips[0].row_current; health.check(d.any); health.check(d.pair); health.check(x)
    find_faults(d.any); find_faults(d.scaled); synchronize(d.chip, d.any); Breath(d.any)
    synchronize(d.chip, d.second); Frames(d.any); Interrupts(d.any); Power(d.any, 20000, x).limit
    d.breath.start(); d.breath.stop(); d.breath.running; d.frames.flip(); d.frames.stop()
    d.frames.finished; d.frames.position; d.interrupts.on_short = x; d.interrupts.on_breath = x
    selftest.run(d.panel, brightness=x); d.marquee.text = x; d.marquee.step(); gamma.GAMMA_32
    gamma.GAMMA_64; Font(font5x7, proportional=x).proportional; d.any.buffer[:2] = x
    draw.blit(d.any, d.canvas); draw.blit(d.canvas, d.any); d.canvas.show(); strip(d.any).n
    strip(d.any).deinit(); light(Panel.tiled([[d.any]])); d.glasses.left_ring.fill(x)
    d.any.pixel(); d.any.fill(1, 2); d.any.show(now=x); type(d.any)(); type(d.any)(bus, colour=x)
    type(d.any)(x); type(d.any)(bus, x); type(d.any)(bus, None, x); Marquee(d.any); draw.text(d.any)
    hasattr(d.any, 'scaling'); hasattr(d.any, 'rows'); isinstance(d.any, Panel); d.any.nothing
"""
CALLS = [call for text in (*api_calls.SUBJECTS.values(), MORE_CALLS) for call in items(text)]
BOARDS = {board.__name__: board for board in all_boards().values()}
CHIP_OPTIONS = "brightness=0.3", "auto_write=True", "probe=False", "reset=False", "address=None"
PANEL_OPTIONS = "rotation=90", "rotation=180", "gamma=2.2", "auto_write=True"


def _modules():
    """Return the module that each public class and function is imported from."""
    found = {}
    for path in sorted(PACKAGE.glob("[a-z]*.py")) + sorted(PACKAGE.glob("boards/[a-z]*.py")):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        pattern = r"^(?:class (?=[A-Z])|def (?=find_faults|synchronize))(\w+)"
        if path.stem != "lite":
            found.update(dict.fromkeys(re.findall(pattern, path.read_text("utf-8"), re.M), module))
    whole = "draw font3x5 font5x7 gamma health lite selftest wiring".split()
    return {**found, **dict.fromkeys(whole, PACKAGE.name)}


MODULES = _modules()


def _recipes(rng):
    """Return an expression for each object that the calls use."""

    def options(choices):
        return "".join(f", {each}" for each in rng.sample(choices, rng.choice((0, 0, 0, 1))))

    def chip(names, more=""):
        return f"IS31FL{rng.choice(names)}(bus{options(CHIP_OPTIONS)}{more})"

    def board(is_rgb):
        names = [name for name, each in BOARDS.items() if hasattr(each, "white_balance") == is_rgb]
        return f"{rng.choice(names)}(bus{options(CHIP_OPTIONS + PANEL_OPTIONS)})"

    rgb = "3, 2, lambda x, y: [(d.scaled, 3 * x + color, y) for color in range(3)]"
    plain = f"Panel(3, 2, lambda x, y: (d.scaled, x, y){options(PANEL_OPTIONS)})"
    return {
        "any": rng.choice(
            [chip(ALL_CHIPS), board(True), board(False)] * 3 + ["d.canvas", "d.lite", "d.pair"]
        ),
        "breath": "Breath(d.chip)",
        "canvas": rng.choice(["Canvas(4, 3)", "RGBCanvas(4, 3)"]),
        "chip": chip(BREATHING),
        "dots": rng.choice(["DotMatrix(bus)", "MicroDotPhat(bus)"]),
        "framed": chip(["3731"]),
        "frames": rng.choice(["Frames(d.framed)", "Frames(CharlieWing(bus))"]),
        "glasses": "EyeLights(bus)",
        "interrupts": "Interrupts(d.chip)",
        "lines": chip(["3729"]),
        "lite": f"lite.IS31FL{rng.choice(['3717', '3731', '3737', '3741'])}(bus)",
        "marquee": "Marquee(d.any, 'Hi', 9)",
        "pair": "Panel(2, 1, [[(d.scaled, 0, 0), (d.chip, 0, 0)]])",
        "panel": rng.choice([plain, board(False), chip(ALL_CHIPS)]),
        "pinned": chip(ALL_CHIPS, ", shutdown_pin=Pin()"),
        "placed": "Panel.placed([(at, 0.5, (d.scaled, at, 0)) for at in range(3)])",
        "rgb": rng.choice([f"RGBPanel({rgb})", board(True)]),
        "scaled": chip([name for name in SCALING if name != "3729"]),
        "second": "IS31FL3733(bus, 0x53)",
        "subclass": f"OwnPixel({rgb})",
    }


def dealt_calls(seed):
    """Return every call once, in small groups of random sizes."""
    rng = random.Random(seed)
    left, groups = rng.sample(CALLS, len(CALLS)), []
    while left:
        size = rng.choice((1, 2, 4, 8, 16))
        groups, left = groups + [left[:size]], left[size:]
    return groups


def random_program(seed, calls, arguments=30, **objects):
    """Return a program that makes each call with several arguments. Keywords give its objects."""
    rng = random.Random(seed)
    recipes, built, lines = {**_recipes(rng), **objects}, [], []

    def build(text):
        for name in re.findall(r"\bd\.(\w+)", text):
            if name not in built:
                build(recipes[name])
                built.append(name)
                lines.append(f"d.{name} = built(lambda: {recipes[name]})")

    for number, call in enumerate(calls):
        build(call)
        target, assigns, _ = call.partition(" = ")
        lines.append(f"def call{number}(x):" + f"\n    {call}" * bool(assigns))
        lines.append(f"    return {target}")
        numbers = rng.sample(items(api_calls.NUMBERS), min(arguments * 2 // 3, 29))
        given = numbers + rng.sample(api_calls.ARGUMENTS, arguments // 3)
        if "Canvas(" in call:  # Printing a canvas of a million pixels would take minutes.
            given = [each for each in given if each not in ("20000", "0x102030")]
        listed = ", ".join(given if re.search(r"\bx\b", call) else "000")
        lines.append(f"attempt({number}, call{number}, [{listed}])")
    for name in built:
        lines.append(f"attempt('end', lambda x: light(d.{name}).width, [0])")
    body = re.sub(r"\bd\.", "the_", "\n".join(lines))
    body = "".join(code for name, code in HELPERS.items() if name in body) + body
    names = sorted(MODULES.keys() & set(re.findall(r"(?<![.\w])(\w+)[.(),]", body)))
    imports = "".join(f"from {MODULES[name]} import {name}\n" for name in names)
    period = rng.randrange(60, 200)
    failures = tuple(rng.sample(range(period), rng.choice((0, 1, 3))))
    return (
        imports + START % (period, failures, rng.choice(("MachineBus", "BusioBus"))) + body + "\n"
    )

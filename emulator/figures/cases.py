"""The rows of the manual's tables for start-up time, RAM and shrunk copies."""

from .footprint import Case


def _construct(module: str, name: str, arguments: str = "") -> str:
    return f"from {module} import {name}\ndisplay = {name}(i2c{arguments})\n"


def _ours(module: str, name: str) -> str:
    return f"from circuitpython_is31fl.{module} import {name}\n"


_CHIP = _construct("circuitpython_is31fl.is31fl3737", "IS31FL3737")
_RGB = _construct("circuitpython_is31fl.boards.adafruit_13x9", "Adafruit13x9")
_WING = _construct("circuitpython_is31fl.boards.adafruit_charliewing", "CharlieWing")
_LITE = _construct("circuitpython_is31fl.lite", "IS31FL3731")
_THEIR_WING = _construct("adafruit_is31fl3731.charlie_wing", "CharlieWing")
_THEIR_RGB = _construct(
    "adafruit_is31fl3741.adafruit_rgbmatrixqt", "Adafruit_RGBMatrixQT", ", allocate=2"
)
_DRAW = "from circuitpython_is31fl import draw\n"
_MARQUEE = _ours("marquee", "Marquee") + "text = Marquee(display, 'Hi', 9); text.step()"
_BADGE = (
    _DRAW
    + _ours("power", "Power")
    + "power = Power(display.chips[0], 10000, 300); display.gamma = 2.2; display.enabled = True\n"
    + "draw.blit(display, [[9]]); draw.blend(display, 0, 0.5); draw.bars(display, [1], 9)\n"
)

START_UP = {
    "Full": Case(_WING),
    "Full, from ``is31fl install``": Case(_WING, installed=True),
    "Full, compiled": Case(_WING, compiled=True),
    "Full, shrunk": Case(_WING, shrunk=True),
    "``lite.py``": Case(_LITE),
    "Generated": Case(_construct("wing", "CharlieWing")),
    "Adafruit's, compiled": Case(_THEIR_WING, compiled=True),
}
DISPLAYS = {
    "A 3737": Case(_CHIP),
    "Each further 3737": Case("other = IS31FL3737(i2c, 0x55)", _CHIP),
    "The 13x9 RGB board": Case(_RGB),
    "Each further 13x9": Case("other = Adafruit13x9(i2c, 0x31)", _RGB),
    "A CharlieWing": Case(_WING),
    "A CharlieWing with a marquee": Case(_WING + _MARQUEE),
    "The 13x9 with a marquee": Case(_RGB + _MARQUEE),
    "That with gamma, a setting, a limit, pictures, fades and bars": Case(_RGB + _BADGE + _MARQUEE),
    "A 3731 with ``lite.py``": Case(_LITE),
    "A generated 13x9": Case(_construct("rgb", "Adafruit13x9")),
    "A generated 13x9 with text": Case(_construct("rgb_with_text", "Adafruit13x9")),
    "Adafruit's CharlieWing": Case(_THEIR_WING),
    "Adafruit's 13x9": Case(_THEIR_RGB),
}
FIRST_USES = {
    "A panel's ``gamma``": Case("display.gamma = 2.2", _RGB),
    "A setting, such as ``deghost``": Case("display.deghost = False", _CHIP),
    "``draw``": Case(_DRAW + "draw.line(display, 0, 0, 5, 5, 9)", _CHIP),
    "A power limit": Case(_ours("power", "Power") + "power = Power(display, 20000, 50)", _CHIP),
    "``draw.text``": Case(_DRAW + "draw.text(display, 'Hi', 0, 0, 9)", _CHIP),
    "Breathing": Case(_ours("breath", "Breath") + "Breath(display).start()", _CHIP),
    "A picture that is not plain bytes": Case("display.image([[9] * 12] * 12)", _CHIP),
    "That, compiled": Case("display.image([[9] * 12] * 12)", _CHIP, compiled=True),
}
_FRAME = "\ndisplay.fill(1); display.pixel(1, 1, 9); display.show()"
_STRIP = (
    _construct("circuitpython_is31fl.boards.makerdiary_m60", "M60")
    + _ours("strip", "PixelStrip")
    + "display = PixelStrip(display); display[1] = 9; display.show()"
)
SHRUNK = {
    title: Case(code, shrunk=True)
    for title, code in {
        **{
            f"A {name}": _construct(f"circuitpython_is31fl.is31fl{name[:4]}", f"IS31FL{name}")
            + _FRAME
            for name in ("3717", "3733", "3737", "3737B", "3745")
        },
        "A CharlieWing": _WING + _FRAME,
        "The 13x9": _RGB + _FRAME,
        "A CharlieWing with a marquee": _WING + _MARQUEE + _FRAME,
        "An M60 as a ``PixelStrip``": _STRIP,
        "The 13x9 with most features, as above": _RGB + _BADGE + _MARQUEE + _FRAME,
    }.items()
}
_EVERY_PIXEL = "[display.pixel(x, y, step) for y in range(7) for x in range(12)]"
_ONE_PIXEL = "display.pixel(2, 3, step)"
SHRUNK_FRAMES = {
    "84 pixels of a 3737": Case(_EVERY_PIXEL, _CHIP),
    "One pixel of a CharlieWing": Case(_ONE_PIXEL, _WING),
    "``fill`` on the 13x9": Case("display.fill(step)", _RGB),
    "A marquee on a CharlieWing": Case("text.step()", _WING + _MARQUEE),
    "A line and a brightness on the 13x9": Case(
        "draw.line(display, 0, 0, 8, 5, step); display.brightness = step / 99", _RGB + _DRAW
    ),
}

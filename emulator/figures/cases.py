"""The rows of the manual's tables for start-up time and RAM."""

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
    "``lite.py``": Case(_LITE),
    "Generated": Case(_construct("wing", "CharlieWing")),
    "Adafruit's": Case(_THEIR_WING),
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
}

"""A 3 x 4 RGB keypad with a double-width key, wired however the routing was easiest."""

import time

import board

from circuitpython_is31fl.is31fl3717 import IS31FL3717
from circuitpython_is31fl.panel import RGBPanel
from circuitpython_is31fl.wiring import led

# From the schematic: each key's SW line, and the CS line of its blue LED.
KEYS = (
    ((1, 1), (1, 4), (2, 1)),
    ((3, 4), (3, 1), (2, 4)),
    ((4, 1), (4, 4), (5, 1)),
    ((6, 1), None, (5, 4)),
)
COLORS = 0xFF0000, 0xFF8000, 0x00FF00, 0x0040FF

chip = IS31FL3717(board.I2C(), rows=6)


def wiring(x, y):
    if KEYS[y][x] is None:
        return None
    sw, blue = KEYS[y][x]
    return led(chip, sw=sw, cs=blue + 2), led(chip, sw=sw, cs=blue + 1), led(chip, sw=sw, cs=blue)


keys = RGBPanel(3, 4, wiring, auto_write=True)
for y in range(keys.height):
    for x in range(keys.width):
        keys[x, y] = COLORS[y]
        time.sleep(0.15)

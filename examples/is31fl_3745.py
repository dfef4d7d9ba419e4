"""A rainbow on 6 x 8 RGB LEDs, which are wired to an IS31FL3745."""

import time

import board
from rainbowio import colorwheel

from circuitpython_is31fl.is31fl3745 import IS31FL3745
from circuitpython_is31fl.panel import RGBPanel

chip = IS31FL3745(board.I2C())
panel = RGBPanel.tiled([[chip]], along="CS", order="RGB")  # Three CS lines make one pixel.
panel.white_balance = 1.0, 0.75, 0.6  # This takes some green and blue out of every colour.

while True:
    for shift in range(0, 256, 4):
        for y in range(panel.height):
            for x in range(panel.width):
                panel.pixel(x, y, colorwheel((shift + 16 * (x + y)) % 256))
        panel.show()
        time.sleep(0.04)

"""A rainbow on 6 x 8 RGB LEDs, which are wired to an IS31FL3745."""

import time

import board
from rainbowio import colorwheel

from circuitpython_is31fl.is31fl3745 import IS31FL3745
from circuitpython_is31fl.panel import RGBPanel

chip = IS31FL3745(board.I2C())
chip.fill_scaling((255, 190, 150))  # This sets the white balance of red, green and blue.
panel = RGBPanel.tiled([[chip]], along="CS", order="RGB")  # Three CS lines make one pixel.

while True:
    for shift in range(0, 256, 4):
        for y in range(panel.height):
            for x in range(panel.width):
                panel.pixel(x, y, colorwheel((shift + 16 * (x + y)) % 256))
        panel.show()
        time.sleep(0.04)

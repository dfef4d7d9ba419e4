"""A moving bar graph on the 16 x 12 LEDs of an IS31FL3733."""

import math
import time

import board

from circuitpython_is31fl import draw
from circuitpython_is31fl.is31fl3733 import IS31FL3733

matrix = IS31FL3733(board.I2C())
readings = [0] * matrix.width

for step in range(600):
    reading = 50 + 45 * math.sin(step / 3)  # Put your sensor here.
    readings = readings[1:] + [reading]
    draw.bars(matrix, readings, 255, low=0, high=100)
    matrix.show()
    time.sleep(0.08)

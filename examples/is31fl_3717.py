"""A ball bounces around the 8 x 8 LEDs of an IS31FL3717, and leaves a trail."""

import time

import board

from circuitpython_is31fl import draw
from circuitpython_is31fl.is31fl3717 import IS31FL3717

matrix = IS31FL3717(board.I2C())
x, y, right, down = 0, 2, 1, 0.7

while True:
    draw.blend(matrix, 0, 0.5)  # Fade the old picture half way to black.
    matrix.pixel(round(x), round(y), 255)
    matrix.show()
    if not 0 <= x + right <= matrix.width - 1:
        right = -right
    if not 0 <= y + down <= matrix.height - 1:
        down = -down
    x, y = x + right, y + down
    time.sleep(0.08)

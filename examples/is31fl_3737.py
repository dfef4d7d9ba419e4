"""A countdown in a frame, on the 12 x 12 LEDs of an IS31FL3737."""

import time

import board

from circuitpython_is31fl import draw
from circuitpython_is31fl.is31fl3737 import IS31FL3737

# The end of the with block turns the LEDs off.
with IS31FL3737(board.I2C()) as matrix:
    for number in range(9, -1, -1):
        matrix.fill(0)
        draw.rect(matrix, 0, 0, matrix.width, matrix.height, 30)
        draw.text(matrix, str(number), 4, 2, 255)
        matrix.show()
        time.sleep(0.8)

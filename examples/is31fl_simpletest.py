"""Sends ripples across an IS31FL3737. For another chip, change the import and the class."""

import time

import board

from circuitpython_is31fl.is31fl3737 import IS31FL3737

TRAIL = 255, 90, 25, 5

matrix = IS31FL3737(board.I2C())

for step in range(60):
    matrix.fill(0)
    for y in range(matrix.height):
        for x in range(matrix.width):
            behind = (step - x - y) % 12
            if behind < len(TRAIL):
                matrix.pixel(x, y, TRAIL[behind])
    matrix.show()
    time.sleep(0.08)

"""Lights more and more rows, and never draws more than 200 mA."""

import time

import board

from circuitpython_is31fl.is31fl3745 import IS31FL3745
from circuitpython_is31fl.power import Power

matrix = IS31FL3745(board.I2C(), brightness=1.0)
power = Power(matrix, resistor=10_000, limit=200)

for y in range(matrix.height):
    for x in range(matrix.width):
        matrix.pixel(x, y, 255)
    matrix.show()
    print(f"Row {y + 1} lit: {power.milliamps:.0f} mA")
    time.sleep(0.5)

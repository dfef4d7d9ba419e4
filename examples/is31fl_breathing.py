"""The chip breathes by itself: the top row for ever, and the rest three times."""

import time

import board

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.is31fl3737 import IS31FL3737

matrix = IS31FL3737(board.I2C())
breath = Breath(matrix)
print("Rise, hold, fall, off:", breath.configure(1, rise=0.8, hold=0.4, fall=0.8, off=0.2, loops=3))
breath.configure(2, rise=0.2, hold=0, fall=0.2, off=0.4)
breath.fill(1)
for x in range(matrix.width):
    breath.pixel(x, 0, 2)
breath.start()

while not breath.finished(1):
    time.sleep(0.1)
print("Three breaths done")

"""An IS31FL3737B makes a cross breathe, at a PWM frequency that is too high to hear."""

import time

import board

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.is31fl3737 import IS31FL3737B

matrix = IS31FL3737B(board.I2C())
matrix.pwm_frequency = 26700  # The breath times depend on this, so it comes first.

breath = Breath(matrix)
breath.configure(1, rise=0.56, hold=0.14, fall=0.56, off=0.14)
for position in range(matrix.width):
    breath.pixel(position, position, 1)
    breath.pixel(position, matrix.height - 1 - position, 1)
breath.start()

while True:
    time.sleep(1)  # The chip does the work.

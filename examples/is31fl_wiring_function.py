"""Describes a display whose rows zigzag, in a function that the is31fl command can use too.

For example: is31fl text examples/is31fl_wiring_function.py:make "Hi" --simulate
"""

from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.wiring import led


def make(i2c):
    """Take a bus, and return the display."""
    chip = IS31FL3733(i2c)

    def wiring(x, y):
        """Return the LED of pixel (x, y). Every second row is wired from right to left."""
        return led(chip, sw=y + 1, cs=14 - x if y % 2 else x + 1)

    return Panel(14, 7, wiring)


if __name__ == "__main__":
    import time

    import board

    display = make(board.I2C())
    for x in range(display.width):
        for y in range(x // 2 + 1):
            display.pixel(x, y, 255)
        display.show()
        time.sleep(0.1)

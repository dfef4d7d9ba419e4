"""Scrolls text on a CharlieWing, in 4 kB of RAM.

First generate its driver, and put that beside this file:
is31fl lite adafruit_charliewing --text -o adafruit_charliewing_text.py
"""

import time

import board
from adafruit_charliewing_text import CharlieWing

TEXT = "Hello from a small board"
display = CharlieWing(board.I2C(), brightness=0.3)
while True:
    for x in range(display.width, -6 * len(TEXT), -1):
        display.fill(0)
        display.text(TEXT, x, 0, 255)
        display.show()
        time.sleep(0.05)

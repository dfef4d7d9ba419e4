"""Plays heart.gif, from beside this file, under CircuitPython on the 13x9 RGB matrix."""

import time

import board
import displayio
import gifio

from circuitpython_is31fl import draw
from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9

panel = Adafruit13x9(board.I2C(), gamma=2.2)
gif = gifio.OnDiskGif(__file__[: __file__.rfind("/") + 1] + "heart.gif")
colors = displayio.ColorConverter(input_colorspace=displayio.Colorspace.RGB565_SWAPPED)
x, y = (panel.width - gif.width) // 2, (panel.height - gif.height) // 2

while True:
    seconds = gif.next_frame()
    draw.blit(panel, gif.bitmap, x, y, palette=colors)
    panel.show()
    time.sleep(seconds or 0.1)

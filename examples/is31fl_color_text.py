"""Scrolls text in many colours across two of Adafruit's 13x9 RGB matrices."""

import time

import board
from rainbowio import colorwheel

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import RGBPanel

i2c = board.I2C()
sign = RGBPanel.tiled([[Adafruit13x9(i2c, 0x30), Adafruit13x9(i2c, 0x31)]])
marquee = Marquee(sign, "Hello, LEDs!", lambda index: colorwheel(21 * index), gap=6)

while True:
    marquee.step()
    sign.show()
    time.sleep(0.06)

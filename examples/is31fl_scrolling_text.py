"""Scrolls text across two chips that hang side by side."""

import time

import board

from circuitpython_is31fl.is31fl3745 import IS31FL3745
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel

i2c = board.I2C()
left, right = IS31FL3745(i2c, 0x20), IS31FL3745(i2c, 0x23)
sign = Panel.tiled([[left, right]], gamma=2.2)
marquee = Marquee(sign, "Hello, LEDs!", 255)

while True:
    marquee.step()
    sign.show()
    time.sleep(0.05)

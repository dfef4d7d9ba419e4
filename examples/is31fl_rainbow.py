"""A NeoPixel animation on Adafruit's 13x9 RGB matrix. Needs adafruit_led_animation."""

import time

import board
from adafruit_led_animation.animation.rainbow import Rainbow

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.strip import PixelStrip

pixels = PixelStrip(Adafruit13x9(board.I2C()))
rainbow = Rainbow(pixels, speed=0.04, period=3)

while True:
    rainbow.animate()
    time.sleep(0.01)

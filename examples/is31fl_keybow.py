"""NeoPixel animations on the keys of a Keybow 2040. Needs adafruit_led_animation."""

import time

import board
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
from adafruit_led_animation.sequence import AnimationSequence

from circuitpython_is31fl.boards.pimoroni_keybow_2040 import Keybow2040
from circuitpython_is31fl.strip import PixelStrip

keys = PixelStrip(Keybow2040(board.I2C()))
animations = AnimationSequence(
    Rainbow(keys, speed=0.04, period=2),
    Comet(keys, speed=0.06, color=0xFF6000, tail_length=6, bounce=True),
    advance_interval=4,
)

while True:
    animations.animate()
    time.sleep(0.01)

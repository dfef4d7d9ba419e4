"""Plays an animated GIF on a Raspberry Pi with Adafruit's 13x9 RGB matrix. Needs Pillow.

In the simulator: python -m is31fl_simulator examples/is31fl_pi_gif.py -- your.gif
"""

import sys
import time
from pathlib import Path

import board
from PIL import Image, ImageSequence

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9

path = sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("heart.gif")

with Adafruit13x9(board.I2C(), gamma=2.2) as panel, Image.open(path) as gif:
    while True:
        for frame in ImageSequence.Iterator(gif):
            panel.image(frame.convert("RGBA").resize((panel.width, panel.height)))
            panel.show()
            time.sleep((frame.info.get("duration") or 100) / 1000)

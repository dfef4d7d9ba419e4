"""Text across Adafruit's EyeLights glasses, while a spark runs round each ring."""

import time

import board

from circuitpython_is31fl import font3x5
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.marquee import Marquee

glasses = EyeLights(board.I2C(), gamma=2.2, brightness=0.2)
marquee = Marquee(glasses, "HELLO", 0x00A0FF, font=font3x5, gap=6)

while True:
    for step in range(24):
        marquee.step()
        for ring, direction in (glasses.left_ring, 1), (glasses.right_ring, -1):
            ring.fill(0)
            for behind in range(6):
                ring[direction * (step - behind) % 24, 0] = 255 - 40 * behind, 100 - 20 * behind, 0
        glasses.show()
        time.sleep(0.08)

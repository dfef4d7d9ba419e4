"""A wave across a Makerdiary M60, from a pressed key outwards.

Call press() from your key scanner. Here a key is pressed for you whenever a wave has passed.
"""

import math
import random
import time

import board

from circuitpython_is31fl.boards.makerdiary_m60 import M60

KEYS_PER_SECOND = 12
WAVE_WIDTH = 2  # in keys

# On the keyboard, first drive pin P1_04 high, which powers the LEDs.
keys = M60(board.I2C(), gamma=2.2)


def press(key):
    """Return each LED's distance from the key, and the time."""
    from_x, from_y = keys.positions[key]
    distances = [math.sqrt((x - from_x) ** 2 + (y - from_y) ** 2) for x, y in keys.positions]
    return distances, time.monotonic()


distances, pressed = press(33)  # G
while True:
    radius = (time.monotonic() - pressed) * KEYS_PER_SECOND
    for led, distance in enumerate(distances):
        level = int(255 * max(0, 1 - abs(distance - radius) / WAVE_WIDTH))
        keys[led] = level, level * 2 // 3, 70
    keys.show()
    if radius > max(distances) + WAVE_WIDTH:
        distances, pressed = press(random.randrange(61))
    time.sleep(0.02)

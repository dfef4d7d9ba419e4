"""Stores a spinner in the IS31FL3731's frames, which the chip then plays by itself."""

import time

import board

from circuitpython_is31fl import draw
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.frames import Frames

wing = CharlieWing(board.I2C(), brightness=0.5)
frames = Frames(wing)

for frame, (dx, dy) in enumerate(((3, 0), (3, 3), (0, 3), (-3, 3))):
    wing.fill(0)
    draw.line(wing, 7 - dx, 3 - dy, 7 + dx, 3 + dy, 255)
    frames.store(frame)

frames.play(frame_time=0.15, count=4, loops=7)
while not frames.finished:
    time.sleep(0.1)

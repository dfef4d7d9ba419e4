"""MicroPython's framebuf draws straight into a panel's buffer.

On a PC: micropython -m is31fl_simulator examples/is31fl_micropython_framebuf.py
"""

import time

import framebuf
from machine import I2C, Pin

from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import Panel

i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=400_000)
panel = Panel.tiled([[IS31FL3733(i2c)]], gamma=2.2)
canvas = framebuf.FrameBuffer(panel.buffer, panel.width, panel.height, framebuf.GS8)

for x in range(panel.width, -64, -1):
    canvas.fill(0)
    canvas.text("framebuf", x, 2, 255)
    canvas.rect(0, 0, panel.width, panel.height, 60)
    panel.show()
    time.sleep(0.05)

"""Two chips with their SYNC pins joined share a clock, so their breathing never drifts apart."""

import time

import board

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.sync import synchronize

i2c = board.I2C()
leader, follower = IS31FL3733(i2c, 0x50), IS31FL3733(i2c, 0x5F)
synchronize(leader, follower)

breaths = Breath(leader), Breath(follower)
for breath in breaths:
    breath.configure(1, rise=0.84, hold=0, fall=0.84, off=0.21)
    breath.fill(1)
for breath in breaths:
    breath.start()

while True:
    time.sleep(1)

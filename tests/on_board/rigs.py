"""Connects a driver to a model that runs beside it, on any interpreter."""

import sys
import time

from is31fl_simulator import hardware, models

ON_MICROPYTHON = sys.implementation.name == "micropython"


def now():
    return time.ticks_us() / 1e6 if ON_MICROPYTHON else time.monotonic()


def rig(name, **options):
    module = "circuitpython_is31fl.is31fl" + name[:4]
    __import__(module)
    model = getattr(models, "IS31FL" + name)(clock=now)
    bus = (hardware.MachineI2C if ON_MICROPYTHON else hardware.I2C)(model)
    return getattr(sys.modules[module], "IS31FL" + name)(bus, **options), model

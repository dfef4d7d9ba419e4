"""Helpers for the scripts here, which run on any interpreter with the models beside them."""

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


def raises(error, text, function, *arguments):
    try:
        function(*arguments)
    except error as found:
        assert text in str(found), str(found)
    else:
        raise AssertionError("no " + error.__name__)


def leds(display):
    return [(x, y) for y in range(display.height) for x in range(display.width)]


def lit(model):
    return [led for led in leds(model) if model.light(*led)]

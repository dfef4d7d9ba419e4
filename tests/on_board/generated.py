"""Compares generated drivers with the full ones. Each argument is LITE_MODULE:FULL_MODULE:CLASS."""

import random
import sys

from checks import leds

from circuitpython_is31fl import draw
from is31fl_simulator import hardware, models


class MicroBit:
    """The micro:bit's ``i2c``."""

    def __init__(self, *chips):
        self._bus = hardware.MachineI2C(*chips)

    def write(self, address, data):
        self._bus.writeto(address, data)

    def read(self, address, count):
        return self._bus.readfrom(address, count)


class Asking(hardware.MachineI2C):
    """A bus that adds the chips that a generated driver says it has."""

    def expect(self, kind, *chips):
        for index in range(0, len(chips), 2):
            model = getattr(models, "IS31FL" + chips[index])(chips[index + 1])
            self.models[model.address] = model


def fresh(chips):
    twins = [type(chip)(chip.address) for chip in chips]
    for twin in twins:
        twin.forgets_on_waking = True
    return twins


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (TypeError, ValueError) as error:
        return type(error)


def same_light(ours, theirs):
    for our, their in zip(ours, theirs):
        slack = 1.01 / 255 if isinstance(our, models.IS31FL3731) else 0
        assert (our.width, our.height, our.hazards) == (their.width, their.height, [])
        assert getattr(our, "deghost", 0) == getattr(their, "deghost", 0)
        for x, y in leds(our):
            assert abs(our.light(x, y) - their.light(x, y)) <= slack, (x, y)


def compare(lite_class, make_full, bus, steps=30):
    asking = Asking()
    lite_class(asking)
    ours, theirs = fresh(asking.models.values()), fresh(asking.models.values())
    lite, full = lite_class(bus(*ours)), make_full(hardware.MachineI2C(*theirs))
    assert (lite.width, lite.height) == (full.width, full.height)
    white = 0xFFFFFF if outcome(full.pixel, 0, 0, 256) is None else 255
    full.fill(0)
    for step in range(steps):
        value = random.getrandbits(24) & white
        odd = -1, white + 1, 0.5, 0.0, 0, "red", (1, 2), (1, 2, 3), [9, 8, 7], (1, 2, 256), 1
        odd += False, True, b"abc"
        x, y = random.randint(-7, full.width), random.randint(-2, full.height)
        calls = [("pixel", x, y, value), ("pixel", x, y), ("pixel", 0, 0, odd[step % len(odd)])]
        if step % 4 == 1:
            calls += [("fill", None), ("fill", odd[step % len(odd)] if step % 8 == 1 else value)]
        if step % 10 == 0:
            calls += [("pixel",) + at + (random.getrandbits(24) & white,) for at in leds(full)]
        for call in calls + [("show",)] * (step % 3 > 0):
            results = [outcome(getattr(each, call[0]), *call[1:]) for each in (lite, full)]
            assert results[0] == results[1], (call, results)
        if hasattr(lite, "text"):
            lite.text("A~ g\x7fz" * 3, x, y, value)
            draw.text(full, "A~ g\x7fz" * 3, x, y, value)
        if step % 3 == 0:
            level = (1, 0.001, 0, 2, "1", random.random())[step // 3 % 6]
            results = [outcome(setattr, each, "brightness", level) for each in (lite, full)]
            assert results[0] == results[1], level
        assert lite.brightness == full.brightness
        if step % 3 != 2:
            same_light(ours, theirs)
    assert [lite.pixel(*at) for at in leds(full)] == [full.pixel(*at) for at in leds(full)]


def main(arguments):
    buses = hardware.I2C, hardware.MachineI2C, MicroBit
    for seed, argument in enumerate(arguments):
        random.seed(seed)
        lite, full, name = argument.split(":")
        __import__(full)
        compare(getattr(__import__(lite), name), getattr(sys.modules[full], name), buses[seed % 3])
    print("passed", len(arguments))


if __name__ == "__main__":
    main(sys.argv[1:])

"""Through real Blinka, PureIO and I2CDevice. Only the Linux device file is replaced."""

import sys

import pytest

import datasheet
from bench import A_PI, run

PROGRAM = """
import importlib, sys, time
import datasheet
from is31fl_simulator import models
from linux import connect, install_gpio_packages

name = sys.argv[1]
model = getattr(models, name)(clock=time.monotonic)
connect({1: [model]})
install_gpio_packages()

import board, busio
from circuitpython_is31fl.faults import find_faults

i2c = board.I2C()
assert type(i2c) is busio.I2C and "generic_linux" in type(i2c._i2c).__module__
Chip = getattr(importlib.import_module("circuitpython_is31fl." + name[:10].lower()), name)
try:
    Chip(i2c, 0x11)
except ValueError as error:
    print(error)

chip = Chip(i2c)
frame = bytes(index % 255 + 1 for index in range(chip.width * chip.height))
chip.image(frame)
model.cut_after(20, lose_power=True)
try:
    chip.show()
except OSError:
    print("cut")
chip.show()
leds = [(x, y) for y in range(chip.height) for x in range(chip.width)]
assert bytes(model.pwm(*led) for led in leds) == frame and all(model.light(*led) for led in leds)
if datasheet.CHIPS[name[6:]].fault_current:
    model.open_leds.add((3, 4))
    assert find_faults(chip).open == [(3, 4)]
assert i2c.try_lock()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Blinka's Linux bus needs Linux")
@pytest.mark.parametrize("name", datasheet.chips_with(lambda row: row.pwm and not row.is_revision))
def test_on_a_raspberry_pi(name):
    result = run(
        sys.executable,
        "-c",
        PROGRAM,
        f"IS31FL{name}",
        **A_PI,
    )
    assert f"No IS31FL{name} answers at 0x11" in result.stdout and "cut" in result.stdout

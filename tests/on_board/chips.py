"""Draws on every chip and changes its settings, on any interpreter."""

from checks import leds, lit, raises
from rigs import rig

from is31fl_simulator import models
from is31fl_simulator.hardware import DigitalInOut, MachineI2C, Pin

for name in [name[6:] for name in models.__all__ if name.startswith("IS31FL")]:
    if name == "3730":  # Its LEDs have no levels, so it is tried at the end.
        continue
    chip, model = rig(name)
    frame = bytes(index % 255 + 1 for index in range(chip.width * chip.height))
    chip.image(frame)
    model.cut_after(30, KeyboardInterrupt(), lose_power=True)
    raises(KeyboardInterrupt, "", chip.show)
    chip.show()
    assert bytes(model.pwm(*led) for led in leds(chip)) == frame and len(lit(model)) == len(frame)

    for bad in 256, -1:  # MicroPython's bytearray would wrap these.
        raises(ValueError, "0 to 255", chip.pixel, 0, 0, bad)
        raises(ValueError, "0 to 255", chip.fill, bad)
    raises(TypeError, "", chip.pixel, 0, 0, 1.0)
    raises(TypeError, "integer", chip.fill, 1.0)
    raises(ValueError, "0 to 255", chip.image, [300] * len(frame))
    raises(ValueError, "not 3", chip.image, b"abc")
    assert chip[0, 0] == 1 and chip[-1, 0] is None

    chip.image(memoryview(frame))
    chip.deghost, chip.brightness = False, 0.25
    with chip:
        chip.fill(0)
        chip[7, 3] = 255
        chip.show()
        assert lit(model) == [(7, 3)] and 0.24 < model.light(7, 3) < 0.26
    assert not model.running

chip, model = rig("3737")
raises(AttributeError, "IS31FL3737 has no pwm_frequency", setattr, chip, "pwm_frequency", 8400)
raises(ValueError, "0x50, 0x55", type(chip), MachineI2C())
model.enter_test_mode()
chip.leave_test_mode()
chip.led_enabled(6, 11, False)
assert not model.in_test_mode and model.register(0, 0x17) == 0x3E

for pin in Pin(), DigitalInOut():
    model = models.IS31FL3737()
    pin.wire_to_sdb(model)
    chip = type(chip)(MachineI2C(model), shutdown_pin=pin)
    chip.hardware_shutdown = True
    assert not model.sdb

chip, model = rig("3745", rows=6)
chip.spread_spectrum, chip.spread_period, chip.rolloff_current, chip.rows = 15, 820e-6, 0.55, 4
chip.fill_scaling((255, 200, 100))
chip.fill_scaling(90)
chip.scaling(1, 0, 3)
assert [model.register(2, at) for at in (0x00, 0x24, 0x25)] == [0x71, 0x02, 0x16]
assert (model.scaling(1, 0), model.scaling(2, 0)) == (3, 90)

chip, model = rig("3717", rows=9)
chip.pwm_frequency = 256000
raises(ValueError, "destroy", setattr, chip, "deghost", (7, 7))
assert model.register(None, 0xA0) == 0x09
chip, model = rig("3730", rows=7, matrices=2)
chip[17, 6] = 1
chip.show()
chip.follow_audio(-6)
assert model.pwm(17, 6) and model.register(None, 0x00) == 0x1D
print("passed")

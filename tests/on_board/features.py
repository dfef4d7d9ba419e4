"""Uses each of the chips' features, on any interpreter."""

import time

from checks import lit, raises
from rigs import rig

from circuitpython_is31fl import health
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.gamma import GAMMA_32
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize

for name in "3745", "3717", "3737B":
    chip, model = rig(name, brightness=1)
    model.open_leds.add((7, 2))
    faults = find_faults(chip)
    assert (faults.open, faults.short) == ([(7, 2)], [])
    model.open_leds.clear()
    power = Power(chip, 10000, limit=100)
    chip.fill(GAMMA_32[-1])
    chip.show()
    assert 90 < power.milliamps <= 100 and abs(model.milliamps(10000) - power.milliamps) < 0.1

chip.reset()
chip.pwm_frequency = 26700
breath, interrupts = Breath(chip), Interrupts(chip)
raises(ValueError, "from 0.07 to 8.96 seconds", breath.configure, 1, 100)
assert abs(breath.configure(1, 0.06, 0, 0.07, 0.07, 1, end_lit=True)[0] - 0.07) < 0.001
breath.pixel(3, 4, 1)
breath.start()
time.sleep(0.35)
assert breath.finished(1) and interrupts.on_breath and interrupts.take("breath1")
assert lit(model) == [(3, 4)]
assert health.check(chip) and health.check(chip)
model.lose_power()
assert not health.check(chip) and model.running
synchronize(chip, rig("3745")[0])
assert model.sync == "leader"
raises(TypeError, "IS31FL3717 has no sync", synchronize, chip, rig("3717")[0])

chip, model = rig("3731")
frames = Frames(chip)
chip[2, 2] = 9
frames.flip()
frames.blink(0, 0, True)
assert model.frame == 1 and lit(model) == [(2, 2)]
frames.play(0.011, first=2, count=2, loops=1)
time.sleep(0.05)
assert frames.finished and frames.position == 4
frames.fade = 0.416, 0.056, 0.052
assert model.register(11, 0x08) == 0x41
print("passed")

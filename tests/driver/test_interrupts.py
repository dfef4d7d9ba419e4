"""The INTB pin and the status flags."""

import pytest

from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.interrupts import Interrupts

from bench import breathing_rig, rig, writes


@pytest.mark.parametrize(
    "name, bits",
    [
        ("3737", {"on_open": 0x01, "on_short": 0x03, "on_breath": 0x07, "auto_clear": 0x0F}),
        ("3741", {"auto_clear": 0x10, "on_short": 0x12, "on_open": 0x13}),
    ],
)
def test_interrupt_mask(name, bits):
    chip, model = rig(name)
    interrupts = Interrupts(chip)
    for setting, mask in bits.items():
        assert getattr(interrupts, setting) is False
        setattr(interrupts, setting, True)
        assert [data for _, data in writes(model)] == [f"f0 {mask:02x}"]
    model.lose_power()
    chip.restore()
    interrupts.on_open = False
    assert model.register(None, 0xF0) == mask - 1


def test_the_3741_has_no_breath_interrupt():
    interrupts = Interrupts(rig("3741")[0])
    with pytest.raises(AttributeError, match="IS31FL3741 has no auto breath"):
        interrupts.on_breath = True
    with pytest.raises(ValueError, match="IS31FL3741 must be one of 'open', 'short', not"):
        interrupts.take("breath1")


@pytest.mark.parametrize("name", ["3733", "3741"])
def test_taking_one_event_loses_no_other(name):
    chip, model = rig(name)
    interrupts = Interrupts(chip)
    interrupts.on_open = interrupts.on_short = True
    model.open_leds.add((0, 0))
    model.shorted_leds.add((1, 0))
    find_faults(chip)
    assert model.interrupt
    assert interrupts.take("open") and not model.interrupt
    assert [interrupts.take(event) for event in ("open", "short", "short")] == [False, True, False]


def test_finished_and_take_do_not_rob_each_other(clock):
    chip, _, breath = breathing_rig(loops=1)
    breath.configure(3, loops=1)
    clock.advance(5)
    assert breath.finished(3)
    assert Interrupts(chip).take("breath1") and Interrupts(chip).take("breath3")
    assert breath.finished(1)


def test_auto_clear_releases_the_pin_after_8_ms(clock):
    chip, model, _ = breathing_rig(loops=1)
    Interrupts(chip).auto_clear = True
    clock.advance(2.1 + 0.007)
    assert model.interrupt
    clock.advance(0.002)
    assert not model.interrupt

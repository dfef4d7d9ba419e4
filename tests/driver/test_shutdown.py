"""Software shutdown, deinit, and the SDB pin."""

import pytest

from is31fl_simulator.hardware import I2C, DigitalInOut, Pin

import datasheet
from bench import (
    ALL_CHIPS,
    driver_class,
    left_running,
    lit,
    model_of,
    positions,
    rig,
    writes,
)

each_chip = pytest.mark.parametrize("name", ALL_CHIPS)


@each_chip
def test_software_shutdown_keeps_the_picture(name):
    chip, model = rig(name)
    chip.fill(255)
    chip.show()
    chip.enabled = False
    assert not chip.enabled and lit(model) == set()
    chip.enabled = True
    assert lit(model) == set(positions(chip))


@each_chip
def test_with_blanks_and_shuts_down_and_leaves_the_bus(name):
    chip, model = rig(name)
    with chip as entered:
        entered.fill(255)
        entered.show()
    chip.deinit()
    assert not model.running
    assert not any(model.pwm(*led) for led in positions(model))
    assert model.bus.try_lock()


@each_chip
@pytest.mark.parametrize("pin_class", [DigitalInOut, Pin])
def test_hardware_shutdown(name, pin_class):
    model, pin = model_of(name), pin_class()
    pin.wire_to_sdb(model)
    chip = driver_class(name)(I2C(model), shutdown_pin=pin)
    assert model.sdb and not chip.hardware_shutdown
    chip.hardware_shutdown = True
    model.lose_power()
    model.log.clear()
    chip.pixel(2, 2, 255)
    chip.show()
    chip.brightness = 1
    assert chip.hardware_shutdown and not model.sdb and writes(model) == []
    chip.hardware_shutdown = False
    assert lit(model) == {(2, 2)} and model.light(2, 2) == 1
    chip.deinit()
    assert not model.sdb
    chip.reset()
    assert model.running


@pytest.mark.parametrize("name", datasheet.chips_with(lambda row: row.answers_in_shutdown))
def test_raising_sdb_does_not_uncover_an_old_picture(name):
    model, pin = left_running(name), DigitalInOut()
    pin.wire_to_sdb(model)
    pin.value = False
    seen = []
    drive = pin.switch_to_output
    pin.switch_to_output = lambda value: (drive(value), seen.append(lit(model)))
    driver_class(name)(model.bus, shutdown_pin=pin)
    assert seen == [set(), set()] and model.sdb


def test_hardware_shutdown_needs_the_pin():
    with pytest.raises(AttributeError, match="IS31FL3737 has no shutdown_pin"):
        rig("3737")[0].hardware_shutdown = True


def with_pin(name, **model_options):
    model, pin = model_of(name), DigitalInOut()
    pin.wire_to_sdb(model)
    vars(model).update(model_options)
    return driver_class(name)(I2C(model), shutdown_pin=pin, auto_write=True), model


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_a_chip_that_does_not_answer_while_sdb_is_low(name):
    chip, model = with_pin(name, answers_in_shutdown=False)
    chip.pixel(1, 1, 9)
    chip.hardware_shutdown = True
    chip.hardware_shutdown = False
    assert lit(model) == {(1, 1)}


@pytest.mark.parametrize("ending", ["hardware_shutdown", "deinit"])
def test_the_3731s_old_picture_does_not_flash_on_waking(ending):
    chip, model = with_pin("3731")
    chip.fill(255)
    if ending == "deinit":
        chip.deinit()
    else:
        chip.hardware_shutdown = True
    model.sdb = True
    assert not lit(model) and model.hazards == []


def test_the_model_notices_sdb_falling_on_a_running_3731():
    _, model = rig("3731")
    model.sdb = False
    assert "flashes" in model.hazards[0]


def test_hardware_shutdown_works_on_a_dead_bus():
    chip, model = with_pin("3731")
    model.cut_after(0)
    chip.hardware_shutdown = True
    assert not model.sdb

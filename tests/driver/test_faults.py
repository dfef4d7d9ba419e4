"""Open and short detection. The models insist on each chip's preconditions and waits."""

import pytest

from circuitpython_is31fl.faults import find_faults
from is31fl_simulator.hardware import I2C, DigitalInOut

import datasheet
from bench import (
    FAULT_TESTS,
    cost,
    driver_class,
    lit,
    model_of,
    pattern,
    positions,
    rig,
    state,
    writes,
)

each_chip = pytest.mark.parametrize("name", FAULT_TESTS)


def showing(name, **options):
    chip, model = rig(name, **options)
    chip.image(pattern(chip))
    chip.show()
    chip.deghost = (1, 2)
    return chip, model


@each_chip
def test_every_led_can_be_found_open_and_shorted_again_and_again(name):
    chip, model = showing(name)
    leds = positions(chip)
    assert find_faults(chip) == ([], [])
    # Each LED's pattern over these rounds is unique, so a mix-up of any two would show.
    for bit in range(9):
        ones = [led for index, led in enumerate(leds) if index >> bit & 1]
        zeros = [led for led in leds if led not in ones]
        model.open_leds, model.shorted_leds = set(ones), set(zeros)
        faults = find_faults(chip)
        assert (faults.open, faults.short) == (ones, zeros)


@pytest.mark.parametrize(
    "name, led, page, register, byte",
    [
        ("3733", (9, 2), 0, 0x35, 0x02),
        ("3736", (5, 1), 0, 0x33, 0x04),
        ("3737", (6, 11), 0, 0x47, 0x01),
        ("3745", (17, 7), 2, 0x1A, 0x20),
        ("3743A", (6, 10), 2, 0x22, 0x01),
        ("3741", (38, 8), 4, 0x2F, 0x40),
        ("3729", (15, 7), None, 0xC2, 0x80),
        ("3717", (5, 7), None, 0xB1, 0x20),
    ],
)
def test_where_a_short_is_reported(name, led, page, register, byte):
    chip, model = rig(name)
    model.shorted_leds.add(led)
    assert find_faults(chip).short == [led]
    assert model.register(page, register) == byte


@pytest.mark.parametrize(
    "name, page, expected",
    [
        ("3737", 3, ["01 01", "00 01", "00 05"]),
        ("3745", 2, ["01 01", "02 30", "00 31", "00 33", "00 31", "00 35"]),
        ("3741", 4, ["01 01", "00 01", "00 03", "00 01", "00 05"]),
        ("3729", 0, ["a1 0f", "b0 00", "a0 11", "a0 13", "a0 11", "a0 15"]),
        ("3717", 0, ["a1 0f", "a4 00", "a0 11", "b0 01", "b0 21", "b0 02", "b0 22"]),
    ],
)
def test_the_bytes_of_a_test(name, page, expected):
    chip, model = rig(name)
    find_faults(chip)
    singles = [data for at, data in writes(model) if at == page and len(data) == 5]
    assert singles[: len(expected)] == expected


@pytest.mark.parametrize(
    "name, options, frequency",
    [("3737B", {}, 1050), ("3733B", {}, 26700), ("3741", {"rows": 3}, 900)]
    + [("3717", {"rows": 9}, 125), ("3717", {"rows": 1}, 256000)]
    + [("3729", {"rows": 9}, 1000), ("3729", {"rows": 2}, 250)],
)
def test_other_frequencies_and_rows(name, options, frequency):
    chip, model = rig(name, **options)
    chip.pwm_frequency = frequency
    model.open_leds.add(positions(chip)[-1])
    assert find_faults(chip).open == [positions(chip)[-1]]


@each_chip
@pytest.mark.parametrize("enabled", [True, False])
def test_all_is_put_back_and_nothing_flashes(name, enabled):
    chip, model = showing(name)
    chip.enabled = enabled
    if hasattr(chip, "led_enabled"):
        chip.led_enabled(2, 2, False)
    if hasattr(chip, "scaling"):
        chip.scaling(2, 2, 9)
    model.open_leds.add((2, 2))
    before, brightest = state(model), []
    chip.pixel(0, 0, 99)
    model.on_write = lambda: brightest.append(model.light(0, 0))
    assert find_faults(chip).open == [(2, 2)]
    assert state(model) == before and chip[0, 0] == 99
    assert max(brightest) <= datasheet.CHIPS[name].fault_glow + 1e-9


@pytest.mark.parametrize("name", ["3737", "3745", "3717"])
def test_all_is_put_back_when_it_fails_half_way(name):
    chip, model = showing(name)
    before = state(model)
    chip.restore()
    for count in range(cost(model, lambda: find_faults(chip))[0]):
        error = KeyboardInterrupt if count % 2 else OSError
        model.cut_after(count, error(), lose_power=count % 3 == 0)
        with pytest.raises(error):
            find_faults(chip)
        assert state(model) == before, count


def test_refusals():
    with pytest.raises(TypeError, match="IS31FL3731 has no open and short"):
        find_faults(rig("3731")[0])
    model, pin = model_of("3737"), DigitalInOut()
    pin.wire_to_sdb(model)
    chip = driver_class("3737")(I2C(model), shutdown_pin=pin)
    chip.hardware_shutdown = True
    with pytest.raises(RuntimeError, match="hardware_shutdown"):
        find_faults(chip)
    assert not lit(model)


def test_a_chip_that_stays_unplugged_is_put_back_by_the_next_show():
    chip, model = showing("3745")
    before = state(model)
    model.on_write = model.bus.models.clear
    with pytest.raises(OSError):
        find_faults(chip)
    model.on_write = None
    model.bus.models[model.address] = model
    chip.show()
    assert state(model) == before

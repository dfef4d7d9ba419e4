"""Finding a chip, starting it with or without a reset, and resetting it."""

import pytest

from is31fl_simulator.hardware import I2C, DigitalInOut, MachineI2C

import datasheet
from bench import (
    ALL_CHIPS,
    CHIPS,
    CLOCK,
    drawn,
    driver_class,
    left_running,
    lit,
    model_of,
    pattern,
    rig,
    rig_with_a_picture,
    state,
    writes,
)

each_chip = pytest.mark.parametrize("name", ALL_CHIPS)


def watch(model):
    """Return a list that gets the number of lit LEDs after each register that is written."""
    seen = []
    model.on_write = lambda: seen.append(len(lit(model)) if model.running else 0)
    return seen


@each_chip
@pytest.mark.parametrize("bus", [I2C, MachineI2C])
@pytest.mark.parametrize("keeps_page", [False, True])
def test_starts_on_and_blank_at_its_default_address(name, bus, keeps_page):
    model = model_of(name, datasheet.CHIPS[name].address)
    model.reset_keeps_page = keeps_page
    chip = driver_class(name)(bus(model))
    assert model.running and lit(model) == set()
    chip.pixel(1, 2, 255)
    chip.show()
    assert model.light(1, 2) == pytest.approx(datasheet.CHIPS[name].starting_brightness, abs=0.005)


@each_chip
def test_nothing_lights_while_starting_over_an_earlier_program(name):
    model = left_running(name)
    seen = watch(model)
    driver_class(name)(model.bus)
    assert set(seen[datasheet.CHIPS[name].writes_to_select_a_page :]) == {0}


def test_the_3731s_random_frames_never_show():
    model = model_of("3731")
    seen = watch(model)
    driver_class("3731")(I2C(model))
    assert set(seen) == {0}


@each_chip
def test_registers_after_construction(name):
    _, model = rig(name)
    for page, registers in datasheet.CHIPS[name].start_up.items():
        assert {register: model.register(page, register) for register in registers} == registers


@pytest.mark.parametrize("bus", [I2C, MachineI2C])
def test_no_answer_says_where_to_look(bus):
    with pytest.raises(ValueError, match="IS31FL3737.*0x51.*0x50, 0x55, 0x5a, 0x5f.*pull-ups.*SDB"):
        driver_class("3737")(bus(model_of("3737")), 0x51)


class Eeprom:
    def __init__(self, address):
        self.address = address
        self.written = []

    def write(self, data):
        self.written += data[1:]

    def read(self, count):
        return b"\xff" * count


@pytest.mark.parametrize("name", datasheet.chips_with(lambda row: row.identifiable))
def test_another_device_is_found_by_reading_alone(name):
    other = Eeprom(datasheet.CHIPS[name].address)
    with pytest.raises(RuntimeError, match=f"not an IS31FL{name}.*probe=False"):
        driver_class(name)(I2C(other))
    assert other.written == []
    driver_class(name)(I2C(other), probe=False)
    assert other.written


@pytest.mark.parametrize("name", ["3737", "3745"])
def test_a_chip_left_unlocked_is_still_recognised(name):
    model = model_of(name)
    model.write(b"\xfe\xc5")
    driver_class(name)(I2C(model))
    assert model.running


def test_a_held_lock_is_an_error_within_a_second_and_stays_held(clock):
    chip, model = rig("3737")
    chip.fill(1)
    model.bus.try_lock()
    for call in chip.show, lambda: driver_class("3737")(model.bus):
        start = clock.now
        with pytest.raises(RuntimeError, match="unlock"):
            call()
        assert clock.now - start == pytest.approx(1, abs=0.1)
        assert model.bus.locked
    model.bus.unlock()
    chip.show()
    assert len(lit(model)) == 144


@pytest.mark.parametrize(
    "options, error",
    [
        ({"address": 0xA0}, ValueError),
        ({"brightness": 2}, ValueError),
        ({"brightness": "1"}, TypeError),
        ({"rows": 0}, ValueError),
        ({"rows": 9}, ValueError),
        ({"rows": 2.0}, TypeError),
        ({"shutdown_pin": "D5"}, TypeError),
    ],
)
def test_a_bad_argument_is_refused_before_any_traffic(options, error):
    model = model_of("3745")
    with pytest.raises(error, match=next(iter(options))):
        driver_class("3745")(I2C(model), **options)
    assert model.byte_count == 0


def test_something_that_is_no_bus():
    with pytest.raises(TypeError, match="busio.I2C or a machine.I2C"):
        driver_class("3737")(lambda: None)


def test_a_short_count_from_machine_i2c_is_an_error():
    bus = MachineI2C(model_of("3737"))
    chip = driver_class("3737")(bus)
    bus.writeto = lambda address, data: len(data) - 1
    with pytest.raises(OSError):
        chip.brightness = 1


@pytest.mark.parametrize("name", CHIPS)
def test_reset_returns_to_the_state_after_construction(name):
    chip, model = rig(name, brightness=0.25)
    fresh = state(model)
    chip.fill(9)
    chip.show()
    chip.auto_write, chip.brightness, chip.deghost, chip.enabled = True, 1, False, False
    if hasattr(chip, "rows"):
        chip.rows = 2
    if hasattr(chip, "led_enabled"):
        chip.led_enabled(0, 0, False)
    if hasattr(chip, "scaling"):
        chip.fill_scaling(0)
    chip.reset()
    assert state(model) == fresh
    assert (chip.auto_write, chip.deghost, drawn(chip)) == (False, True, {})
    chip.fill(255)
    chip.show()
    assert model.light(0, 0) == pytest.approx(0.25, abs=0.005)


@each_chip
def test_restore_brings_back_the_frame_last_shown(name):
    chip, model = rig(name)
    chip.image(pattern(chip))
    chip.show()
    before = state(model)
    chip.fill(3)
    model.lose_power()
    chip.restore()
    assert state(model) == before
    assert chip[0, 0] == 3


@pytest.mark.parametrize("bus", [I2C, MachineI2C])
@pytest.mark.parametrize("name", ALL_CHIPS)
def test_no_answer_says_which_chips_could_be_there(name, bus):
    for address in model_of(name).ADDRESSES:
        with pytest.raises(ValueError, match=f"{hex(address)}, which could be [^.]*{name[:4]}"):
            driver_class("3737")(bus(model_of(name, address)), 0x11)


def test_no_answer_on_an_empty_bus_and_on_a_deinitialised_one():
    bus = I2C()
    with pytest.raises(ValueError, match="Nothing else on this bus answers"):
        driver_class("3737")(bus)
    assert not bus.locked

    def deinitialised(*_, **__):
        raise ValueError("Object has been deinitialized and can no longer be used.")

    for method in "writeto", "try_lock":
        setattr(bus, method, deinitialised)
        with pytest.raises(ValueError, match="^Object has been deinit"):
            driver_class("3737")(bus)


def test_a_port_expander_is_told_of_the_byte_that_it_latched():
    class Pcf8574:
        address, pins = 0x20, 0xFF

        def write(self, data):
            self.pins = data[-1] if data else self.pins

        def read(self, count):
            return bytes((self.pins,)) * count

    for name in "3743A", "3745":
        expander = Pcf8574()
        with pytest.raises(RuntimeError) as caught:
            driver_class(name)(I2C(expander))
        assert f"sent one byte, {hex(expander.pins)}" in str(caught.value)


def test_a_build_without_descriptors_is_sent_to_lite(monkeypatch):
    monkeypatch.delattr("circuitpython_is31fl._core.machine_i2c._Descriptor.__get__")
    with pytest.raises(RuntimeError, match="no descriptors.*lite"):
        driver_class("3737")(MachineI2C(model_of("3737")))


@pytest.mark.parametrize("name", CHIPS)
@pytest.mark.parametrize("with_pin", [False, True])
def test_reset_false_keeps_the_picture_until_the_first_show(name, with_pin):
    earlier, model = rig_with_a_picture(name)
    earlier.deghost = False
    before, pin = state(model), DigitalInOut() if with_pin else None
    if pin:
        pin.wire_to_sdb(model)
    model.log.clear()
    chip = driver_class(name)(model.bus, reset=False, shutdown_pin=pin)
    assert writes(model) == [] and state(model) == before
    dark = []
    model.on_write = lambda: dark.append(not model.light(3, 3))
    chip.image(pattern(chip))
    chip.show()
    assert state(model) == state(rig_with_a_picture(name)[1]) and not any(dark)


@pytest.mark.parametrize("name", CHIPS)
def test_reset_false_on_a_chip_that_was_just_powered(name):
    model = model_of(name)
    chip = driver_class(name)(I2C(model), reset=False)
    chip.deghost = True
    assert state(model) == state(rig(name)[1])


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_a_chip_gets_ten_milliseconds_after_its_reset(name):
    chip, model = rig(name)
    times, write = [], model.write
    model.write = lambda data: (times.append(CLOCK()), write(data))
    chip.reset()
    # The reset takes a page select and one more write at most, and all else comes after it.
    assert times[-1] - times[0] == pytest.approx(0.01) and 1 <= times.count(times[0]) <= 3

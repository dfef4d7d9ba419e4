"""health.check, which finds and repairs a loss of power."""

import pytest

from circuitpython_is31fl import health
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power
from is31fl_simulator.hardware import I2C, DigitalInOut

import datasheet
from bench import (
    ALL_CHIPS,
    CHIPS,
    cost,
    driver_class,
    lit,
    model_of,
    pattern,
    rig,
    rig_with_a_picture,
    state,
    writes,
)

each_chip = pytest.mark.parametrize("name", CHIPS)
READABLE = datasheet.chips_with(lambda row: row.identifiable or row.reads_back)
UNREADABLE = [name for name in CHIPS if name not in READABLE]
LOCKED = datasheet.chips_with(lambda row: row.identifiable)


@pytest.mark.parametrize("name", READABLE)
def test_a_healthy_chip_costs_20_bytes_at_most(name):
    chip, model = rig_with_a_picture(name)
    assert health.check(chip)
    for level in 1, 2:
        chip.fill(level)
        chip.show()
        chip.brightness = 1 / level
        model.log.clear()
        results = []
        assert cost(model, lambda: results.append(health.check(chip)))[0] <= 20  # noqa: B023
        assert results == [True] and writes(model) == []


@pytest.mark.parametrize("name", READABLE)
@pytest.mark.parametrize("then_a_setting", [False, True])
def test_a_power_loss_is_found_and_mended(name, then_a_setting):
    chip, model = rig_with_a_picture(name)
    before = state(model)
    health.check(chip)
    for _ in range(2):
        chip.pixel(0, 0, 9), chip.show(), chip.image(pattern(chip)), chip.show()
        model.lose_power()
        if then_a_setting:  # The setting's page select must not hide the loss.
            chip.deghost = True
        assert not health.check(chip)
        assert state(model) == before and health.check(chip)


@pytest.mark.parametrize("name", UNREADABLE)
def test_a_chip_that_cannot_be_read_is_written_afresh_at_every_check(name):
    chip, model = rig_with_a_picture(name)  # This model refuses any read.
    before = state(model)
    for _ in range(3):
        model.lose_power()
        assert health.check(chip) and state(model) == before


@each_chip
def test_a_loss_before_the_first_check_is_mended(name):
    chip, model = rig_with_a_picture(name)
    before = state(model)
    model.lose_power()
    health.check(chip)
    assert state(model) == before


@each_chip
def test_a_loss_in_shutdown_does_not_outlast_waking(name):
    chip, model = rig_with_a_picture(name)
    before = state(model)
    chip.brightness, chip.enabled = 0, False
    health.check(chip)
    model.lose_power()
    health.check(chip)
    chip.enabled, chip.brightness = True, datasheet.CHIPS[name].starting_brightness
    assert state(model) == before


@pytest.mark.parametrize("name", LOCKED)
def test_a_second_program_that_moved_the_page_is_found(name):
    chip, model = rig_with_a_picture(name)
    health.check(chip)
    model.write(b"\xfe\xc5")
    model.write(b"\xfd\x00")
    assert not health.check(chip) and health.check(chip)


def test_no_check_flickers_or_restarts_breathing(clock):
    chip, model = rig("3733", auto_write=True)
    chip.fill(255)
    Power(chip, 20000, limit=100)
    breath = Breath(chip)
    breath.configure(1)
    breath.pixel(0, 0, 1)
    breath.start()
    clock.advance(0.5)
    seen = {(model.light(0, 0), model.light(1, 0))}
    model.on_write = lambda: seen.add((model.light(0, 0), model.light(1, 0)))
    assert health.check(chip) and health.check(chip)
    assert len(seen) == 1 and min(seen.pop()) > 0


def test_a_check_leaves_the_3731s_finish_flag(clock):
    chip, _ = rig("3731")
    frames = Frames(chip)
    frames.play(0.011, loops=1)
    clock.advance(1)
    assert health.check(chip) and frames.finished


def test_a_panel_checks_every_chip_even_after_one_that_is_gone():
    rigs = [rig_with_a_picture("3733"), rig_with_a_picture("3731")]
    panel = Panel.tiled([[chip for chip, _ in rigs]])
    assert health.check(panel)
    rigs[0][1].cut_after(0)
    rigs[1][1].lose_power()
    with pytest.raises(OSError):
        health.check(panel)
    assert len(lit(rigs[1][1])) == 144
    assert not health.check(panel) and health.check(panel)
    with pytest.raises(TypeError, match="chip or a panel"):
        health.check("sign")


def test_a_chip_in_hardware_shutdown_is_left_alone():
    model = model_of("3731")
    chip = driver_class("3731")(I2C(model), shutdown_pin=DigitalInOut())
    chip.hardware_shutdown = True
    assert cost(model, lambda: health.check(chip)) == (0, 0)


def forgetful(name):
    """Return a driver, and a model whose page lock is cleared by a write to any page."""
    model = model_of(name)
    store = model._store

    def store_and_forget(page, register, value):
        store(page, register, value)
        if page is not None:
            store(None, 0xFE, 0)

    model._store = store_and_forget
    return driver_class(name)(I2C(model)), model


@pytest.mark.parametrize(
    "name, make", [(name, rig) for name in ALL_CHIPS] + [(name, forgetful) for name in LOCKED]
)
def test_a_loop_that_makes_settings_neither_hides_a_loss_nor_fakes_one(name, make):
    chip, model = make(name)

    def loop(level):
        chip.enabled, chip.brightness = True, 0.4
        chip.fill(level)
        chip.show()
        return health.check(chip)

    assert all(map(loop, (253, 254, 255)))
    before = state(model)
    model.lose_power()
    model.forgiven = []  # A real chip does not complain of writes to the wrong page.
    can_tell = datasheet.CHIPS[name].reads_back or (name in LOCKED and make is not forgetful)
    assert [loop(level) for level in (254, 255)] == [not can_tell, True]
    assert state(model) == before

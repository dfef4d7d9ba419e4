"""Staying lit unattended: health.check, a panel's settings, and reset=False."""

import pytest

from circuitpython_is31fl import health
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power
from is31fl_simulator.hardware import I2C, DigitalInOut

from bench import CHIPS, cost, driver_class, lit, model_of, pattern, rig, state, writes

each_chip = pytest.mark.parametrize("name", CHIPS)
UNREADABLE = ["3742A", "3746A"]  # No source says that any of these chips' registers can be read.
READABLE = [name for name in CHIPS if name not in UNREADABLE]
LOCKED = [name for name in READABLE if name not in ("3717", "3729", "3731")]


def showing(name):
    chip, model = rig(name)
    chip.image(pattern(chip))
    chip.show()
    return chip, model


@pytest.mark.parametrize("name", READABLE)
def test_a_healthy_chip_costs_20_bytes_at_most(name):
    chip, model = showing(name)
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
    chip, model = showing(name)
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
    chip, model = showing(name)  # This model refuses any read.
    before = state(model)
    for _ in range(3):
        model.lose_power()
        assert health.check(chip) and state(model) == before


@each_chip
def test_a_loss_before_the_first_check_is_mended(name):
    chip, model = showing(name)
    before = state(model)
    model.lose_power()
    health.check(chip)
    assert state(model) == before


@each_chip
def test_a_loss_in_shutdown_does_not_outlast_waking(name):
    chip, model = showing(name)
    before = state(model)
    chip.brightness, chip.enabled = 0, False
    health.check(chip)
    model.lose_power()
    health.check(chip)
    chip.enabled, chip.brightness = True, 1 if name == "3731" else 0.5
    assert state(model) == before


@pytest.mark.parametrize("name", LOCKED)
def test_a_second_program_that_moved_the_page_is_found(name):
    chip, model = showing(name)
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
    rigs = [showing("3733"), showing("3731")]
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


def test_a_panels_settings_reach_every_chip():
    rigs = [rig("3745"), rig("3743A")]
    panel = Panel.tiled([[chip for chip, _ in rigs]])
    settings = {
        "global_current": 9,
        "deghost": (1, 2),
        "logic_level": 2.4,
        "phase_shift": True,
        "rolloff_current": 0.3,
        "rolloff_temperature": 90,
        "spread_period": 0.0012,
        "spread_spectrum": 5,
        "enabled": False,
    }
    for name, value in settings.items():
        setattr(panel, name, value)
        assert [getattr(display, name) for display in (panel, *panel.chips)] == [value] * 3
    for _, model in rigs:
        assert [model.register(2, at) for at in (1, 2, 0x24, 0x25)] == [9, 0x92, 0x0F, 0x11]
        assert not model.running
    for name in "rows", "sync":
        with pytest.raises(AttributeError, match="panel.chips"):
            setattr(panel, name, 1)
        with pytest.raises(AttributeError, match="panel.chips"):
            getattr(panel, name)


@pytest.mark.parametrize(
    "name, value, error",
    [("global_current", 200, ValueError), ("pwm_frequency", 8400, ValueError)]
    + [("deghost", (7, 7), ValueError), ("hardware_shutdown", True, AttributeError)]
    + [("phase_shift", True, AttributeError)],
)
def test_a_setting_that_one_chip_refuses_reaches_none(name, value, error):
    (first, model), (second, _) = rig("3733B"), rig("3717")
    with pytest.raises(error):
        setattr(Panel.tiled([[first, second]]), name, value)
    assert model.log == []


def test_a_board_is_restored_by_one_call():
    model = model_of("3731")
    panel = ScrollPhatHD(I2C(model), auto_write=True)
    panel.fill(9)
    model.lose_power()
    panel.restore()
    assert len(lit(model)) == 17 * 7


@each_chip
@pytest.mark.parametrize("with_pin", [False, True])
def test_reset_false_keeps_the_picture_until_the_first_show(name, with_pin):
    earlier, model = showing(name)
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
    assert state(model) == state(showing(name)[1]) and not any(dark)


@each_chip
def test_reset_false_on_a_chip_that_was_just_powered(name):
    model = model_of(name)
    chip = driver_class(name)(I2C(model), reset=False)
    chip.deghost = True
    assert state(model) == state(rig(name)[1])

"""Chips that share a clock. No follower may be lit without its leader."""

import itertools

import pytest

from circuitpython_is31fl import health
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.sync import synchronize
from is31fl_simulator.hardware import I2C, DigitalInOut
from is31fl_simulator.models import ProtocolError

from bench import (
    driver_class,
    lit,
    model_of,
    rig,
)


def on_one_line(*names, pins=False):
    """Return lit chips whose SYNC pins are joined."""
    models = [model_of(name) for name in names]
    chips = []
    for name, model in zip(names, models):
        model.sync_line = models
        pin = DigitalInOut() if pins else None
        if pin:
            pin.wire_to_sdb(model)
        chips.append(driver_class(name)(I2C(model), shutdown_pin=pin))
        chips[-1].fill(255)
        chips[-1].show()
    return chips, models


def assert_safe(models, running):
    assert [model.hazards for model in models] == [[]] * len(models)
    assert [model.running for model in models] == [running] * len(models)


def test_the_model_notices_a_follower_without_its_leader():
    (first, second), models = on_one_line("3733", "3745")
    first.sync, second.sync = "leader", "follower"
    assert_safe(models, True)
    first.enabled = False
    assert "no running leader" in models[1].hazards[0]


def test_synchronize_in_any_order_lights_no_follower_alone():
    chips, models = on_one_line("3733", "3745", "3737")
    for order in itertools.permutations(chips):
        synchronize(*order)
        assert_safe(models, True)
    synchronize(chips[1], chips[2])  # The third chip stays on the line.
    assert_safe(models, True)


@pytest.mark.parametrize("names", [("3733", "3745"), ("3745", "3733")])
def test_followers_wait_whenever_their_leader_stops(names):
    (leader, follower), models = on_one_line(*names, pins=True)
    leader.enabled = False
    synchronize(leader, follower)
    assert_safe(models, False)
    with pytest.raises(RuntimeError, match="leader runs"):
        find_faults(follower)
    for name, stop, start in ("enabled", False, True), ("hardware_shutdown", True, False):
        setattr(leader, name, stop)
        follower.restore()
        assert_safe(models, False)
        setattr(leader, name, start)
        assert_safe(models, True)
    leader.reset()
    assert follower.enabled and not models[1].running
    leader.sync = "leader"
    assert_safe(models, True)
    leader.deinit()
    assert_safe(models, False)


@pytest.mark.parametrize("by_hand", [False, True])
@pytest.mark.parametrize("leader", [0, 1])
@pytest.mark.parametrize(
    "upset", ["enabled", "hardware_shutdown", "restore", "check", "show", "deinit"]
)
def test_a_panel_never_lights_a_follower_alone(upset, leader, by_hand):
    chips, models = on_one_line("3733", "3745", pins=True)
    if by_hand:
        chips[leader].sync, chips[1 - leader].sync = "leader", "follower"
    else:
        synchronize(chips[leader], chips[1 - leader])
    panel = Panel.tiled([chips])
    panel.fill(255)
    if upset in ("enabled", "hardware_shutdown"):
        setattr(panel, upset, upset != "enabled")
        assert_safe(models, False)
        setattr(panel, upset, upset == "enabled")
    elif upset == "deinit":
        panel.deinit()
    else:
        models[1 - leader].lose_power()
        models[leader].lose_power()
        if upset == "show":
            panel.fill(9)
            for model in models:
                model.cut_after(0)
            with pytest.raises(OSError):
                panel.show()
        {"restore": panel.restore, "show": panel.show}.get(upset, lambda: health.check(panel))()
    assert_safe(models, upset != "deinit")


@pytest.mark.parametrize("failing", [0, 1])
def test_a_cut_at_any_byte_lights_no_follower_alone(failing):
    for value, count in itertools.product((False, True), range(12)):
        chips, models = on_one_line("3733", "3745")
        synchronize(*chips)
        panel = Panel.tiled([chips])
        panel.enabled = not value
        models[failing].cut_after(count)
        try:
            panel.enabled = value
        except OSError:
            pass
        models[failing].cut_after(10**9)
        panel.enabled = value
        assert_safe(models, value)


def test_a_leader_in_hardware_shutdown_gives_up_its_role_to_a_new_one():
    line = [model_of("3733", 0x50), model_of("3733", 0x51)]
    bus, chips = I2C(*line), []
    for model in line:
        model.sync_line, pin = line, DigitalInOut()
        pin.wire_to_sdb(model)
        chips.append(driver_class("3733")(bus, model.address, shutdown_pin=pin))
    synchronize(chips[0], chips[1])
    chips[0].hardware_shutdown = True
    synchronize(chips[1], chips[0])
    assert [model.sync == "leader" for model in line] == [False, True] and not line[0].sdb
    chips[0].hardware_shutdown = False
    assert [model.sync for model in line] == ["follower", "leader"]
    assert not line[0].hazards and not line[1].hazards


def test_deinit_blanks_a_leader_whose_follower_is_unplugged_and_keeps_its_clock():
    line = [model_of("3733", 0x50), model_of("3733", 0x51)]
    bus = I2C(*line)
    chips = [driver_class("3733")(bus, model.address) for model in line]
    synchronize(*chips)
    wall = Panel.tiled([chips])
    wall.fill(255)
    wall.show()
    del bus.models[0x51]
    with pytest.raises(OSError):
        wall.deinit()
    assert not lit(line[0]) and line[0].running and line[0].sync == "leader"


def test_synchronize_sets_followers_first():
    (first, first_model), (second, second_model) = rig("3733"), rig("3737")
    first_model.sync_line = second_model.sync_line = [first_model, second_model]
    first.sync = "follower"
    assert not first_model.running  # The follower has no clock.
    synchronize(first, second)
    synchronize(second, first)
    assert (first_model.sync, second_model.sync) == ("follower", "leader")
    assert first_model.running
    with pytest.raises(TypeError, match="IS31FL3717 has no sync"):
        synchronize(first, second, rig("3717")[0])
    with pytest.raises(ValueError, match="leader"):
        synchronize(first, first)
    assert second_model.sync == "leader"
    with pytest.raises(ProtocolError, match="two leaders"):
        first.sync = "leader"

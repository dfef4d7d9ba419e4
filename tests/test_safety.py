"""Sequences that could harm or startle, watched at every register write."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import health
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize
from is31fl_simulator.hardware import I2C, DigitalInOut, MachineI2C
from is31fl_simulator.models import ProtocolError

from bench import ALL_CHIPS, BREATHING, CLOCK, cost, driver_class, lit, model_of, rig, writes

BUDGET, OHMS = 60, 10000
TEST_CURRENT = {"3717": 15 / 127, "3729": 15 / 64}  # as a share of the most


def actions_for(name, chip):
    level, frame = st.integers(0, 255) | st.just(255), st.integers(0, 7)

    def call(function, *arguments):
        return st.tuples(st.just(function), *arguments)

    def put(target, setting, values):
        return call(setattr, st.just(target), st.just(setting), values)

    def half(value, second):
        size = len(chip.buffer)
        chip.image(bytes(value * ((2 * index >= size) == second) for index in range(size)))
        chip.show()

    actions = [
        call(half, level, st.booleans()),
        call(lambda value: (chip.fill(value), chip.show()), level),
        put(chip, "brightness", st.floats(0, 1)),
        put(chip, "enabled", st.booleans()),
        call(chip.restore),
        call(chip.reset),
        call(health.check, st.just(chip)),
    ]
    if name == "3731":
        frames = Frames(chip)
        return actions + [
            call(lambda value, n: (chip.fill(value), frames.store(n)), level, frame),
            put(frames, "visible", frame),
            put(frames, "shared_pwm", st.booleans()),
            call(lambda: (frames.play(0.011), CLOCK.advance(0.03))),
            call(frames.stop),
            call(frames.led_enabled, frame, frame, st.booleans(), frame),
        ]
    actions.append(call(find_faults, st.just(chip)))
    if name in BREATHING:
        breath = Breath(chip)
        start = call(lambda: (breath.configure(1, begin="hold", hold=26), breath.start()))
        actions += [start, call(breath.fill, st.integers(0, 1)), call(breath.stop)]
        actions.append(call(chip.led_enabled, frame, frame, st.booleans()))
    else:
        actions.append(put(chip, "rows", st.integers(1, 8)))
    if hasattr(chip, "scaling"):
        actions.append(call(chip.fill_scaling, level))
    return actions


@pytest.mark.parametrize("name", ["3737", "3745", "3717", "3729", "3731"])
@given(data=st.data())
def test_the_limit_is_exceeded_only_as_the_manual_says(name, data):
    chip, model = rig(name, brightness=1)
    actions = st.one_of(actions_for(name, chip))
    Power(chip, OHMS, limit=BUDGET)
    write, excesses = model.write, []
    mixed = testing = False

    def watch():
        # A table of 0s for a frame that is not on show cannot add to the current.
        if name == "3731" and model.page not in (0, 11, model.frame):
            return
        milliamps = model.milliamps(OHMS)
        if milliamps > (2 if mixed else 1) * BUDGET + 0.001:
            glow = max(model.light(x, y) for x in range(8) for y in range(8))
            if not (testing and glow <= TEST_CURRENT.get(name, 1 / 255) + 1e-9):
                excesses.append(milliamps)

    def watched_write(burst):
        # Half of a table may be old and half new, also after a cut until the next call.
        nonlocal mixed
        mixed = mixed or len(burst) > 13
        model.on_write = None if len(burst) > 13 else watch
        try:
            write(burst)
        finally:
            watch()
        mixed = mixed and cut_short

    model.write = watched_write
    cut_short = False
    cuts = st.just(10**9) | st.integers(0, 12) | st.integers(0, 600)
    for (function, *arguments), count, power in data.draw(
        st.lists(st.tuples(actions, cuts, st.booleans()), min_size=2, max_size=6)
    ):
        testing = testing or function is find_faults
        model.cut_after(count, lose_power=power)
        try:
            function(*arguments)
            cut_short = testing = mixed = False
        except OSError:
            cut_short = True
    assert excesses == []


@pytest.mark.parametrize("name", ["3733", "3741", "3745"])
def test_a_fault_test_after_a_bus_error_keeps_to_the_limit(name):
    chip, model = rig(name, brightness=1)
    Power(chip, OHMS, limit=BUDGET)
    chip.pixel(0, 0, 255)
    model.cut_after(0)
    with pytest.raises(OSError):
        chip.show()
    peaks = []
    model.on_write = lambda: peaks.append(model.milliamps(OHMS))
    find_faults(chip)
    assert max(peaks) <= BUDGET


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


@pytest.mark.parametrize("play", [lambda frames: frames.play(0.1), Frames.play_audio])
def test_audio_modulation_rests_while_the_3731_plays(play):
    chip, model = rig("3731")
    frames = Frames(chip)
    frames.audio_modulation = True
    play(frames)
    frames.audio_modulation = True
    chip.restore()
    assert model.register(11, 0x06) == 0 and not frames.audio_modulation
    model.cut_after(0)
    with pytest.raises(OSError):
        frames.stop()
    chip.show()
    assert model.register(11, 0x06) == 1 and frames.audio_modulation
    with pytest.raises(ProtocolError, match="picture mode"):
        model.write(b"\xfd\x0b"), model.write(b"\x00\x08")


def test_shared_pwm_animates_through_each_frames_switches(clock):
    chip, model = rig("3731", auto_write=True)
    frames = Frames(chip)
    chip.fill(200)
    chip.led_enabled(9, 0, False)
    frames.shared_pwm = True
    model.log.clear()
    frames.led_enabled(1, 0, False, frame=1)
    assert writes(model) == [(1, "00 fd fd" + " ff" * 16)]
    assert [frames.led_enabled(1, 0, frame=n) for n in (0, 1)] == [True, False]
    model.lose_power()
    chip.restore()
    frames.play(0.11, count=2)
    seen = []
    for _ in range(2):
        clock.advance(0.06)
        seen.append(len(lit(model)))
    assert seen == [143, 142]


def test_a_status_poll_does_not_go_over_the_frame(monkeypatch):
    chip, model = rig("3733")
    Power(chip, OHMS, limit=BUDGET)
    breath = Breath(chip)
    monkeypatch.delattr("circuitpython_is31fl.power._Demand")
    assert cost(model, lambda: breath.finished(1)) == (4, 2)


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

"""Timers, threads and signals in particular cases. test_interruptions.py tries every line."""

import signal
import sys
import threading
import time

import pytest

from circuitpython_is31fl import health, lite
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize
from is31fl_simulator.hardware import I2C, DigitalInOut, MachineI2C

import scenarios
from bench import (
    CHIPS,
    CLOCK,
    ROOT,
    cost,
    driver_class,
    during_show,
    levels,
    lit,
    model_of,
    pattern,
    positions,
    rig,
    run,
)
from interrupting import Stage, tracing

SETTINGS = {
    "brightness": 1.0,
    "global_current": 17,
    "enabled": False,
    "deghost": (1, 2),
    "pwm_frequency": 4200,
    "hardware_shutdown": True,
}


@pytest.mark.parametrize("chips", [0, 1, 2], ids=["chip", "panel of one", "panel of two"])
@pytest.mark.parametrize("name", SETTINGS)
def test_a_timer_reads_back_the_setting_that_it_has_just_made(name, chips):
    rigs = [rig("3737B", shutdown_pin=DigitalInOut()) for _ in range(chips or 1)]
    display = Panel.tiled([[chip for chip, _ in rigs]]) if chips else rigs[0][0]

    def timer():
        setattr(display, name, SETTINGS[name])
        assert getattr(display, name) == SETTINGS[name]

    during_show(display, rigs[0][1], timer)
    assert [getattr(chip, name) for chip, _ in rigs] == [SETTINGS[name]] * len(rigs)


@pytest.mark.parametrize("on_a_panel", [False, True])
def test_a_timers_steps_of_brightness_add_up(on_a_panel):
    chip, model = rig("3733", brightness=0)
    display = Panel.tiled([[chip]]) if on_a_panel else chip

    def timer():
        for _ in range(3):
            display.brightness += 0.2

    during_show(display, model, timer)
    assert chip.global_current == 153


def test_a_timer_reads_back_rotation_gamma_a_limit_and_breath_times():
    chip, model = rig("3737")
    panel, power, breath = Panel.tiled([[chip]]), Power(chip, 20000), Breath(chip)

    def timer():
        panel.rotation, panel.gamma, power.limit = 180, 2.0, 40
        assert (panel.rotation, panel.gamma, power.limit) == (180, 2.0, 40)
        assert breath.configure(1, 0.42, 0, 1.68, 0) == pytest.approx((0.42, 0, 1.68, 0))

    during_show(panel, model, timer)


def test_with_ends_dark_while_another_thread_is_in_show():
    (chip, model), sending = rig("3733"), threading.Event()

    def slow_transfer():
        model.on_write = None
        sending.set()
        time.sleep(0.1)

    thread = threading.Thread(target=chip.show)
    with chip:
        model.on_write = slow_transfer
        chip.fill(255)
        thread.start()
        sending.wait()
    assert not model.running and not lit(model)
    thread.join()


each_chip = pytest.mark.parametrize("name", CHIPS)


@each_chip
@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("auto_write", [False, True])
def test_what_a_timer_draws_in_mid_transfer_is_not_lost(name, wrapped, auto_write):
    model = model_of(name)
    chip = driver_class(name)(MachineI2C(model))
    display = Panel.tiled([[chip]]) if wrapped else chip
    display.fill(1)
    display.auto_write = auto_write
    places = positions(display)[::-5]

    def timer():
        if places:
            display.pixel(*places.pop(), 200)

    model.on_write = timer
    display.show()
    model.on_write = None
    if not auto_write:
        display.show()
    assert 200 in display.buffer and levels(model) == display.buffer


def test_a_setting_from_a_timer_waits_for_the_transfer_under_way():
    model = model_of("3733")
    chip = driver_class("3733")(MachineI2C(model))
    chip.image(pattern(chip))

    def timer():
        model.on_write = None
        chip.brightness = 1

    model.on_write = timer
    chip.show()
    assert levels(model) == pattern(chip) and model.register(3, 0x01) == 255


def test_busy_threads_share_a_bus(monkeypatch):
    monkeypatch.setattr("circuitpython_is31fl._core.bus_locks.time", time)
    order = []

    class Wire(I2C):
        def writeto(self, address, buffer, **span):
            time.sleep(0.002)
            order.append(address)
            super().writeto(address, buffer, **span)

    def fade(chip):
        for level in range(1, 41):
            chip.fill(level)
            chip.show()

    bus = Wire(model_of("3733", 0x50), model_of("3733", 0x53))
    chips = [driver_class("3733")(bus, address) for address in bus.models]
    threads = [threading.Thread(target=fade, args=(chip,)) for chip in chips]
    order.clear()
    for step in threading.Thread.start, threading.Thread.join:
        for thread in threads:
            step(thread)
    assert [model.pwm(15, 11) for model in bus.models.values()] == [40, 40]
    assert sum(a != b for a, b in zip(order, order[1:])) >= 4  # The threads took turns.


@pytest.mark.parametrize(
    "scenario, feature, ask",
    [
        (scenarios.faults, lambda chip: chip, find_faults),
        (scenarios.breathing, Breath, lambda breath: breath.finished(1)),
        (scenarios.breathing, Interrupts, lambda interrupts: interrupts.take("open")),
        (scenarios.stored_frames, Frames, lambda frames: frames.position),
        (scenarios.stored_frames, Frames, lambda frames: frames.finished),
    ],
)
def test_a_call_that_needs_an_answer_from_a_busy_chip_says_so(scenario, feature, ask):
    stage, errors = Stage(scenario), []
    chip, (model,) = stage.display, stage.models
    asked = feature(chip)

    def timer():
        model.on_write = None
        with pytest.raises(RuntimeError, match="is busy: .* needs an answer") as caught:
            ask(asked)
        errors.append(caught)
        assert health.check(chip)

    model.on_write = timer
    chip.fill(9)
    chip.show()
    assert errors and cost(model, chip.show) == (0, 0)
    ask(asked)


def test_a_timer_can_store_a_frame_while_its_panel_is_being_shown():
    chip, model = rig("3731")
    panel = Panel.tiled([[chip]], rotation=180)
    frames = Frames(panel)
    panel[0, 0] = 9

    def timer():
        model.on_write = None
        panel[1, 0] = 77
        frames.store(4)
        panel[1, 0] = 0

    model.on_write = timer
    panel.show()
    assert lit(model) == {(15, 8)}
    frames.visible = 4
    assert (model.pwm(15, 8), model.pwm(14, 8)) == (9, 77)


@pytest.mark.parametrize(
    "change, expected",
    [
        (lambda chip: setattr(chip, "brightness", 0.2), 3),
        (lambda chip: chip.led_enabled(0, 0, False), 26),
    ],
)
def test_a_setting_that_had_to_wait_costs_its_own_bytes(change, expected):
    chip, model = rig("3737", brightness=1)
    scenarios.start_breathing(chip)
    CLOCK.advance(26.5)
    before = model.light(2, 0) / chip.brightness

    def timer():
        model.on_write = None
        change(chip)

    model.on_write = timer
    chip[5, 5] = 9
    # Two pages are selected, and the pixel takes three bytes.
    assert cost(model, chip.show)[0] == 6 + 3 + 6 + expected
    assert 0 < model.light(2, 0) / chip.brightness == pytest.approx(before)


def test_a_second_thread_waits_for_the_chip():
    model = model_of("3733")
    chip = driver_class("3733")(MachineI2C(model))

    def other():
        chip.pixel(5, 5, 200)
        chip.show()
        chip.enabled = False

    thread = threading.Thread(target=other)

    def switch_threads():
        model.on_write, before = None, model.byte_count
        thread.start()
        thread.join(0.1)
        assert thread.is_alive() and model.byte_count == before

    model.on_write = switch_threads
    chip.brightness = 1
    thread.join()
    assert model.pwm(5, 5) == 200 and not model.running


def test_a_thread_waits_for_a_follower_while_its_leader_is_busy():
    # Each chip has its own bus, so that only the chips' lock can make the thread wait.
    (leader, leaders_model), (follower, followers_model) = rig("3733"), rig("3733")
    synchronize(leader, follower)
    follower.pixel(5, 5, 200)
    thread = threading.Thread(target=follower.show)

    def switch_threads():
        leaders_model.on_write = None
        thread.start()
        thread.join(0.1)
        assert thread.is_alive() and followers_model.pwm(5, 5) == 0

    leaders_model.on_write = switch_threads
    leader.brightness = 0.25
    thread.join()
    assert followers_model.pwm(5, 5) == 200


@pytest.mark.parametrize("bus", [I2C, MachineI2C])
def test_ctrl_c_leaves_a_lite_drivers_bus_free(bus):
    model = model_of("3737")
    i2c = bus(model)
    chip, lines = lite.IS31FL3737(i2c), []
    with tracing(lines.append):
        chip.show()
    for step in range(len(lines)):
        left = iter(range(step))

        def ctrl_c(frame, left=left):
            if next(left, None) is None:
                raise KeyboardInterrupt

        chip.pixel(1, 1, step + 1)
        with pytest.raises(KeyboardInterrupt), tracing(ctrl_c):
            chip.show()
        assert not getattr(i2c, "locked", False)
        chip.show()
        assert model.pwm(1, 1) == step + 1


SIGTERM_RECIPE = """
import random, signal, sys, time
from circuitpython_is31fl.is31fl3717 import IS31FL3717
from is31fl_simulator import hardware, models

time.sleep = lambda seconds: None
signal.signal(signal.SIGALRM, lambda *_: sys.exit())
random.seed(1)
for run in range(400):
    model = models.IS31FL3717()
    bus = hardware.I2C(model)
    try:
        with IS31FL3717(bus, auto_write=True) as chip:
            signal.setitimer(signal.ITIMER_REAL, random.uniform(0.0001, 0.001))
            while True:
                chip[0, 0] ^= 255
    except SystemExit:
        assert not bus.locked and not model.running
print(run + 1)
"""


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs real signals")
@pytest.mark.skipif(sys.version_info < (3, 11), reason="a signal can land within any line there")
def test_real_signals_leave_the_bus_free_and_the_leds_dark():
    assert run(sys.executable, "-c", SIGTERM_RECIPE, PYTHONPATH=ROOT).stdout == "400\n"


def test_a_timers_setting_is_kept_when_the_interrupted_call_then_fails():
    chip, model = rig("3733")

    def timer():
        model.on_write = None
        chip.enabled = False
        chip.brightness = 1
        model.cut_after(1)

    model.on_write = timer
    chip.fill(9)
    with pytest.raises(OSError):
        chip.show()
    assert not model.running and model.register(3, 0x01) == 255 and model.pwm(15, 11) == 9


def test_after_ctrl_c_a_panels_show_sends_what_a_timer_had_set_on_its_chip():
    (chip, model), (other, other_model) = rig("3733"), rig("3733")
    panel = Panel.tiled([[other]])
    panel.show()

    def timer_and_ctrl_c():
        panel.global_current = 17
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        during_show(chip, model, timer_and_ctrl_c)
    panel.show()
    assert other_model.register(3, 0x01) == 17


@pytest.mark.parametrize("call", ["show", "deinit"])
def test_a_subclass_may_take_its_own_lock_in_show(call):
    lock, panel_waits = threading.RLock(), threading.Event()

    class Guarded(driver_class("3733")):
        def show(self):
            panel_waits.set()
            with lock:
                super().show()

    model = model_of("3733")
    chip = Guarded(I2C(model))
    panel = Panel.tiled([[chip]])
    panel.fill(1)
    first = threading.Thread(target=getattr(panel, call), daemon=True)

    def show_the_chip_while_the_panel_waits():
        with lock:
            first.start()
            panel_waits.wait()
            chip[0, 0] = 9
            chip.show()

    second = threading.Thread(target=show_the_chip_while_the_panel_waits, daemon=True)
    second.start()
    second.join(10)
    assert not second.is_alive()
    first.join()
    assert model.pwm(0, 0) == 9

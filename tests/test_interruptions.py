"""Timers, Ctrl-C and a full heap, at every line. interrupting.py says what must hold.

Each line gets one exception and one of its scenario's timers, in rotation. With EXHAUSTIVE=1 in the
environment, each line gets them all.
"""

import ast
import os
import signal
import sys
import threading

import pytest
from adafruit_tca9548a import TCA9548A

from circuitpython_is31fl import health, lite
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.panel import Panel
from is31fl_simulator.hardware import I2C, MachineI2C

import scenarios
from bench import CLOCK, PACKAGE, ROOT, cost, driver_class, lit, model_of, rig, run
from interrupting import Stage, interrupt, lines_run, steps_to_interrupt, tracing

EXHAUSTIVE = bool(os.environ.get("EXHAUSTIVE"))
CASES = [(each, action) for each in scenarios.SCENARIOS for action in Stage(each).actions]


@pytest.mark.parametrize("scenario, action", CASES)
def test_every_line(scenario, action):
    errors, timers = [KeyboardInterrupt, MemoryError], list(Stage(scenario).timers)
    problems = {}
    for count, step in enumerate(steps_to_interrupt(scenario, action, EXHAUSTIVE)):
        some = [errors[count % 2], timers[count % len(timers)]]
        for interruption in errors + timers if EXHAUSTIVE else some:
            try:
                interrupt(scenario, action, step, interruption)
            except AssertionError as error:
                problems.setdefault(interruption, []).append(str(error))
    assert not problems, "\n".join(f"{len(found)}x {found[0]}" for found in problems.values())


def test_two_values_for_one_setting_leave_a_panels_chips_alike():
    def scenario(stage):
        panel = scenarios.panel_of_two_chips(stage)[0]
        first, second = (scenarios.setting(panel, "deghost", it) for it in ((1, 2), (2, 1)))
        return panel, {"deghost": first}, {"deghost": second}

    for step in range(len(lines_run(scenario, "deghost"))):
        interrupt(scenario, "deghost", step, "timer: deghost")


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


class Multiplexed(I2C):
    """A TCA9548A at 0x70, with a 3731 on each of two channels."""

    def __init__(self):
        super().__init__()
        self.behind = {1: model_of("3731"), 2: model_of("3731")}
        self.failures = []  # what the next writes to the multiplexer raise

    def writeto(self, address, buffer, **span):
        if address != 0x70:
            return super().writeto(address, buffer, **span)
        assert self.locked
        if self.failures and (failure := self.failures.pop(0)):
            raise failure
        self.models = {0x74: self.behind[buffer[0]]} if buffer[0] else {}


@pytest.mark.parametrize(
    "failures",
    [[OSError], [None, OSError], [OSError] * 9, [None] + [OSError] * 9, [KeyboardInterrupt]],
)
def test_a_multiplexer_that_misses_a_select_holds_nothing_up(failures):
    bus = Multiplexed()
    channels = TCA9548A(bus)
    wall = Panel.tiled([[driver_class("3731")(channels[n]) for n in (0, 1)]])
    wall.fill(255)
    bus.failures = list(failures)
    with pytest.raises(failures[-1]):
        wall.show()
    assert not bus.locked
    bus.failures = []
    wall.show()
    assert [len(lit(model)) for model in bus.behind.values()] == [144, 144]
    bus.try_lock()
    with pytest.raises(RuntimeError, match="locked for a second"):
        wall.enabled = False
    assert bus.locked


@pytest.mark.parametrize("error, goes_on", [(RecursionError, False), (RuntimeError, True)])
@pytest.mark.parametrize("call", [Panel.show, Panel.restore, Panel.deinit, health.check])
def test_a_full_stack_is_no_bus_error(call, error, goes_on):
    rigs = [rig("3717"), rig("3717")]
    wall = Panel.tiled([[chip for chip, _ in rigs]])
    wall.fill(9)
    rigs[0][1].cut_after(0, error())
    with pytest.raises(error):
        call(wall)
    assert bool(rigs[1][1].log) == goes_on


def test_the_scenarios_reach_every_function_that_keeps_a_chip_up_to_date():
    entered = set()
    for scenario, action in CASES:
        entered |= {(code.co_filename, code.co_name) for code, _, _ in lines_run(scenario, action)}
    patterns = "_core/[cfgjt]*.py _core/bus.py _core/rgb.py _core/settings.py"
    patterns += " _features/*.py panel.py health.py sync.py"
    missed = {
        node.name
        for pattern in patterns.split()
        for path in PACKAGE.glob(pattern)
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.FunctionDef) and len(node.body) > 1 + bool(ast.get_docstring(node))
        if (str(path), node.name) not in entered
    }
    building = "__init__ _connect _wire_up add_pixel add_queue connect group_rgb_pixels leds"
    building += " one_at_a_time placed tiled"
    after_errors = "_blank_instead_of_stopping defer lacking show_others"
    not_on_cpython = "_execute"
    assert missed <= set(f"{building} {after_errors} {not_on_cpython}".split())

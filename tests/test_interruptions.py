"""Timers, Ctrl-C and a full heap, at every line. breaking_in.py says what must hold.

Each line gets an exception and some of its scene's timers, in rotation. With EXHAUSTIVE=1 in the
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
from circuitpython_is31fl.panel import Panel
from is31fl_simulator.hardware import I2C, MachineI2C

from bench import PACKAGE, ROOT, cost, driver_class, lit, model_of, rig, run
from breaking_in import Stage, break_in, lines_run, moments, tracing

EXHAUSTIVE = bool(os.environ.get("EXHAUSTIVE"))
SOUND = "assert health.check(d)"
DRAWN = "d.pixel(0, 0, 40); d.pixel(1, 1, 90); d.show(); "
PENDING = "d.pixel(1, 0, 255); d.pixel(2, 0, 255); d.pixel(2, 1, 255); "
TIMERS = [
    "d.pixel(0, 1, 200)",
    "d.pixel(0, 1, 200); d.show()",
    "d.show()",
    "d.enabled = False",
    "d.brightness = 0.01",
    "d.restore()",
]


def scene(setup, actions, timers=()):
    return setup, actions, TIMERS + list(timers)


SCENES = {
    "3717": scene(
        "d = chip('3717', rows=3, pin=True); "
        + DRAWN
        + "p = limit(d, 12); health.check(d); "
        + PENDING,
        [
            "d.show()",
            "d.brightness = 0.5",
            "d.pwm_frequency = 256000",
            "d.deghost = (7, 1)",
            "d.hardware_shutdown = True",
            "d.rows = 2",
            "d.restore()",
            "d.reset()",
            "d.deinit()",
            "p.limit = 5",
            SOUND,
        ],
        [
            "d.deghost = (1, 7)",
            "d.pwm_frequency = 8000",
            "d.global_current = 100",
            "d.hardware_shutdown = True",
            "d.rows = 4",
            "d.reset()",
            "p.limit = 8",
            SOUND,
        ],
    ),
    "asleep": scene(
        "d = chip('3730', pin=True); " + DRAWN + "d.hardware_shutdown = True; " + PENDING,
        ["d.hardware_shutdown = False"],
        ["d.follow_audio(3)"],
    ),
    "3730": scene(
        "d = chip('3730'); " + DRAWN + "limit(d, 5); " + PENDING,
        ["d.show()", "d.follow_audio(None)"],
        ["d.rows = 7"],
    ),
    # No later burst darkens an LED here: a mix of two frames may pass a limit, as the manual says.
    "scales": scene(
        "d = chip('3746A', rows=2); d.pixel(0, 0, 130); d.show(); "
        "d.scaling(1, 0, 9); limit(d, 12); " + PENDING,
        ["d.show()", "d.scaling(0, 0, 70)", "d.fill_scaling(200)", SOUND],
        ["d.scaling(1, 0, 255)", "d.phase_shift = True", "d.reset()"],
    ),
    "3729": scene("d = chip('3729', rows=2); " + DRAWN, ["d.scaling(0, 0, 70)", "find_faults(d)"]),
    "3741": scene("d = chip('3741', rows=2); " + DRAWN + PENDING, ["d.show()"]),
    "faults": scene(
        "d = chip('3717', rows=2); " + DRAWN + "limit(d, 12); " + PENDING,
        ["find_faults(d)"],
        ["d.fill(255); d.show()", "d.deghost = False", SOUND],
    ),
    "breath": scene(
        "d = chip('3737'); " + DRAWN + "b = Breath(d); b.configure(1, begin='hold', hold=26); "
        "b.pixel(2, 0, 1); b.start(); i = Interrupts(d); health.check(d); ",
        [
            "d.deghost = False",
            "d.led_enabled(0, 0, False)",
            "b.pixel(1, 0, 1)",
            "b.configure(1, begin='off', off=26, loops=9)",
            "b.stop()",
            "b.finished(1)",
            "i.on_open = True; i.take('open')",
            "d.leave_test_mode()",
            SOUND,
        ],
        [
            "d.deghost = (1, 2)",
            "d.led_enabled(1, 1, False)",
            "b.pixel(2, 1, 1)",
            "b.stop()",
            "d.reset()",
        ],
    ),
    "3731": scene(
        "d = chip('3731'); " + DRAWN + "limit(d, 3); " + PENDING,
        ["d.show()", "d.led_enabled(0, 0, False)"],
        ["d.led_enabled(1, 1, False)"],
    ),
    "colours": (
        "d = RGBPanel.tiled([[chip('3731')]]); d.brightness = 0.1; d[0, 0] = 0x010280; ",
        ["d.show()", "d[0, 1] = (1, 2, 200)", "d.chips[0].enabled"],
        TIMERS,
    ),
    "joining": (
        "a, d = chip('3745', 0x20, rows=2, line=True), chip('3745', 0x21, rows=2, line=True); "
        "p = Power(d, 10000); " + DRAWN + PENDING,
        ["synchronize(a, d)", "p.limit = 30"],
        TIMERS[:5],
    ),
    "glasses": (
        "d = board(EyeLights, '3741'); d.left_ring[0, 0] = 0x102030; ",
        ["d.show()"],
        ["d.right_ring[3, 0] = 9; d.show()", "d.left_ring.gamma = 2"],
    ),
    "frames": (
        "d = chip('3731'); " + DRAWN + "f = Frames(d); f.audio_modulation = True; "
        "models[0].audio = 1; " + PENDING,
        ["f.flip()", "f.play(0.7, count=1)", "f.led_enabled(0, 0, False, 0)", "f.position"],
        TIMERS[:4] + ["f.stop()", "f.store(5)", "d.reset()", "f.led_enabled(1, 1, False, 0)"],
    ),
    "panel": scene(
        "a, b = chip('3717', 0x34, rows=2), chip('3717', 0x35, rows=2); "
        "d = Panel(3, 2, lambda x, y: ((a, b)[y], x, y), gamma=1.5); " + DRAWN + PENDING,
        [
            "d.show()",
            "d.rotation = 180",
            "d.gamma = 2.2",
            "d.enabled = True",
            "d.brightness = 0.5",
            "a.reset()",
            "d.restore()",
            "d.deinit()",
            SOUND,
        ],
        ["d.gamma = 3", "d.rotation = 180", "d.deghost = False", "a.rows = 3", SOUND],
    ),
    "turning": scene(
        "a = chip('3717', rows=2); d = Panel(3, 2, lambda x, y: (a, x, y)); " + DRAWN + PENDING,
        ["d.rotation = 90", "d.show()"],
        ["d.rotation = 270"],
    ),
    "drawing": (
        "d = RGBPanel.tiled([[chip('3717', rows=2)]], auto_write=True); ",
        ["draw.rect(d, 0, 0, 1, 2, 9)", "draw.line(d, 0, 0, 0, 1, (1, 2, 3))"],
        ["d.show()", "d.enabled = False", "d[1, 1] = 0x405060"],
    ),
    "own pixel": (
        "c = chip('3717', rows=2)\n"
        "class Own(Panel):\n"
        "    def pixel(self, x, y, value=None): return super().pixel(x, y, value)\n"
        "d = Own.tiled([[c]], auto_write=True)",
        ["draw.hline(d, 0, 0, 2, 9)"],
        ["d.enabled = False"],
    ),
    "sync": (
        "a, b = chip('3745', 0x20, rows=2, line=True), chip('3745', 0x21, rows=2, line=True); "
        "synchronize(a, b); d = Panel(3, 2, lambda x, y: ((b, a)[y], x, y)); " + DRAWN + PENDING,
        ["d.show()", "d.enabled = False", "a.enabled = False; a.enabled = True", "a.reset()"],
        TIMERS + ["d.enabled = True", "b.restore()"],
    ),
    "follower": (
        "a, d = chip('3745', 0x20, rows=2, line=True), chip('3745', 0x21, rows=2, line=True); "
        "synchronize(a, d); " + DRAWN + PENDING,
        ["d.show()"],
        ["a.enabled = False", "a.reset()", "synchronize(d, a)"],
    ),
}
CASES = [(name, action) for name, (_, actions, _) in SCENES.items() for action in actions]


@pytest.mark.parametrize("name, action", CASES)
def test_every_line(name, action):
    setup, _, timers = SCENES[name]
    errors = [KeyboardInterrupt, MemoryError]
    problems = {}
    for count, moment in enumerate(moments(setup, action, EXHAUSTIVE)):
        some = [errors[count % 2], timers[count % len(timers)]]
        for intruder in errors + timers if EXHAUSTIVE else some:
            try:
                break_in(setup, action, moment, intruder)
            except AssertionError as error:
                problems.setdefault(intruder, []).append(str(error))
    assert not problems, "\n".join(f"{len(found)}x {found[0]}" for found in problems.values())


def test_two_values_for_one_setting_leave_a_panels_chips_alike():
    setup, action = SCENES["panel"][0], "d.deghost = (1, 2)"
    for moment in range(len(lines_run(setup, action))):
        break_in(setup, action, moment, "d.deghost = (2, 1)")


@pytest.mark.parametrize(
    "name, action, call",
    [
        ("faults", "d.show()", "find_faults(d)"),
        ("breath", "d.fill(9); d.show()", "b.finished(1)"),
        ("breath", "d.fill(9); d.show()", "i.take('open')"),
        ("frames", "d.show()", "f.position"),
        ("frames", "d.show()", "f.finished"),
    ],
)
def test_a_call_that_needs_an_answer_from_a_busy_chip_says_so(name, action, call):
    stage, errors = Stage(SCENES[name][0]), []

    def timer():
        stage.models[0].on_write = None
        with pytest.raises(RuntimeError, match="is busy: .* needs an answer") as caught:
            stage.run(call)
        errors.append(caught)
        stage.run(SOUND)

    stage.models[0].on_write = timer
    stage.run(action)
    assert errors and cost(stage.models[0], stage.display.show) == (0, 0)
    stage.run(call)


def test_a_timer_can_store_a_frame_while_its_panel_is_being_shown():
    stage = Stage("d = Panel.tiled([[chip('3731')]], rotation=180); f = Frames(d); d[0, 0] = 9")
    (model,) = stage.models

    def timer():
        model.on_write = None
        stage.run("d[1, 0] = 77; f.store(4); d[1, 0] = 0")

    model.on_write = timer
    stage.run("d.show()")
    assert lit(model) == {(15, 8)}
    stage.run("f.visible = 4")
    assert (model.pwm(15, 8), model.pwm(14, 8)) == (9, 77)


@pytest.mark.parametrize(
    "setting, expected", [("d.brightness = 0.2", 3), ("d.led_enabled(0, 0, False)", 26)]
)
def test_a_setting_that_had_to_wait_costs_its_own_bytes(setting, expected):
    stage = Stage(SCENES["breath"][0].replace("health.check(d)", "CLOCK.advance(26.5)"))
    (model,) = stage.models
    before = model.light(2, 0) / stage.display.brightness

    def timer():
        model.on_write = None
        stage.run(setting)

    model.on_write = timer
    stage.display[5, 5] = 9
    # Two pages are selected, and the pixel takes three bytes.
    assert cost(model, stage.display.show)[0] == 6 + 3 + 6 + expected
    assert 0 < model.light(2, 0) / stage.display.brightness == pytest.approx(before)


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
    for moment in range(len(lines)):
        left = iter(range(moment))

        def ctrl_c(frame, left=left):
            if next(left, None) is None:
                raise KeyboardInterrupt

        chip.pixel(1, 1, moment + 1)
        with pytest.raises(KeyboardInterrupt), tracing(ctrl_c):
            chip.show()
        assert not getattr(i2c, "locked", False)
        chip.show()
        assert model.pwm(1, 1) == moment + 1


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


def test_the_scenes_reach_every_function_that_keeps_a_chip_up_to_date():
    entered = set()
    for name, action in CASES:
        entered |= {
            (code.co_filename, code.co_name) for code, _, _ in lines_run(SCENES[name][0], action)
        }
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

"""What the job queue promises to timers and threads, beyond the checks at every line."""

import copy
import pickle
import threading
import time

import pytest

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power
from is31fl_simulator.hardware import DigitalInOut

from bench import lit, rig


def during_show(display, model, timer):
    """Call ``timer`` in the middle of a show() of the display."""
    calls = []

    def on_write():
        model.on_write = None
        calls.append(timer())

    model.on_write = on_write
    display.pixel(0, 0, 255)
    display.show()
    assert calls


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


@pytest.mark.parametrize("canvas_class", [Canvas, RGBCanvas])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_of_a_canvas_is_drawn_on_by_itself(canvas_class, duplicate):
    original = canvas_class(4, 4)
    original.pixel(1, 1, 5)
    twin = duplicate(original)
    twin.pixel(0, 0, 9)
    assert (original[0, 0], twin[0, 0], twin[1, 1]) == (0, 9, 5)

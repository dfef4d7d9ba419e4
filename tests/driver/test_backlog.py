"""A timer that makes calls faster than the bus can take them."""

import pytest

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power

from bench import CLOCK, cost, driver_class, during_show, rig, state, writes
from interrupting import tracing


def setting(target, name, values):
    return lambda step: setattr(target, name, values[step % len(values)])


def each_call(chip):
    """Return calls that a fade might repeat. Each takes the number of the step."""
    calls = {
        "brightness": lambda step: setattr(chip, "brightness", step / 255),
        "enabled": setting(chip, "enabled", (False, True)),
        "restore": lambda step: chip.restore(),
        "limit": setting(Power(chip, 20000), "limit", range(20, 300)),
    }
    if hasattr(chip, "scaling"):
        calls["scaling"] = lambda step: chip.scaling(step % 2, 0, step)
        calls["fill_scaling"] = lambda step: (chip.fill_scaling(step), chip.scaling(0, 0, 9))
    elif isinstance(chip, driver_class("3731")):
        frames = Frames(chip)
        calls["flip"] = lambda step: (chip.fill(step), frames.flip())
        calls["store"] = lambda step: (chip.fill(step), frames.store(2 + step % 2), chip.fill(9))
        calls["blink"] = lambda step: frames.blink(0, 0, step % 2)
    else:
        breath = Breath(chip)
        breath.start()
        calls["led_enabled"] = lambda step: chip.led_enabled(step % 3, 0, step % 2)
        calls["profile"] = lambda step: breath.configure(1 + step % 3, loops=step)
        calls["assign"] = lambda step: (breath.fill(step % 4), breath.pixel(0, 0, step % 3))
    return calls


CASES = [(name, call) for name in ("3731", "3737", "3745") for call in each_call(rig(name)[0])]
STEPS = range(1, 202)


def memory(model):
    return [[model.register(page, at) for at in range(0xC0)] for page in model._BLOCKS if page]


@pytest.mark.parametrize("name, call", CASES)
def test_few_jobs_wait_and_the_chip_ends_as_if_all_had_run(name, call):
    ends, waiting = [], []
    for interrupts in False, True:
        CLOCK.now = 0.0
        chip, model = rig(name)
        chip.fill(9)
        repeated = each_call(chip)[call]

        def fade(chip=chip, repeated=repeated):
            for step in STEPS:
                repeated(step)
                waiting.append(len(chip._job_queue.jobs))

        if interrupts:
            during_show(chip, model, fade)
        else:
            chip[0, 0] = 255
            chip.show(), fade()
        # Which of its two frames a flip ends on depends on how many flips were made.
        ends.append((state(model), call == "flip" or memory(model)))
    assert ends[0] == ends[1] and max(waiting) == 8


def test_a_few_values_are_all_sent_in_order_and_of_many_the_newest_is_last():
    def sent(values):
        chip, model = rig("3733")
        during_show(chip, model, lambda: [setattr(chip, "global_current", n) for n in values])
        return [int(data[3:], 16) for page, data in writes(model) if page == 3]

    assert sent([5, 1, 5, 2, 4, 3, 3]) == [5, 1, 5, 2, 4, 3, 3]
    many = sent(STEPS)
    assert many == sorted(many) and many[-1] == STEPS[-1] and len(many) < 8


def test_repeated_shows_and_settings_of_a_panel_do_not_pile_up():
    (left, model), (right, other) = rig("3733"), rig("3733")
    panel, waiting = Panel.tiled([[left, right]]), []

    def fade():
        for step in STEPS:
            panel.global_current, panel.gamma, panel[31, 11] = step, 1 + step / 100, step
            panel.show()
            waiting.append(len(panel._job_queue.jobs))

    during_show(panel, model, fade)
    assert max(waiting) <= 8 and other.register(3, 0x01) == 201 and other.pwm(15, 11) == 125
    assert cost(other, panel.show) == (0, 0)


def test_a_second_timer_may_interrupt_the_dropping_at_any_line():
    def attempt(step):
        (chip, model), lines = rig("3733"), []

        def second_timer(frame):
            lines.append(frame.f_code.co_name)
            if len(lines) == step:
                chip.global_current = 99

        def timer():
            chip.deghost = False
            for current in range(6):
                chip.global_current = current
            with tracing(second_timer):
                chip.global_current = 77

        during_show(chip, model, timer)
        assert model.register(3, 0x01) == chip.global_current in (77, 99)
        assert model.deghost == (0, 0) and model.pwm(0, 0) == 255
        return lines

    lines = attempt(0)
    assert "drop_outdated" in lines
    for step in range(1, len(lines) + 1):
        attempt(step)

"""Uses displays from real threads and from mid-transfer timers, on MicroPython's unix port.

Like a Pico, that port has no global lock. With the argument ``without``, it hides its threads.
"""

import _thread
import sys
import time

if sys.argv[1:] == ["without"]:
    sys.modules["_thread"] = None

from checks import lit, raises

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import Panel
from is31fl_simulator import hardware, models


class Bus(hardware.MachineI2C):
    """Counts the transfers that start inside another, and can call a function inside one."""

    overlaps, in_transfer, during = 0, False, None

    def writeto(self, address, buffer):
        self.overlaps += self.in_transfer
        self.in_transfer = True
        try:
            during, self.during = self.during, None
            if during:
                during()
            return super().writeto(address, buffer)
        finally:
            self.in_transfer = False


class Thread:
    def __init__(self, function, *arguments):
        self.outcome = None
        _thread.start_new_thread(self._run, (function, arguments))

    def _run(self, function, arguments):
        try:
            function(*arguments)
            self.outcome = "done"
        except Exception as error:
            self.outcome = error

    def join(self):
        for _ in range(60000):
            if self.outcome:
                break
            time.sleep_ms(1)
        assert self.outcome == "done", repr(self.outcome)


chip_models = models.IS31FL3733(0x50), models.IS31FL3733(0x53)
bus = Bus(*chip_models)
left, right = IS31FL3733(bus, 0x50), IS31FL3733(bus, 0x53)
panel, breath = Panel.tiled([[left, right]]), Breath(left)
panel.brightness, panel.global_current = 1, 255  # These first uses load their code.
breath.finished(1)


def a_timer_waits_for_another_chips_transfer():
    left.fill(1), right.fill(200)
    bus.during = right.show
    left.show()
    assert [model.pwm(15, 11) for model in chip_models] == [1, 200] and not bus.overlaps


def busy_threads_take_turns():
    def work(display, x):
        for level in range(1500):
            display.pixel(x, 0, level % 250 + 1)
            display.show()
            display.global_current = 255 - level % 2
            assert display.global_current >= 254

    panel.fill(0), panel.show()
    for displays in (left, left), (left, right), (panel, panel):
        for thread in [Thread(work, display, x) for x, display in enumerate(displays)]:
            thread.join()
        assert chip_models[0].pwm(0, 0) == 250 and chip_models[0].register(3, 0x01) == 254
    assert [lit(model) for model in chip_models] == [[(0, 0), (1, 0)], []] and not bus.overlaps


def a_thread_waits_for_its_answer_where_a_timer_cannot():
    threads = []

    def during():
        raises(RuntimeError, "is busy", breath.finished, 1)
        threads.append(Thread(breath.finished, 1))
        time.sleep_ms(50)
        assert threads[0].outcome is None

    bus.during = during
    left.brightness = 0.5
    threads[0].join()


def an_exception_lets_other_threads_in():
    for error in OSError(5), KeyboardInterrupt():
        left.fill(9)
        chip_models[0].cut_after(5, error)
        raises(type(error), "", left.show)
        Thread(left.show).join()
        assert chip_models[0].pwm(15, 11) == 9
        left.fill(0), left.show()


a_timer_waits_for_another_chips_transfer()
if not sys.argv[1:]:
    busy_threads_take_turns()
    a_thread_waits_for_its_answer_where_a_timer_cannot()
    an_exception_lets_other_threads_in()
print("passed")

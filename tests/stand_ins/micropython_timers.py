"""The class machine.Timer, and micropython.schedule."""

import time

import machine
import micropython
from seeing import see

count, moved, calls = 0, [], []


def slow(_):
    """Note how far the main program gets while a callback runs."""
    before, start = count, time.ticks_ms()
    while time.ticks_diff(time.ticks_ms(), start) < 30:
        pass
    moved.append(count - before)


def count_until_called():
    global count
    moved.clear()
    while not moved:
        count += 1
    return moved


def pause(milliseconds):
    for _ in range(milliseconds):  # A Pico may run only one callback in each sleep.
        time.sleep_ms(1)


def fail_once(_):
    calls.append(1)
    assert len(calls) > 1


def flood(_):
    try:
        for number in range(20):
            micropython.schedule(calls.append, number)
    except RuntimeError:
        moved.append("full")


def while_disabled():
    state = machine.disable_irq()
    before, start = len(calls), time.ticks_us()
    while time.ticks_diff(time.ticks_us(), start) < 30000:
        pass
    after = len(calls)
    machine.enable_irq(state)
    return after - before


LINES = """
from machine import Timer
Timer.ONE_SHOT, Timer.PERIODIC
Timer(period=1000 / 30, callback=id)
Timer(perod=10, callback=id)
Timer(mode=1.0, period=10, callback=id)
Timer(freq="1", callback=id)
Timer(-1.0)
Timer(-1, Timer.PERIODIC)
Timer().init(Timer.PERIODIC)
Timer(freq=2.5, callback=id).deinit(), Timer(-1).deinit()
timer = Timer(mode=Timer.ONE_SHOT, period=20, callback=slow)
count_until_called()
micropython.schedule(slow, None), count_until_called()
micropython.schedule(calls.append, 2), calls.append(1), time.sleep_ms(1), calls
calls.clear(), [micropython.schedule(calls.append, it) for it in range(20)][0], time.sleep_ms(5)
calls == list(range(20))
calls.clear(), micropython.schedule(flood, None), pause(20), moved[-1], len(calls)
calls.clear(), timer.init(period=10, callback=fail_once), time.sleep_ms(200), len(calls) > 1
while_disabled()
timer.deinit(), calls.clear(), time.sleep_ms(50), calls
timer.init(mode=Timer.ONE_SHOT, period=1, tick_hz=100, callback=calls.append), time.sleep_ms(50)
calls == [timer]
"""
see(LINES, globals())

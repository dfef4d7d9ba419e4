"""``Simulation``, which runs a user's code inside the user's own tests."""

import asyncio
import datetime
import gc
import sys
import time

import pytest

from circuitpython_is31fl import _core, lite
from circuitpython_is31fl.boards.pimoroni_5x5 import Pimoroni5x5
from circuitpython_is31fl.boards.pimoroni_11x7 import Pimoroni11x7
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.panel import Panel, RGBPanel
from is31fl_cli._main import main
from is31fl_simulator import hardware, models
from is31fl_simulator.testing import Simulation

from bench import ROOT, run


@pytest.fixture
def simulation():
    with Simulation() as running:
        yield running


@pytest.fixture
def bus(simulation):
    import board

    return board.I2C()


def test_light_is_what_was_sent_and_not_what_was_drawn(simulation, bus):
    display = Pimoroni11x7(bus)
    display[9, 2] = 255
    assert simulation.light(display, 9, 2) == 0
    display.show()
    assert simulation.light(display, 9, 2) == 1.0 and simulation.light(display, 8, 2) == 0
    assert simulation.text(display).split("\n") == [
        ".........@." if y == 2 else "..........." for y in range(7)
    ]


def test_rgb_has_three_levels_also_where_an_led_is_missing(simulation, bus):
    display = Pimoroni5x5(bus, auto_write=True)
    display[1, 3] = 255, 51, 0
    assert simulation.light(display, 1, 3) == (1.0, pytest.approx(0.2), 0.0)
    chip = IS31FL3737(bus, brightness=1.0)
    wiring = {0: [(chip, 0, 0), None, (chip, 1, 0)], 1: None}
    sparse = RGBPanel(2, 1, lambda x, y: wiring[x], auto_write=True)
    sparse.fill(0xFFFFFF)
    assert [simulation.light(sparse, x, 0) for x in (0, 1)] == [(1, 0, 1), (0, 0, 0)]


@pytest.mark.parametrize(
    "setting, value", [("enabled", False), ("brightness", 0), ("hardware_shutdown", True)]
)
def test_an_led_that_is_dark_for_any_reason_has_no_light(setting, value, simulation, bus):
    import board
    import digitalio

    pin = digitalio.DigitalInOut(board.D5)
    chip = IS31FL3737(bus, brightness=1.0, auto_write=True, shutdown_pin=pin)
    chip[1, 2] = 255
    assert simulation.light(chip, 1, 2) == 1.0
    setattr(chip, setting, value)
    assert simulation.light(chip, 1, 2) == 0


def test_a_rotated_panel_a_lite_chip_and_generated_drivers(simulation, bus, tmp_path, monkeypatch):
    assert main(["lite", "adafruit_charliewing", "-o", f"{tmp_path}/wing.py"]) == 0
    monkeypatch.syspath_prepend(tmp_path)
    from wing import CharlieWing

    chip = IS31FL3737(bus, brightness=1.0)
    displays = [
        Panel.tiled([[chip]], rotation=90),
        lite.IS31FL3717(bus, brightness=1.0),
        CharlieWing(bus),
        CharlieWing(bus, 0x77),
    ]
    for x, display in enumerate(displays):
        display.pixel(x, 1, 255)
        display.show()
    for x, display in enumerate(displays):
        assert [simulation.light(display, at, 1) for at in range(4)] == [at == x for at in range(4)]
    assert simulation.light(chip, 0, 1) == 0


def test_wrong_uses_get_clear_errors(simulation, bus):
    with pytest.raises(IndexError, match=r"\(11, 0\) is outside the 11 x 7"):
        simulation.light(Pimoroni11x7(bus), 11, 0)
    with pytest.raises(ValueError, match="built in this simulation"):
        simulation.text("a string")
    with pytest.raises(RuntimeError, match="Another Simulation"):
        Simulation().__enter__()
    with pytest.raises(RuntimeError, match="inside its with block"):
        Simulation().press(1)


def test_a_display_from_before_the_simulation_is_refused():
    chip = IS31FL3737(hardware.I2C(models.IS31FL3737()))
    with Simulation() as simulation, pytest.raises(ValueError, match="IS31FL3737 is not"):
        simulation.light(chip, 0, 0)


def test_every_clock_moves_by_exactly_what_is_slept(simulation):
    def clocks():
        stamp = datetime.datetime.now(datetime.timezone.utc).timestamp()
        return [time.monotonic(), time.time(), time.ticks_ms() / 1000, stamp]

    before = clocks()
    time.sleep(600)
    assert clocks() == pytest.approx([start + 600 for start in before], abs=0.002, rel=0)
    asyncio.run(asyncio.sleep(60))
    assert time.monotonic() == pytest.approx(before[0] + 660, abs=0.1)


def test_a_loop_that_waits_without_sleeping_ends(simulation):
    start = time.monotonic()
    while time.monotonic() < start + 1:
        pass
    assert time.monotonic() == pytest.approx(start + 1, abs=0.02)


def test_afterwards_everything_is_as_it_was_and_another_can_follow(tmp_path, monkeypatch):
    def snapshot():
        stand_ins = "board busio digitalio keypad machine microcontroller smbus ustruct uasyncio"
        return (
            [dict(vars(module)) for module in (time, gc, datetime, asyncio.selector_events)],
            [sys.modules.get(name) for name in [*stand_ins.split(), "my_badge"]],
            list(_core.watchers) + list(lite._watchers),
        )

    (tmp_path / "my_badge.py").write_text(
        "import board\nfrom circuitpython_is31fl.boards.pimoroni_11x7 import Pimoroni11x7\n"
        "display = Pimoroni11x7(board.I2C(), auto_write=True)"
    )
    monkeypatch.syspath_prepend(tmp_path)
    before = snapshot()
    for x in range(2):
        with pytest.raises(ZeroDivisionError), Simulation() as simulation:
            from my_badge import display

            display[x, 0] = 255
            assert simulation.text(display).startswith(("@.", ".@")[x])
            raise ZeroDivisionError
        assert snapshot() == before


def test_a_users_package_is_reloaded_and_an_installed_one_stays_whole(tmp_path):
    (tmp_path / "badge").mkdir()
    (tmp_path / "badge/__init__.py").touch()
    (tmp_path / "badge/main.py").write_text("print('imported')")
    program = """
import badge, xml
from is31fl_simulator.testing import Simulation
for _ in range(2):
    with Simulation():
        from badge import main
        import xml.dom
xml.dom.Node
"""
    result = run(sys.executable, "-c", program, cwd=tmp_path, PYTHONPATH=ROOT)
    assert result.stdout == "imported\n" * 2


@pytest.mark.parametrize("pull, idle", [("UP", True), ("DOWN", False)])
def test_a_press_takes_a_pin_from_its_idle_level_for_a_moment(pull, idle, simulation):
    import board
    import digitalio
    from machine import Pin

    first, other = digitalio.DigitalInOut(board.GP12), digitalio.DigitalInOut(board.GP13)
    first.pull = other.pull = getattr(digitalio.Pull, pull)
    second = Pin(12, Pin.IN, getattr(Pin, "PULL_" + pull))
    simulation.press(board.GP12)
    for pressed in True, True, False:
        assert (first.value, second.value(), other.value) == (idle != pressed,) * 2 + (idle,)
        time.sleep(0.06)


def test_a_slow_loop_sees_a_press_but_an_old_press_is_over(simulation):
    from machine import Pin

    pin = Pin(12, Pin.IN, Pin.PULL_UP)
    for wait, level in (0.3, 0), (0.45, 1):
        simulation.press(pin)
        time.sleep(wait)
        assert pin.value() == level


def test_a_press_leaves_an_output_alone(simulation):
    from machine import Pin

    pin = Pin(2, Pin.OUT, value=1)
    simulation.press(2)
    assert pin.value() == 1


@pytest.mark.parametrize(
    "pull, trigger, levels",
    [
        ("PULL_UP", ["IRQ_FALLING"], [0]),
        ("PULL_UP", ["IRQ_RISING"], [1]),
        ("PULL_DOWN", ["IRQ_RISING"], [1]),
        ("PULL_DOWN", ["IRQ_RISING", "IRQ_FALLING"], [1, 0]),
    ],
)
def test_an_interrupt_fires_on_its_edges(pull, trigger, levels, simulation):
    from machine import Pin

    seen, pin = [], Pin(14, Pin.IN, getattr(Pin, pull))
    pin.irq(lambda source: seen.append(source.value()), sum(getattr(Pin, t) for t in trigger))
    simulation.press("GP14")
    time.sleep(1)
    pin.irq(None)
    simulation.press("GP14")
    assert seen == levels


def test_a_handler_may_wait_for_the_release_and_schedule_a_call(simulation):
    import micropython
    from machine import Pin

    def handler(pin):
        while not pin.value():
            pass
        micropython.schedule(seen.append, "released")

    seen = []
    Pin(14, Pin.IN, Pin.PULL_UP).irq(handler, Pin.IRQ_FALLING)
    simulation.press(14)
    assert seen == ["released"]


def test_keypad_queues_each_press_and_release(simulation):
    import board
    import keypad

    keys = keypad.Keys((board.D5, board.A0), value_when_pressed=False, max_events=4)
    assert not keys.events and keys.events.get() is None and keys.key_count == 2
    for _ in range(3):
        simulation.press(board.A0)
    event = keypad.Event()
    assert keys.events.overflowed and keys.events.get_into(event) and event == keypad.Event(1, True)
    assert [keys.events.get().released for _ in range(len(keys.events))] == [True, False, True]
    events = keys.events
    keys.deinit()
    simulation.press(board.D5)
    assert not events


def test_other_scanners_exist_and_stay_idle(simulation):
    import board
    import keypad
    import microcontroller

    rows, columns = [board.D1, board.D2], [board.D3, board.D4, board.D5]
    matrix = keypad.KeyMatrix(rows, columns, columns_to_anodes=False)
    pins = {"clock": board.D6, "data": board.D7, "latch": board.D8}
    register = keypad.ShiftRegisterKeys(**pins, key_count=8, value_when_pressed=True)
    microcontroller.delay_us(100_000)
    assert (matrix.key_count, register.key_count, time.ticks_ms()) == (6, 8, 100)
    assert matrix.key_number_to_row_column(matrix.row_column_to_key_number(1, 2)) == (1, 2)
    assert not matrix.events and not register.events


def test_an_error_in_a_timer_reaches_the_test(simulation):
    from machine import Timer

    Timer(period=100, callback=lambda timer: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        time.sleep(1)

"""The one canvas: its buffer, its coordinates, and drawing while a frame is on its way."""

import threading
import time

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.panel import Panel, RGBPanel
from is31fl_simulator.hardware import I2C, MachineI2C

import datasheet
from bench import CHIPS, drawn, driver_class, lit, model_of, pattern, positions, rig, writes

each_chip = pytest.mark.parametrize("name", CHIPS)
each_kind = pytest.mark.parametrize("kind", [None, Panel, RGBPanel])


def display_on(kind, name="3741"):
    chip, model = rig(name)
    return kind.tiled([[chip]]) if kind else chip, model


def levels(model):
    return bytes(model.pwm(*led) for led in positions(model))


@each_chip
def test_a_chips_buffer_is_row_by_row(name):
    chip, model = rig(name)
    chip.buffer[:] = pattern(chip)
    chip.show()
    assert levels(model) == pattern(chip) and chip[1, 2] == pattern(chip)[2 * chip.width + 1]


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


@each_chip
def test_the_bus_never_writes_into_the_buffer(name):
    chip, model = rig(name)
    seen = set()
    model.on_write = lambda: seen.add(bytes(chip.buffer))
    chip.buffer[5:] = pattern(chip)[5:]
    chip.show()
    assert seen == {bytes(5) + pattern(chip)[5:]}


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


@pytest.mark.parametrize("name", ["3736", "3737", "3741", "3717", "3729"])
@given(data=st.data())
def test_bursts_follow_the_registers_not_the_rows(name, data):
    chip, model = rig(name, **({"rows": 9} if name in ("3717", "3729") else {}))
    grid = {**datasheet.PWM, "3717": datasheet.PWM_3717_7X9, "3729": datasheet.PWM_3729_15X9}[name]
    first_page = grid[0][0][0]
    changed = data.draw(st.sets(st.sampled_from(positions(chip)), min_size=1))
    runs = []
    for x, y in changed:
        chip.pixel(x, y, 7)
    for place in sorted(180 * (grid[y][x][0] - first_page) + grid[y][x][1] for x, y in changed):
        if runs and place - runs[-1][-1] <= 16:
            runs[-1] = range(runs[-1][0], place + 1)
        else:
            runs.append(range(place, place + 1))
    chip.show()
    sent = [
        180 * (page - first_page) + int(burst[:2], 16) + offset
        for page, burst in writes(model)
        for offset in range(len(burst) // 3)
    ]
    assert sent == [place for run in runs for place in run] and lit(model) == changed


@each_kind
@pytest.mark.parametrize("length", [11, 13])
def test_a_resized_buffer_is_an_error_until_it_is_mended(kind, length):
    display, model = display_on(kind)
    size = len(display.buffer)
    display.buffer[:12] = b"\xff" * length
    with pytest.raises(ValueError, match=f"resized from {size} to {size - 12 + length}"):
        display.show()
    assert not lit(model)
    display.image(b"\x09" * size)
    display.show()
    assert set(levels(model)) == {9}


@each_kind
@pytest.mark.parametrize("integer", [numpy.uint8, numpy.int8])
def test_numpy_coordinates(kind, integer):
    display, _ = display_on(kind)
    x, y = display.width - 1, display.height - 1
    display.pixel(integer(x), integer(y), 5)
    display[integer(0), integer(y)] = 6
    assert drawn(display) == {(x, y): 5, (0, y): 6} and display[integer(x), integer(y)] == 5


def test_numpy_coordinates_of_features():
    chip, model = rig("3741")
    x, y = numpy.uint8(38), numpy.uint8(8)
    chip.scaling(x, y, 3)
    assert model.scaling(38, 8) == 3
    assert Panel.tiled([[chip]]).leds(x, y) == Panel(1, 1, lambda *_: (chip, x, y)).leds(0, 0)
    chip, model = rig("3733")
    Breath(chip).pixel(numpy.int8(15), numpy.int8(11), 2)
    chip.led_enabled(numpy.int8(15), numpy.int8(11), False)
    assert (model.register(2, 0xBF), model.register(0, 0x17)) == (2, 0x7F)


@each_kind
def test_a_float_coordinate_is_named(kind):
    display, _ = display_on(kind)
    with pytest.raises(TypeError, match="x must be an integer, not 1.5"):
        display.pixel(1.5, 0, 9)
    with pytest.raises(TypeError, match="y must be an integer, not 2.0"):
        display[0, 2.0] = 9
    assert display.pixel(-0.5, 0, 9) is None and drawn(display) == {}


@pytest.mark.parametrize("upset", ["drawn", "shown", "reset", "another panel"])
def test_a_panel_redraws_its_own_leds_and_leaves_the_others(upset):
    chip, model = rig("3733")
    panel = Panel(2, 1, lambda x, y: (chip, x, 0))
    panel.fill(7)
    panel.show()
    if upset == "reset":
        chip.reset()
    elif upset == "another panel":
        Panel.tiled([[chip]], auto_write=True).fill(9)
    else:
        chip.auto_write = upset == "shown"
        chip.fill(9)
    panel.show()
    assert [model.pwm(x, 0) for x in range(3)] == [7, 7, 0 if upset == "reset" else 9]


def test_a_panel_outlives_a_change_of_rows():
    chip, model = rig("3717")
    panel = Panel.tiled([[chip]], auto_write=True)
    for chip.rows in 2, 9, 8:
        panel.image(bytes(range(chip.rows, chip.rows + 64)))
        assert model.pwm(6, 1) == chip.rows + 14
        assert bool(panel.leds(7, 7)) == (chip.rows == 8)


@pytest.mark.parametrize("kind", [Panel, RGBPanel])
@pytest.mark.parametrize("gamma", [1, 2.2])
@pytest.mark.parametrize("count", [1, 2])
@given(st.lists(st.lists(st.tuples(st.integers(0, 999), st.integers(0, 255))), max_size=4))
def test_small_changes_add_up_to_the_whole_picture(kind, gamma, count, frames):
    def wall():
        rigs = [rig("3745") for _ in range(count)]
        return kind.tiled([[chip for chip, _ in rigs]], gamma=gamma, rotation=90), rigs

    (panel, rigs), (fresh, fresh_rigs) = wall(), wall()
    for changes in frames:
        panel.show()
        for index, level in changes:
            if level % 2:
                panel.buffer[index % len(panel.buffer)] = level
            else:
                panel.pixel(index % panel.width, index % panel.height, level)
    fresh.image(panel.buffer)
    panel.show(), fresh.show()
    assert [levels(model) for _, model in rigs] == [levels(model) for _, model in fresh_rigs]


@pytest.mark.parametrize("gamma", [1, 2.2])
@given(st.lists(st.integers(1, 40), min_size=1, max_size=9), st.data())
def test_contiguous_and_scattered_runs_in_any_mix(gamma, lengths, data):
    rigs, wires = [rig("3741") for _ in range(2)], []
    for number, length in enumerate(lengths):
        chip = rigs[data.draw(st.integers(0, 1))][0]
        stretch = [(chip, x, number) for x in range(min(length, 39))]
        wires += data.draw(st.sampled_from([stretch, stretch[::-1], stretch + [None] * 9]))
    panel = Panel(len(wires), 1, [wires], gamma=gamma)
    for panel.rotation in 0, 0, 180, 180, 0:
        start = data.draw(st.integers(0, len(wires) - 1))
        for index in range(start, data.draw(st.integers(start, len(wires)))):
            panel.buffer[index] = 255 * data.draw(st.booleans()) if index % 7 == 0 else 255
        panel.show()
        on = [panel.leds(x, 0)[0] for x in range(len(wires)) if panel[x] and panel.leds(x, 0)]
        assert {(chip, *led) for chip, model in rigs for led in lit(model)} == set(on)


def test_a_wall_of_more_than_64_chips():
    rigs = [rig("3717") for _ in range(66)]
    panel = Panel.tiled([[chip for chip, _ in rigs]], auto_write=True)
    panel[66 * 8 - 1, 7] = 9
    assert [lit(model) for _, model in rigs] == [set()] * 65 + [{(7, 7)}]

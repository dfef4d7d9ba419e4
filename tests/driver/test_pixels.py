"""The frame: where each LED is, what the drawing calls accept, and what show() sends."""

import array
from contextlib import nullcontext

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.panel import Panel, RGBPanel

import datasheet
from bench import (
    CHIPS,
    cost,
    count_shows,
    drawn,
    levels,
    lit,
    pattern,
    positions,
    rig,
    writes,
)

each_chip = pytest.mark.parametrize("name", CHIPS)


@pytest.mark.parametrize(
    "name, options, grid",
    [
        (name, options, grid)
        for name, row in datasheet.CHIPS.items()
        for options, grid in (({}, row.pwm), ({"rows": 9}, row.pwm_with_nine_rows))
        if grid
    ],
)
def test_every_led_alone(name, options, grid):
    chip, model = rig(name, **options)
    assert (chip.width, chip.height) == (len(grid[0]), len(grid))
    for x, y in positions(chip):
        page, register = grid[y][x]
        chip.pixel(x, y, 0xA5)
        chip.show()
        assert writes(model) == [(page or 0, f"{register:02x} a5")]
        assert lit(model) == {(x, y)}
        chip.pixel(x, y, 0)
        chip.show()
        model.log.clear()


@each_chip
def test_nothing_shows_before_show_and_reads_come_from_the_buffer(name):
    chip, model = rig(name)
    chip[2, 3] = 77
    assert (chip[2, 3], chip.pixel(2, 3), chip[3, 2]) == (77, 77, 0)
    assert model.log == []


@each_chip
def test_outside_is_ignored(name):
    chip, _ = rig(name)
    for x, y in (-1, 0), (0, -1), (chip.width, 0), (0, chip.height), (10**20, 0):
        chip[x, y] = 255
        assert chip[x, y] is None
    assert drawn(chip) == {}


@pytest.mark.parametrize(
    "name, rows",
    [(name, None) for name in CHIPS]
    + [("3717", 9), ("3717", 1), ("3717", 3), ("3741", 1), ("3741", 7), ("3745", 1)]
    + [("3729", 9), ("3729", 2), ("3742A", 5), ("3746A", 3)],
)
def test_fill_and_image_set_every_led(name, rows):
    chip, model = rig(name, **({"rows": rows} if rows else {}))
    chip.fill(9)
    chip.show()
    assert {model.pwm(*led) for led in positions(model)} == {9}
    chip.image(pattern(chip))
    chip.show()
    assert bytes(model.pwm(*led) for led in positions(model)) == pattern(chip)


@pytest.mark.parametrize(
    "kind", [bytearray, memoryview, list, lambda data: array.array("H", list(data))]
)
def test_image_takes_any_run_of_values(kind):
    chip, _ = rig("3737")
    chip.image(kind(pattern(chip)))
    assert bytes(drawn(chip).values()) == pattern(chip)


@pytest.mark.parametrize(
    "value, error",
    [(256, ValueError), (-1, ValueError), (10**30, ValueError)]
    + [(1.0, TypeError), (300.5, TypeError), ("1", TypeError), ((1, 2, 3), TypeError)],
)
def test_a_bad_value_changes_nothing(value, error):
    chip, _ = rig("3737")
    chip.fill(5)
    message = "0 to 255" if error is ValueError else None
    for call in lambda: chip.pixel(0, 0, value), lambda: chip.fill(value):
        with pytest.raises(error, match=message):
            call()
    with pytest.raises(error, match=message):
        chip[0, 0] = value
    assert set(drawn(chip).values()) == {5}


def test_none_is_not_a_value():
    with pytest.raises(TypeError, match="integer"):
        rig("3737")[0][0, 0] = None


def test_numpy_integers_are_values():
    chip, _ = rig("3737")
    chip.fill(numpy.uint8(3))
    chip.pixel(0, 0, numpy.int64(200))
    assert (chip[0, 0], chip[1, 0]) == (200, 3)


@pytest.mark.parametrize(
    "frame, message",
    [(bytes(143), "144 bytes, not 143"), (bytes(192), "not 192"), ([0] * 143 + [256], "0 to 255")],
)
def test_a_bad_frame_changes_nothing(frame, message):
    chip, _ = rig("3737")
    chip.fill(5)
    with pytest.raises(ValueError, match=message):
        chip.image(frame)
    assert len(drawn(chip)) == 144


def test_auto_write_shows_once_for_each_call():
    chip, model = rig("3737", auto_write=True)
    shows = count_shows(chip)
    chip.fill(1)
    chip.image(pattern(chip))
    chip.pixel(0, 0, 200)
    chip[1, 0] = 201
    assert len(shows) == 4
    assert (model.pwm(0, 0), model.pwm(1, 0), model.pwm(2, 0)) == (200, 201, 15)


def settled(name):
    """Return a driver and a model whose PWM page is already selected."""
    chip, model = rig(name)
    chip.pixel(0, 0, 1)
    chip.show()
    return chip, model


@each_chip
def test_a_frame_cleared_and_redrawn_costs_nothing(name):
    chip, model = settled(name)
    chip.fill(0)
    chip.pixel(0, 0, 1)
    assert cost(model, chip.show) == (0, 0)


@each_chip
def test_one_pixel_costs_3_bytes_and_two_far_apart_6(name):
    chip, model = settled(name)
    chip.pixel(3, 3, 9)
    assert cost(model, chip.show) == (3, 1)
    chip.pixel(0, 0, 9)
    chip.pixel(7, min(5, chip.height - 1), 9)
    assert cost(model, chip.show) == (6, 2)


@pytest.mark.parametrize(
    "name, expected",
    [("3733", (194, 1)), ("3736", (193, 1)), ("3737", (192, 1)), ("3745", (146, 1))]
    + [("3743A", (200, 1)), ("3717", (66, 1)), ("3731", (146, 1))]
    + [("3729", (130, 1)), ("3742A", (182, 1)), ("3746A", (74, 1))]
    + [("3741", (182 + 6 + 173, 4))],  # a burst for each page, and the selection between
)
def test_a_new_frame_is_one_burst(name, expected):
    chip, model = settled(name)
    chip.fill(200)
    assert cost(model, chip.show) == expected


def test_a_page_is_selected_only_when_it_must_be():
    chip, model = settled("3737")
    model.log.clear()
    chip.global_current = 1
    chip.global_current = 2
    chip.pixel(0, 0, 3)
    chip.show()
    assert [data.hex() for _, data in model.log] == "fec5 fd03 0101 0102 fec5 fd01 0003".split()


@given(st.sets(st.integers(0, 191), min_size=1))
def test_changes_up_to_16_apart_share_a_burst_and_no_others(changed):
    chip, model = settled("3733")
    model.log.clear()
    runs = []
    for register in sorted(changed):
        chip.pixel(register % 16, register // 16, 7)
        if runs and register - runs[-1][1] <= 16:
            runs[-1][1] = register
        else:
            runs.append([register, register])
    chip.show()
    assert [[data[0], data[0] + len(data) - 2] for _, data in model.log] == runs


each_kind = pytest.mark.parametrize("kind", [None, Panel, RGBPanel])


def display_on(kind, name="3741"):
    chip, model = rig(name)
    return kind.tiled([[chip]]) if kind else chip, model


@each_chip
def test_a_chips_buffer_is_row_by_row(name):
    chip, model = rig(name)
    chip.buffer[:] = pattern(chip)
    chip.show()
    assert levels(model) == pattern(chip) and chip[1, 2] == pattern(chip)[2 * chip.width + 1]


@each_chip
def test_the_bus_never_writes_into_the_buffer(name):
    chip, model = rig(name)
    seen = set()
    model.on_write = lambda: seen.add(bytes(chip.buffer))
    chip.buffer[5:] = pattern(chip)[5:]
    chip.show()
    assert seen == {bytes(5) + pattern(chip)[5:]}


@pytest.mark.parametrize("name", ["3736", "3737", "3741", "3717", "3729"])
@given(data=st.data())
def test_bursts_follow_the_registers_not_the_rows(name, data):
    row = datasheet.CHIPS[name]
    chip, model = rig(name, **({"rows": 9} if row.pwm_with_nine_rows else {}))
    grid = [[(page or 0, at) for page, at in line] for line in row.pwm_with_nine_rows or row.pwm]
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


@pytest.mark.parametrize("rows", [3, 9])
def test_pixel_numbers_follow_a_change_of_size(rows):
    chip, model = rig("3717", rows=5)
    chip.rows = rows
    last = chip.width * rows - 1
    chip[last] = 7
    chip.show()
    assert lit(model) == {(chip.width - 1, rows - 1)} and chip[last] == chip[-1] == 7
    with pytest.raises(IndexError, match=f"no pixel {last + 1}"):
        chip[last + 1] = 7


@pytest.mark.parametrize("base", [Panel, RGBPanel, Canvas, RGBCanvas])
def test_a_subclass_with_its_own_pixel_sees_every_subscript(base):
    class Own(base):
        def pixel(self, x, y, value=None):
            calls.append((x, y, value))
            return super().pixel(x, y, value)

    calls = []
    display = Own.tiled([[rig("3737")[0]]]) if issubclass(base, Panel) else Own(4, 4)
    display[1] = 9
    assert display[1] == 9 and calls == [(1, 0, 9), (1, 0, None)]


@pytest.mark.parametrize("code", "BHlf")
def test_a_colour_in_an_array_of_any_width(code):
    canvas = RGBCanvas(4, 1)
    for color in array.array(code, (1, 2, 3)), memoryview(array.array(code, (1, 2, 3))):
        for paint in (
            canvas.fill,
            lambda value: draw.hline(canvas, 0, 0, 4, value),
            lambda value: [canvas.__setitem__(x, value) for x in range(4)],
        ):
            canvas.fill(0)
            with pytest.raises(TypeError, match="red") if code == "f" else nullcontext():
                paint(color)
            assert canvas.buffer == (bytes(12) if code == "f" else b"\1\2\3" * 4)

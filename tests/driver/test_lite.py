"""The lite drivers, on the strict models and beside the full ones."""

import ast
import shutil

import numpy
import pytest

from circuitpython_is31fl import lite
from is31fl_simulator.hardware import I2C, MachineI2C

import datasheet
from bench import PACKAGE, ROOT, cost, lit, micropython, model_of, pattern, positions, rig, state

NAMES = ["3717", "3731", "3733", "3737", "3737B", "3741", "3745"]
each_chip = pytest.mark.parametrize("name", NAMES)


def lite_rig(name, bus=I2C, model=None, **options):
    model = model or model_of(name)
    return getattr(lite, f"IS31FL{name}")(bus(model), **options), model


@each_chip
@pytest.mark.parametrize("bus", [I2C, MachineI2C])
def test_every_led_alone(name, bus):
    chip, model = lite_rig(name, bus)
    grid = datasheet.CHIPS[name].pwm
    assert (chip.width, chip.height) == (len(grid[0]), len(grid))
    for x, y in positions(chip):
        page, register = grid[y][x]
        chip.pixel(x, y, 0xA5)
        chip.show()
        assert model.register(page, register) == 0xA5
        assert lit(model) == {(x, y)}
        chip.pixel(x, y, 0)


@each_chip
@pytest.mark.parametrize("options", [{}, {"brightness": 0.1}, {"brightness": 1e-6}])
def test_the_same_results_as_the_full_driver(name, options):
    seen = []
    for chip, model in lite_rig(name, **options), rig(name, **options):
        chip.fill(9)
        for (x, y), level in zip(positions(chip)[3:], pattern(chip)):
            chip.pixel(x, y, level)
        chip.show()
        first = state(model), chip.brightness
        chip.pixel(0, 0, 200)
        chip.brightness = 0.3
        reads = [chip.pixel(*at) for at in ((0, 0), (-1, 0), (0, chip.height))]
        seen.append((first, state(model), chip.brightness, reads))
    assert seen[0] == seen[1]


@each_chip
def test_it_starts_dark_over_an_earlier_program(name):
    earlier, model = rig(name)
    earlier.fill(255)
    earlier.show()
    seen = []
    model.on_write = lambda: seen.append(bool(model.running and lit(model)))
    lite_rig(name, model=model)
    assert not any(seen[2:]) and model.running


@each_chip
def test_a_frame_goes_in_bursts(name):
    chip, model = lite_rig(name)
    transfers = {"3717": 1, "3731": 2, "3741": 6}.get(name, 3)
    assert cost(model, chip.show)[1] == transfers


@pytest.mark.parametrize("value, error", [(256, ValueError), (-1, ValueError), (1.0, TypeError)])
def test_a_bad_value_changes_nothing(value, error):
    chip, _ = lite_rig("3737")
    for call in lambda: chip.pixel(0, 0, value), lambda: chip.fill(value):
        with pytest.raises(error):
            call()
    with pytest.raises(ValueError, match="0 to 1.0"):
        chip.brightness = 2
    assert not any(chip.pixel(*at) for at in positions(chip))


@each_chip
def test_no_answer_on_a_bus_with_a_lock(name):
    bus = I2C()
    with pytest.raises(ValueError, match="^No I2C device at address: 0x11$"):
        getattr(lite, f"IS31FL{name}")(bus, 0x11)
    assert not bus.locked


def test_numpy_coordinates():
    chip, _ = lite_rig("3741")
    chip.pixel(numpy.uint8(38), numpy.uint8(8), 7)
    assert chip.pixel(38, 8) == 7


@each_chip
def test_it_has_these_members_and_no_more(name):
    members = {member for member in dir(lite_rig(name)[0]) if not member.startswith("_")}
    assert members == {"width", "height", "pixel", "fill", "show", "brightness"}


def test_it_is_one_file_with_no_f_string(tmp_path):
    tree = ast.parse((PACKAGE / "lite.py").read_text())
    assert not any(isinstance(node, ast.JoinedStr) for node in ast.walk(tree))
    shutil.copy(PACKAGE / "lite.py", tmp_path)
    shutil.copytree(ROOT / "is31fl_simulator", tmp_path / "is31fl_simulator")
    program = """
import lite
from is31fl_simulator import hardware, models
for name in "3717", "3731", "3733", "3737", "3741", "3745":
    model = getattr(models, "IS31FL" + name)()
    for bus in hardware.MachineI2C, hardware.I2C:  # with no adafruit_bus_device to be had
        chip = getattr(lite, "IS31FL" + name)(bus(model), brightness=1)
        chip.fill(51)
        chip.show()
        print(model.light(6, 7))
"""
    assert micropython("-c", program, path=tmp_path, cwd=tmp_path).stdout == "0.2\n" * 12

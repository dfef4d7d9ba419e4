"""Programs that were written for earlier releases, and users' subclasses."""

import runpy

import pytest

from circuitpython_is31fl import draw, lite
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from is31fl_cli._main import main
from is31fl_simulator._bench.bench import Bench
from is31fl_simulator._bench.boards import all_boards
from is31fl_simulator.hardware import I2C

from bench import ALL_CHIPS, CLOCK, driver_class, lit, micropython, model_of

DISPLAYS = {**{name: driver_class(name) for name in ALL_CHIPS}, **all_boards()}
# A subclass is likely to choose these, so no display may use them.
USERS_NAMES = """
    _render _latest _draw _update _refresh _state _text _frame _value _blocks _color _curve _data
    _encode _hint _initial _parent _place _position _reset_state _rotation _speed _step _time
""".split()


@pytest.fixture
def bench():
    bench = Bench(CLOCK)
    yield bench
    bench.close()


def test_the_base_classes_keep_the_paths_that_the_api_reference_has_shown():
    program = """
from circuitpython_is31fl._canvas import Canvas
from circuitpython_is31fl._canvas.colored import Colored
from circuitpython_is31fl._chip import Chip
from circuitpython_is31fl._breathing_chip import BreathingChip
from circuitpython_is31fl._eighteen_column_chip import EighteenColumnChip
from circuitpython_is31fl._row_chip import RowChip
from circuitpython_is31fl._scaling_chip import ScalingChip
from circuitpython_is31fl.panel import RGBPanel
chain = EighteenColumnChip, ScalingChip, RowChip, Chip, Canvas
assert all(map(issubclass, chain, chain[1:])) and issubclass(BreathingChip, Chip)
assert issubclass(RGBPanel, Colored) and issubclass(RGBPanel, Canvas)
"""
    exec(program, {})
    micropython("-c", program)


@pytest.mark.parametrize("name", DISPLAYS)
def test_a_subclass_may_use_the_obvious_private_names(name, bench):
    own = object()
    display = type("Own", (DISPLAYS[name],), dict.fromkeys(USERS_NAMES, own))(I2C())
    display.brightness = 0.4
    draw.sample(display, [[True]])
    display.show()
    assert all(map(lit, bench.models)) and bench.layouts()
    assert [each for each in USERS_NAMES if getattr(display, each) is not own] == []
    assert [each for each in USERS_NAMES if hasattr(DISPLAYS[name], each)] == []


def test_canvases_and_small_drivers_leave_those_names_free(tmp_path):
    assert main(["lite", "CharlieWing", "--text", "-o", str(tmp_path / "wing.py")]) == 0
    generated = runpy.run_path(str(tmp_path / "wing.py"))["CharlieWing"]
    i2c = I2C(model_of("3731"))
    for display in Canvas(1, 1), RGBCanvas(1, 1), lite.IS31FL3731(i2c), generated(i2c):
        assert [each for each in USERS_NAMES if hasattr(display, each)] == []

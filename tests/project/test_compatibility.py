"""Programs that were written for earlier releases, and users' subclasses."""

import runpy
import sys

import pytest

from circuitpython_is31fl import draw, lite
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from is31fl_cli._catalog import all_boards
from is31fl_cli._main import main
from is31fl_simulator._bench.bench import Bench
from is31fl_simulator.hardware import I2C

from bench import ALL_CHIPS, CLOCK, ROOT, driver_class, lit, micropython, model_of, run

DISPLAYS = {**{name: driver_class(name) for name in ALL_CHIPS}, **all_boards()}
# A subclass is likely to choose these, so no display may use them.
USERS_NAMES = """
    _render _latest _draw _update _refresh _state _text _frame _value _blocks _color _curve _data
    _encode _hint _initial _parent _place _position _reset_state _rotation _speed _step _time
    _DIMMING _FRAMES _PARTS _STATUS _SWITCHES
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


@pytest.mark.parametrize("own", [{"speed": 3}, {"sync": (1, 2, 3)}, ("speed", "colour"), None])
def test_a_subclass_may_have_settings_and_switches_of_its_own(own):
    model = model_of("3737B")
    chip = type("Own", (driver_class("3737B"),), {"_SETTINGS": own, "_SWITCHES": b"ab"})(I2C(model))
    chip.sync, chip.pwm_frequency = "leader", 26700
    chip.fill(9), chip.show()
    assert (model.sync, model.pwm_frequency, len(lit(model))) == ("leader", 26700, 144)
    assert chip._SETTINGS is own


def test_a_subclass_may_extend_its_parents_settings_and_replace_its_switches():
    parent = driver_class("3733")

    class Faster(parent):
        _SETTINGS = dict(parent._SETTINGS, pwm_frequency=(0x00, 0x38, (8400, 4200, 26700)))
        _SWITCHES = b"\x01" + bytes(23)

    model = model_of("3733B")
    chip = Faster(I2C(model))
    chip.pwm_frequency, chip.sync = 26700, "leader"
    chip.fill(9), chip.show()
    assert (model.pwm_frequency, model.sync, lit(model)) == (26700, "leader", {(0, 0)})


OWN_CHIPS = """
from circuitpython_is31fl._scaling_chip import ScalingChip
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.power import Power
from is31fl_simulator import hardware, models
import time

class Faster(IS31FL3733):
    _FEATURES = dict(pwm_frequency=(0x00, 0x38, (8400, 4200, 26700)), **IS31FL3733._FEATURES)

model = models.IS31FL3733B()
chip = Faster(hardware.MachineI2C(model))
chip.pwm_frequency, chip.sync = 26700, "leader"
assert (model.pwm_frequency, model.sync) == (26700, "leader")

def refuse_no_pulls(registers):
    if not registers[0x02]:
        raise ValueError("no pulls")

class Own3745(ScalingChip):
    _ADDRESSES, _SIZE, _TABLE_FORMAT, _FIRST_LED = (0x20,), (18, 8), "144s", 0x01
    _FUNCTION_PAGE, _RESET, _DEFAULTS = 2, 0x2F, {0x00: 0x01, 0x02: 0x33}
    _FEATURES = {
        "deghost": ((0x02, 0x70), (0x02, 0x07)),
        "rows": (1, 8, 11),
        "rule": refuse_no_pulls,
        "probe": None,
        "scales": (1, 200),
        "faults": ("one kind at a time", 0x01, (0x02, 0x30), 0x03, 6),
        "power": lambda chip: (343, 41 / 40, 256),
    }

model = models.IS31FL3745(clock=lambda: time.time_ns() / 1e9)
chip = Own3745(hardware.MachineI2C(model), rows=4, auto_write=True)
chip.fill(255)
chip.deghost = 1, 2
try:
    chip.deghost = False
except ValueError:
    pass
assert (model.height, model.scaling(0, 0), model.register(2, 0x02)) == (4, 200, 0x12)
assert abs(Power(chip, 10000).milliamps - model.milliamps(10000)) < 0.1
model.open_leds.add((7, 2))
assert find_faults(chip).open == [(7, 2)]
"""


def test_a_subclass_may_give_its_facts_in_a_table_called_features():
    run(sys.executable, "-c", OWN_CHIPS, PYTHONPATH=ROOT)
    micropython("-c", OWN_CHIPS)

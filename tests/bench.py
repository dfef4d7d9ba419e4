"""Connects drivers to models, and runs programs in other processes."""

import importlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import textwrap
from pathlib import Path
from types import SimpleNamespace

import pytest

from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.frames import Frames
from is31fl_simulator import models
from is31fl_simulator.hardware import I2C

import datasheet

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "circuitpython_is31fl"
# In this pass of the tests, the core has no job queue, and so allows no timers or threads.
AS_CIRCUITPYTHON = bool(os.environ.get("AS_CIRCUITPYTHON"))
needs_the_queue = pytest.mark.skipif(AS_CIRCUITPYTHON, reason="CircuitPython has no job queue")
CLOCK = models.Clock()
# Even sleep(0) takes a moment.
TIME = SimpleNamespace(sleep=lambda seconds: CLOCK.advance(seconds or 0.001), monotonic=CLOCK)

# In this environment, Blinka believes that it is on a Pi. linux.py provides its devices.
A_PI = {
    "BLINKA_FORCEBOARD": "RASPBERRY_PI_4B",
    "BLINKA_FORCECHIP": "BCM2XXX",
    "BLINKA_SKIP_DEPENDENCY_CHECK": "1",
    "PYTHONPATH": os.pathsep.join((str(ROOT), str(ROOT / "tests"))),
}

ALL_CHIPS = list(datasheet.CHIPS)
CHIPS = datasheet.chips_with(lambda row: row.pwm)  # those whose LEDs have levels
BREATHING = datasheet.chips_with(lambda row: row.breathes)
SCALING = datasheet.chips_with(lambda row: "scaling" in row.methods)
FAULT_TESTS = datasheet.chips_with(lambda row: row.fault_current)


def driver_class(name):
    module = importlib.import_module(f"circuitpython_is31fl.is31fl{name[:4]}")
    return getattr(module, f"IS31FL{name}")


def model_of(name, address=None):
    model = getattr(models, f"IS31FL{name}")(address, CLOCK)
    model.log = []
    model.forgets_on_waking = True
    # No datasheet says whether a reset keeps the page, so each pass of the tests assumes one way.
    model.reset_keeps_page = not AS_CIRCUITPYTHON
    return model


def rig(name, address=None, **options):
    """Return a driver and its model, on a bus of their own. The model's log starts empty."""
    model = model_of(name, address)
    model.bus = I2C(model)
    chip = driver_class(name)(model.bus, address, **options)
    model.log.clear()
    return chip, model


def positions(display):
    return [(x, y) for y in range(display.height) for x in range(display.width)]


def lit(model):
    return {led for led in positions(model) if model.light(*led)}


def drawn(display):
    return {position: display[position] for position in positions(display) if display[position]}


def pattern(display):
    return bytes(1 + 7 * index % 255 for index in range(display.width * display.height))


def writes(model):
    """Return the log since the last call as ``(page, hex)``, without page selects and reads."""
    found = [
        (page, data.hex(" "))
        for page, data in model.log
        if len(data) > 1 and data[0] not in (0xFD, 0xFE)
    ]
    model.log.clear()
    return found


def cost(model, action):
    """Return the bytes and the transfers that ``action`` puts on the wire."""
    before = model.byte_count, model.transfer_count
    action()
    return model.byte_count - before[0], model.transfer_count - before[1]


def state(model):
    """Return everything about a model that a user could notice."""
    names = "running height sync deghost pwm_frequency phase_shift spread_spectrum logic_level"
    found = {name: getattr(model, name, None) for name in names.split()}
    found["leds"] = [(model.pwm(*led), model.light(*led)) for led in positions(model)]
    return found


def count_shows(display):
    """Return a list that grows by one at each show()."""
    shows, show = [], display.show
    display.show = lambda: (shows.append(1), show())
    return shows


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


def tool(name):
    """Return a command's path. If it is missing, fail in CI and skip the test elsewhere."""
    path = shutil.which(name, path=sysconfig.get_path("scripts")) or shutil.which(name)
    if not path:
        assert not os.environ.get("CI"), f"CI needs {name}"
        pytest.skip(f"{name} has no release for this platform or Python version")
    return path


def run(*command, cwd=ROOT, status=0, typed="", **variables):
    variables = {**os.environ, **variables}
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={name: str(value) for name, value in variables.items()},
        input=typed,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert result.returncode == status, result.stdout[-2000:] + result.stderr[-4000:]
    return result


def simulate(script, *options, **settings):
    return run(sys.executable, "-m", "is31fl_simulator", script, "--fast", *options, **settings)


def micropython(*arguments, path=ROOT, **settings):
    path = os.pathsep.join(map(str, path if isinstance(path, list) else [path]))
    return run(tool("micropython"), *arguments, MICROPYPATH=path, **settings)


def programs_in_the_docs():
    """Return each Python program of the README and the manual, by its page and its number."""
    return {
        f"{page.stem}-{index}": textwrap.dedent(code)
        for page in [ROOT / "README.rst", *sorted((ROOT / "docs").glob("*.rst"))]
        for index, code in enumerate(
            re.findall(r"code-block:: python\n\n((?:    .*\n|\n)+)", page.read_text("utf-8"))
        )
    }


def left_running(name):
    """Return a model as a busy earlier program would have left it."""
    chip, model = rig(name, brightness=1.0)
    chip.fill(255)
    chip.show()
    if datasheet.CHIPS[name].stores_frames:
        frames = Frames(chip)
        frames.store(5)
        frames.play(0.1, first=5, count=1)
    elif name in BREATHING:
        breath = Breath(chip)
        breath.configure(1, begin="hold", hold=20)
        breath.fill(1)
        breath.start()
    assert lit(model)
    return model


def rig_with_a_picture(name):
    """Return a driver and a model that show the test pattern."""
    chip, model = rig(name)
    chip.image(pattern(chip))
    chip.show()
    return chip, model


def levels(model):
    """Return a model's PWM values, row by row."""
    return bytes(model.pwm(*led) for led in positions(model))


def breathing_rig(name="3737", **profile):
    """Return a driver, a model and a ``Breath``, with LED (3, 4) breathing."""
    chip, model = rig(name, brightness=1)
    breath = Breath(chip)
    breath.configure(1, **{"rise": 0.84, "hold": 0.42, "fall": 0.84, "off": 0.21, **profile})
    breath.pixel(3, 4, 1)
    breath.start()
    return chip, model, breath

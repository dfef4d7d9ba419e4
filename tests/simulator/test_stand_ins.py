"""The stand-ins print what real firmware prints, which tests/firmware/test_recordings.py checks."""

import logging
import os
import shutil
import time

import pytest

from is31fl_simulator.testing import Simulation

from bench import ROOT, micropython, simulate

FOLDER = ROOT / "tests/stand_ins"
SCRIPTS = sorted(path.stem for path in FOLDER.glob("*python_*.py"))


def results_in(output):
    return [line for line in output.splitlines() if " -> " in line]


@pytest.mark.slow
@pytest.mark.parametrize("name", SCRIPTS)
def test_the_simulator_gives_what_the_firmware_gave(name, tmp_path):
    shutil.copy(ROOT / "examples/heart.gif", tmp_path)
    output = simulate(FOLDER / f"{name}.py", "--chip", "3717", cwd=tmp_path, PYTHONPATH=ROOT).stdout
    assert results_in(output) == (FOLDER / f"{name}.txt").read_text("utf-8").splitlines()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["micropython_buses", "micropython_pins"])
def test_the_runner_on_micropython_has_the_same_stand_ins(name, tmp_path):
    (tmp_path / "main.py").write_text(f"{WITH_A_CHIP}\nimport {name}")
    output = micropython("-m", "is31fl_simulator", tmp_path / "main.py", path=[ROOT, FOLDER]).stdout
    different = set((FOLDER / f"{name}.txt").read_text("utf-8").splitlines()) - set(
        results_in(output)
    )
    assert different <= {'pin.label = "mine" -> AttributeError'}  # It has no __slots__.


WITH_A_CHIP = """
import machine
from circuitpython_is31fl.is31fl3717 import IS31FL3717
IS31FL3717(machine.I2C(0))
"""


def test_a_program_that_may_be_for_a_pi_gets_one_warning_and_keeps_cpythons_time(capsys):
    with Simulation():
        import board
        import busio
        import digitalio

        for _ in range(3):
            digitalio.DigitalInOut(board.D5)
        assert board.I2C() is board.I2C() and board.I2C().scan() == []
        busio.I2C(board.D1, board.D0, frequency=4e5)
        assert isinstance(time.time(), float) and len(time.localtime()) == 9
        warnings = capsys.readouterr().err.splitlines()
        assert [line.rpartition("raises ")[2] for line in warnings] == [
            "ValueError: D5 in use",
            "RuntimeError: Function requires lock",
            "TypeError: frequency must be an integer, not float",
        ]
        digitalio.DigitalInOut(board.GP9)
        assert isinstance(time.time(), int)
        with pytest.raises(ValueError, match="D5 in use"):
            digitalio.DigitalInOut(board.D5)


def test_a_desktop_library_keeps_cpythons_time_in_a_program_for_micropython():
    with Simulation():
        import machine  # noqa: F401

        record = logging.makeLogRecord({})
        assert isinstance(record.created, float) and isinstance(time.time(), int)
        assert logging.Formatter().formatTime(record, "%Y") == time.strftime("%Y", time.localtime())


def test_ticks_wrap():
    with Simulation():
        import supervisor

        time.sleep(66)
        assert supervisor.ticks_ms() in (463, 464)
        start = time.ticks_us()
        time.sleep(500), time.sleep(510)
        assert time.ticks_us() < start


def test_a_simulation_reads_the_settings_beside_its_caller(tmp_path, monkeypatch):
    (tmp_path / "settings.toml").write_text("SPEED = 12\nOWN = 1\n")
    (tmp_path / "sign.py").write_text("import os\nfound = os.getenv('SPEED'), os.getenv('OWN')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("OWN", "2")
    usual = os.getenv
    with Simulation():
        import sign

        assert sign.found == (12, "2")
    assert os.getenv is usual


@pytest.mark.slow
def test_a_timer_draws_beside_a_loop_that_never_sleeps(tmp_path):
    source = """
import threading, machine
from circuitpython_is31fl.is31fl3737 import IS31FL3737
chip, threads = IS31FL3737(machine.I2C(0)), []
def tick(timer):
    threads.append(threading.current_thread() is threading.main_thread())
    chip.brightness = len(threads) % 2
timer, level = machine.Timer(period=5, callback=tick), 0
while len(threads) < 40:
    level ^= 255
    chip.fill(level), chip.show()
timer.deinit()
print("all in the main thread:", all(threads))
"""
    (tmp_path / "main.py").write_text(source)
    result = simulate(tmp_path / "main.py", "--seconds", "60")
    assert "all in the main thread: True" in result.stdout and result.stderr == ""

"""python -m is31fl_simulator."""

import os
import signal
import subprocess
import sys

import pytest
from PIL import Image

from bench import ROOT, micropython, run, simulate

SETUP = """import time, board
from circuitpython_is31fl.is31fl3717 import IS31FL3717
from circuitpython_is31fl.panel import RGBPanel
chip = IS31FL3717(board.I2C(), rows=2, brightness=1, auto_write=True)
"""
DOT = "@.......\n........\n\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


@pytest.fixture
def script(tmp_path):
    def write(body, setup=SETUP):
        path = tmp_path / "my script.py"
        path.write_bytes((setup + body).encode())
        return path

    return write


def test_plain_characters_on_a_pipe_between_what_the_script_prints(script):
    path = script("chip[0, 0] = 255\ntime.sleep(1)\nprint(__name__)\nchip[7, 1] = 1")
    assert simulate(path).stdout == DOT + "__main__\n@.......\n.......:\n\n"


def test_a_byte_order_mark_crlf_and_a_neighbouring_module(script, tmp_path):
    (tmp_path / "neighbour.py").write_text("LEVEL = 255")
    source = "\ufeff" + SETUP + "import neighbour\nchip[0, 0] = neighbour.LEVEL\n"
    path = script("", setup=source.replace("\n", "\r\n"))
    assert simulate(path).stdout == DOT


def test_a_script_for_micropython_runs_on_both(script):
    path = script(
        "time.sleep_ms(10)\nchip.hardware_shutdown = True",
        setup="""\ufeffimport time
from machine import I2C, Pin
from circuitpython_is31fl.is31fl3717 import IS31FL3717
i2c = I2C(0, scl=Pin(5), sda=Pin(4))
chip = IS31FL3717(i2c, rows=2, brightness=1, auto_write=True, shutdown_pin=Pin(2, Pin.OUT))
chip[0, 0] = 255
""",
    )
    for result in simulate(path), micropython("-m", "is31fl_simulator", path):
        assert result.stdout.endswith(DOT + DOT.replace("@", "."))


@pytest.mark.parametrize(
    "body, last_line",
    [("\n1 / 0", "ZeroDivisionError: division by zero"), ("\nif True print()", "SyntaxError")],
)
def test_a_scripts_error_shows_its_own_traceback(script, body, last_line):
    error = simulate(script(body), status=1).stderr
    assert 'my script.py", line 6' in error and error.splitlines()[-1].startswith(last_line)
    assert "is31fl_simulator" not in error and "runpy" not in error


def test_exit_status_and_a_wrong_address(script):
    assert simulate(script("raise SystemExit(3)"), status=3).stderr == ""
    assert "answers at 0x50" in simulate(script("IS31FL3717(board.I2C(), 0x50)"), status=1).stderr


@pytest.mark.parametrize(
    "loop",
    [
        "while True: time.sleep(100)",
        "while True: pass",
        "while True:\n try:\n  time.sleep(0.1)\n except BaseException:\n  pass",
        "with chip:\n while True: time.sleep(1)",
    ],
)
def test_seconds_ends_any_loop_with_the_picture_as_it_was(script, loop, tmp_path):
    png = tmp_path / "out.png"
    result = simulate(script("chip[0, 0] = 255\n" + loop), "--seconds", "1.5", "--png", png)
    assert (result.stdout, result.stderr) == (DOT, "") and png.exists()


@posix_only
def test_ctrl_c_ends_it_cleanly_and_saves(script, tmp_path):
    path, gif = script("chip[0, 0] = 255\ntime.sleep(100)"), tmp_path / "out.gif"
    command = [sys.executable, "-m", "is31fl_simulator", path, "--gif", gif]
    with subprocess.Popen(command, cwd=ROOT, stdout=-1, stderr=-1, text=True) as process:
        assert process.stdout.readline() == "@.......\n"
        process.send_signal(signal.SIGINT)
        _, error = process.communicate(timeout=60)
    assert (process.returncode, error) == (0, "") and gif.exists()


@posix_only
def test_a_closed_pipe_ends_it_quietly():
    command = f'"{sys.executable}" -m is31fl_simulator examples/is31fl_scrolling_text.py | head -1'
    assert run("sh", "-c", command).stderr == ""


@posix_only
def test_colour_on_a_terminal_drawn_in_place(script):
    path = script(
        "keys = RGBPanel.tiled([[chip]], auto_write=True)\n"
        "keys[0, 0] = 0xFF0000\ntime.sleep(1)\nkeys[0, 0] = 0x0000FF"
    )
    spawn = "import pty, sys; pty.spawn(sys.argv[1:])"
    command = sys.executable, "-m", "is31fl_simulator", "--fast", path
    output = run(sys.executable, "-c", spawn, *command, PYTHONUTF8=1).stdout
    assert output.index("38;2;255;40;40m●") < output.index("\x1b[3A") < output.index("40;40;255m●")


def test_pictures_show_the_panel_as_its_owner_sees_it(script, tmp_path):
    path = script(
        "keys = RGBPanel.tiled([[chip]], order='GBR', rotation=90, auto_write=True)\n"
        "keys[1, 0] = 0xFF0000\ntime.sleep(0.5)\nkeys[0, 1] = 0x00FFFF\ntime.sleep(0.5)\n"
        "keys.deinit()"
    )
    png, gif = tmp_path / "out.png", tmp_path / "out.gif"
    simulate(path, "--png", png, "--gif", gif, "--open", "4,1")
    with Image.open(png) as image:
        assert image.size == (48, 48)
        levels = [image.getpixel((16 * x, 16 * y)) for y in (1, 2) for x in (1, 2)]
    dark, red, cyan = (False,) * 3, (True, False, False), (False, True, True)
    assert [tuple(level > 200 for level in color) for color in levels] == [dark, red, cyan, dark]
    with Image.open(gif) as image:
        assert image.n_frames == 3 and image.info["duration"] >= 490


def test_the_view_comes_from_the_leds_not_the_buffer(script):
    path = script("RGBPanel.tiled([[chip]], auto_write=True).fill(0xFF0000)")
    assert simulate(path, "--open", "3,0", "--short", "0,1@0x34").stdout == "@.\n.@\n\n"


@pytest.mark.parametrize(
    "options, status, message",
    [
        (["--seconds", "-1"], 2, "above 0"),
        (["--open", "3"], 2, "X,Y"),
        (["--png", "no/such/folder.png"], 2, "cannot write"),
        (["--open", "9,0"], 1, "fits no chip"),
        (["--short", "0,0@0x35"], 1, "fits no chip"),
    ],
)
def test_bad_options(script, options, status, message):
    assert message in simulate(script(""), *options, status=status).stderr


def test_a_missing_script():
    assert "no file 'nothing.py'" in simulate("nothing.py", status=2).stderr

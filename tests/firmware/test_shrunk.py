"""A sample of each kind of program in tests/linker does the same on real firmware when shrunk."""

import re
import shutil

import pytest

from emulator.drive import copy_libraries, is31fl
from emulator.figures.peers import add_chips
from emulator.pico import MAKE_BUS, Pico, PicoError
from is31fl_cli._install.compiling import Compiler

from bench import ROOT, lit
from drives import put
from dynamic_programs import BUS, LIGHT, ON_WING, PROGRAMS
from random_programs import dealt_calls, random_program


def save(files, firmware, drive):
    """Put a program on a drive as the module ``program``, with the firmware's own bus."""
    bus = MAKE_BUS[firmware.family] + "; I2C = lambda: i2c\n"
    for name, source in ({"code.py": files} if isinstance(files, str) else files).items():
        path = drive / name.replace("code.py", "program.py")
        data = (source.replace(BUS, bus) if name == "code.py" else source).encode()
        if path.suffix == ".mpy":
            data = Compiler(firmware.family).compile(path, data)
        put(drive, {path: data})


def shrink(firmware, drive):
    is31fl(
        "install", drive / "program.py", "--to", drive / "lib", "--shrink", "--mpy", firmware.family
    )


def outcome(firmware, drive):
    """Return what the drive's program prints, and what each chip is sent."""
    with Pico(firmware, drive) as pico:
        add_chips(pico)
        for model in pico.devices.values():
            model.log = []
        printed = pico.run("import program")
        logs = {address: model.log for address, model in pico.devices.items() if model.log}
    return re.sub(r"(0x)?\b(0x)?200[0-9a-f]{5}\b", "ADDRESS", printed), logs


@pytest.fixture
def compare(firmware, compiled_drive, tmp_path):
    """Return a function that runs a program both ways, checks that they agree, and returns that."""

    def compare(files, *libraries):
        shutil.copytree(compiled_drive, tmp_path, dirs_exist_ok=True)
        copy_libraries(tmp_path / "lib", "adafruit_pixelbuf", *libraries)
        save(files, firmware, tmp_path)
        expected = outcome(firmware, tmp_path)
        shrink(firmware, tmp_path)
        assert not list(tmp_path.glob("lib/*/_core/chip.mpy")), "it must be linked"
        assert outcome(firmware, tmp_path) == expected
        return expected

    return compare


KEYPAD = (ROOT / "examples/is31fl_keypad.py").read_text("utf-8")
TICKER = f"""{ON_WING}from circuitpython_is31fl.marquee import Marquee
ticker = Marquee(display, "Caf\\u00e9 21\\u00b0", 200)
while ticker.step():
    display.show()
"""
SAMPLE = {
    "a ticker": TICKER,
    "an example": KEYPAD.replace("import board\n", BUS).replace("board.I2C()", "I2C()"),
    **{
        name: PROGRAMS[name][0]
        for name in (
            "public methods",
            "private facts and hooks",
            "options in a dict",
            "private names",
            "a folder",
            "a star",
            "through lib",
            "a 3737, a 3737B and a 3741",
            "a package in mpy files",
            "a look-alike of a strip's user",
        )
    },
}


@pytest.mark.parametrize("name", SAMPLE)
def test_a_program_prints_and_sends_the_same(name, compare):
    assert compare(SAMPLE[name])[1]


def test_led_animation_drives_a_shrunk_strip(firmware, compare):
    if not firmware.is_circuitpython:
        pytest.skip("On MicroPython, led_animation needs Blinka")
    program = PROGRAMS["led_animation"][0].replace("comet.animate()", "comet.draw(); comet.show()")
    assert len(compare(program, "adafruit_led_animation")[1][0x50]) > 20


# The self test takes half a minute, and the largest programs do not fit in a Pico.
GROUPS = [it for it in dealt_calls(0) if len(it) == 4 and "selftest" not in str(it)][:4]


@pytest.mark.parametrize("calls", GROUPS, ids=range(len(GROUPS)))
def test_a_random_program_prints_the_same(calls, firmware, compare):
    libraries = ["adafruit_bus_device"] * (not firmware.is_circuitpython)
    printed, _ = compare(random_program(str(calls), calls, arguments=9), *libraries)
    assert printed.count("\n") > 10 and "MemoryError" not in printed


def test_circuitpythons_own_pictures_are_drawn(firmware, tmp_path):
    if not firmware.is_circuitpython:
        pytest.skip("MicroPython has no displayio")
    copy_libraries(tmp_path / "lib", "adafruit_display_shapes")
    shutil.copy(ROOT / "tests/on_board/checks.py", tmp_path)
    script = (ROOT / "tests/on_board/circuitpython_only.py").read_text("utf-8")
    save(script, firmware, tmp_path)
    shrink(firmware, tmp_path)
    assert outcome(firmware, tmp_path)[0] == "passed\n"


def test_a_setting_that_is_added_afterwards_raises(firmware, tmp_path):
    save(ON_WING + LIGHT, firmware, tmp_path)
    shrink(firmware, tmp_path)
    with Pico(firmware, tmp_path) as pico:
        model = pico.add_chip("3731")
        pico.run("from program import display")
        for edit in "display.brightness = 0.1", "display.chips[0].enabled = 0", "display.gamma":
            with pytest.raises(PicoError, match="RuntimeError: .* run `is31fl install` again"):
                pico.run(edit)
    assert len(lit(model)) == 105

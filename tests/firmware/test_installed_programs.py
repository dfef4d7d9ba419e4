"""The manual's first programs, started by the firmware from what the is31fl command wrote."""

import pytest
from circuit_boards import pendant, text_of

from emulator.drive import is31fl
from emulator.pico import Pico, PicoError

from bench import lit, programs_in_the_docs
from twins import Twin, light

PROGRAMS = programs_in_the_docs()
LESSON = [name for name in PROGRAMS if name.startswith("getting_started")]
# The end of the lesson tells a Pico's user to make the bus in these ways.
CIRCUITPYTHON = "import board\nimport busio\n", "busio.I2C(board.GP5, board.GP4)"
MICROPYTHON = "from machine import I2C, Pin\n", "I2C(0, scl=Pin(5), sda=Pin(4))"


def with_bus(program, imports, bus):
    """Return a program that makes its bus in another way."""
    for old_imports, old_bus in CIRCUITPYTHON, MICROPYTHON, ("import board\n", "board.I2C()"):
        if old_bus in program:
            return program.replace(old_imports, imports).replace(old_bus, bus)
    raise AssertionError("The program makes no bus")


def save(program, firmware, drive):
    path = drive / ("code.py" if firmware.is_circuitpython else "main.py")
    way = CIRCUITPYTHON if firmware.is_circuitpython else MICROPYTHON
    path.write_text(with_bus(program, *way), "utf-8")
    return path


def run_beside_cpython(program, firmware, drive):
    """Start the drive's main program, and compare what it lights with ``program`` on CPython."""
    with Twin() as twin, Pico(firmware, drive) as pico:
        twin.run(with_bus(program, "", "i2c"))
        models = twin.copy_chips_to(pico)
        printed = pico.wait(30)
        assert "Traceback" not in printed, printed
        assert light(models) == light(twin.models) and any(light(models))


@pytest.mark.parametrize("kind", ["plain", "compiled", "shrunk"])
@pytest.mark.parametrize("name", ["README-0", *LESSON])
def test_a_program_runs_from_its_install(name, kind, firmware, tmp_path):
    program = PROGRAMS[name].replace("while True:", "for _ in range(12):")
    options = ["--mpy", firmware.family] * (kind != "plain") + ["--shrink"] * (kind == "shrunk")
    is31fl("install", save(program, firmware, tmp_path), "--to", tmp_path / "lib", *options)
    assert bool(list(tmp_path.glob("lib/**/*.py"))) == (kind == "plain")
    run_beside_cpython(program, firmware, tmp_path)


@pytest.mark.parametrize(
    "board, name", [("retrotext", "RetroText"), ("adafruit_13x9", "Adafruit13x9")]
)
def test_a_generated_driver_needs_no_other_file(board, name, firmware, tmp_path):
    def program(module, text):
        return f"""
import board
from {module} import {name}
display = {name}(board.I2C())
display.brightness = 0.3
display.pixel(0, 0, 9)
display.pixel(1, 0, True)
{text}"Hi", 2, 0, 200)
display.show()
"""

    is31fl("lite", board, "--text", "-o", tmp_path / "driver.py")
    save(program("driver", "display.text("), firmware, tmp_path)
    text = "from circuitpython_is31fl import draw; draw.text(display, "
    run_beside_cpython(program(f"circuitpython_is31fl.boards.{board}", text), firmware, tmp_path)


def test_lite_py_lights_a_pixel(firmware, source_drive):
    with Pico(firmware, source_drive) as pico:
        model = pico.add_chip("3737")
        pico.make_bus()
        pico.run("from circuitpython_is31fl.lite import IS31FL3737")
        pico.run("chip = IS31FL3737(i2c, brightness=0.3); chip.pixel(7, 3, 255); chip.show()")
        assert lit(model) == {(7, 3)} and model.register(3, 0x01) == 77


def test_a_chips_class_is_not_at_the_top_of_the_package(firmware, compiled_drive):
    # The troubleshooting page quotes CircuitPython's error.
    error = "'module' object is( not|n't) callable" if firmware.is_circuitpython else "ImportError"
    with Pico(firmware, compiled_drive) as pico, pytest.raises(PicoError, match=error):
        pico.run("from circuitpython_is31fl import IS31FL3737; IS31FL3737(None)")


def test_the_module_for_235_rgb_leds_loads_from_source(firmware, tmp_path):
    board, drive = tmp_path / "pendant.kicad_pcb", tmp_path / "drive"
    board.write_text(text_of(pendant()))
    drive.mkdir()
    is31fl("wiring", board, "-o", drive / "pendant.py")
    is31fl("install", drive / "pendant.py", "--to", drive / "lib")
    with Pico(firmware, drive) as pico:
        models = [pico.add_chip("3745", 0x20 + number) for number in range(5)]
        pico.make_bus()
        pico.run(
            "import pendant; display = pendant.make(i2c); display.fill(0x10101); display.show()"
        )
    assert [len(lit(model)) for model in models] == [144] * 4 + [129]

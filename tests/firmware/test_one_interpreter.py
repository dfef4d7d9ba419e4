"""What only one of the interpreters has: CircuitPython's pictures, and MicroPython's timers."""

import shutil

import pytest

from emulator.drive import copy_libraries
from emulator.pico import Pico

from bench import ROOT, levels, lit


def test_circuitpythons_own_pictures_are_drawn(firmware, compiled_drive, tmp_path):
    if not firmware.is_circuitpython:
        pytest.skip("MicroPython has no displayio")
    shutil.copytree(compiled_drive, tmp_path, dirs_exist_ok=True)
    copy_libraries(tmp_path / "lib", "adafruit_display_shapes")
    shutil.copy(ROOT / "tests/on_board/checks.py", tmp_path)
    shutil.copy(ROOT / "tests/on_board/circuitpython_only.py", tmp_path / "code.py")
    with Pico(firmware, tmp_path) as pico:
        model = pico.add_chip("3737")
        printed = pico.wait(60)
    assert "passed" in printed.splitlines(), printed
    assert lit(model) == {(0, 0), (1, 0), (0, 1), (1, 1)}


def test_a_timer_can_interrupt_show(firmware, compiled_drive):
    if firmware.is_circuitpython:
        pytest.skip("CircuitPython has no timers")
    with Pico(firmware, compiled_drive) as pico:
        model = pico.add_chip("3741")  # It has two pages, so a stray page select would show.
        pico.make_bus()
        printed = pico.run("""
            from circuitpython_is31fl.is31fl3741 import IS31FL3741

            chip = IS31FL3741(i2c)
            chip.global_current = 1
            showing, interruptions, ticks = False, 0, 0

            def tick(timer):
                global interruptions, ticks
                interruptions += showing
                ticks += 1
                chip.global_current = ticks % 256
                assert chip.global_current == ticks % 256

            timer = machine.Timer(period=13, callback=tick)
            for level in range(1, 61):
                chip.fill(level)
                showing = True
                chip.show()
                showing = False
            timer.deinit()
            print(interruptions, ticks % 256)
        """)
    interruptions, current = map(int, printed.split())
    assert interruptions > 10
    assert set(levels(model)) == {60} and model.register(4, 0x01) == current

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


@pytest.mark.parametrize("call", ["chip.brightness = step / 255", "chip.fill(step); chip.show()"])
def test_a_timer_that_outruns_the_bus_leaves_the_heap_steady(call, firmware, compiled_drive):
    if firmware.is_circuitpython:
        pytest.skip("CircuitPython has no timers")
    with Pico(firmware, compiled_drive) as pico:
        model = pico.add_chip("3731")
        pico.make_bus()
        printed = pico.run(f"""
            import gc, time
            from circuitpython_is31fl.is31fl3731 import IS31FL3731

            class SlowBus:  # At 100 kHz a frame takes 13 ms, and so does a brightness.
                readfrom_mem_into = i2c.readfrom_mem_into

                def writeto(self, address, data):
                    time.sleep_us(90 * (len(data) + 1))
                    return i2c.writeto(address, data)

            def fade(timer):
                global step, grown, ended
                step += 1
                {call}
                if step == 200:
                    timer.deinit()
                    gc.collect()
                    grown, ended = gc.mem_alloc() - before, time.ticks_ms()

            chip = IS31FL3731(SlowBus(), brightness=0.5)
            chip.brightness = 1
            step = grown = ended = before = 0
            gc.collect()
            before = gc.mem_alloc()
            machine.Timer(period=10, callback=fade)
            chip.fill(255)
            chip.show()
            while not ended:
                pass
            print(grown, time.ticks_diff(time.ticks_ms(), ended))
        """)
    grown, lag = map(int, printed.split())
    assert grown <= 3000 and lag <= 200 and set(levels(model)) == {200}, printed

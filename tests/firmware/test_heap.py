"""The heap stays within the manual's figures."""

import pytest

from emulator.drive import is31fl
from emulator.figures import cases, page
from emulator.figures.footprint import cost_of
from emulator.pico import Pico

SLACK = 0.3  # kilobytes that a change may add before the figures must be measured again
OURS = [title for title, case in cases.DISPLAYS.items() if not case.is_adafruits]


@pytest.mark.parametrize("title", OURS)
def test_a_display_takes_no_more_than_the_manual_says(title, firmware):
    row = page.read_table(page.PAGE.read_text("utf-8"), "Display")[title]
    if firmware.name not in row:
        pytest.skip(f"The manual has no figures for {firmware.name}")
    kilobytes = cost_of(cases.DISPLAYS[title], firmware).kilobytes
    assert 0 < kilobytes <= float(row[firmware.name]) + SLACK


# The most heap for a shrunk copy on CircuitPython and on MicroPython, whatever the manual says.
LIMITS = {
    **{f"A {name}": (9, 12.5) for name in ("3717", "3733", "3737", "3737B", "3745")},
    "A CharlieWing": (12, 15.5),
    "The 13x9": (15, 18.5),
    "A CharlieWing with a marquee": (18, 21.5),
}


@pytest.mark.parametrize("title", LIMITS)
def test_a_shrunk_copy_keeps_to_its_limit_and_to_the_manual(title, firmware):
    row = page.read_table(page.PAGE.read_text("utf-8"), "Shrunk copy")[title]
    kilobytes = cost_of(cases.SHRUNK[title], firmware, compiled=True).kilobytes
    assert 0 < kilobytes <= LIMITS[title][not firmware.is_circuitpython]
    assert kilobytes <= float(row.get(firmware.name, kilobytes)) + SLACK


WITH_LITTLE_ROOM = """
import gc
room, ballast, count, size = [bytearray(13_200)], [None] * 400, 0, 32768
def fill_the_heap_and_import():
    global count, size
    while size >= 16:
        try:
            ballast[count] = bytearray(size)
            count += 1
        except MemoryError:
            size //= 2
    room[0] = None
    gc.collect()
    import driver
    print(gc.mem_free() < 13_200)
fill_the_heap_and_import()
"""


def test_the_generated_13x9_with_text_compiles_in_13_2_kb(firmware, tmp_path):
    is31fl("lite", "adafruit_13x9", "--text", "-o", tmp_path / "driver.py")
    with Pico(firmware, tmp_path) as pico:
        assert pico.run(WITH_LITTLE_ROOM) == "True\n"

"""``is31fl test``: lights each LED by name, and reports the chips' fault tests."""

from __future__ import annotations

import sys
import time
from argparse import Namespace
from collections.abc import Iterator

from circuitpython_is31fl import draw
from circuitpython_is31fl._core.chip import Chip
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.is31fl3730 import IS31FL3730
from circuitpython_is31fl.is31fl3731 import IS31FL3731

from ._displays import Display, address_of, chips_of, find_display, leds_at
from ._session import open_display
from ._version import installed_version

# The test goes no higher unless asked, because a new LED board's supply is unproven.
_BRIGHTNESS = 0.25
_WALK_SECONDS = 20
_COLORS = (", red", 0xFF0000), (", green", 0x00FF00), (", blue", 0x0000FF)

Led = tuple[Chip, int, int]


def run(options: Namespace) -> None:
    with open_display(find_display(options.display), options) as display:
        if options.brightness is None:
            for chip in chips_of(display):
                chip.brightness = min(chip.brightness, _BRIGHTNESS)
        leds = list(_leds_of(display))
        _walk(display, leds, options.step)
        _sweep(display)
        _report(display, {led: name for _, _, _, led, name in leds})
        display.deinit()


def pins_of(chip: Chip, x: int, y: int) -> str:
    """Return an LED's pins as a schematic names them."""
    if isinstance(chip, IS31FL3731):
        matrix, column = "AB"[x // 8], x % 8
        return f"cathode C{matrix}{y + 1}, anode C{matrix}{column + 1 + (column >= y)}"
    if isinstance(chip, IS31FL3730):
        second, column = divmod(x, 16 - chip.height)
        return f"R{y + 1} C{column + 1} of matrix {second + 1}"
    return f"SW{y + 1} CS{x + 1}"


def _leds_of(display: Display) -> Iterator[tuple[int, int, int, Led, str]]:
    """Yield each LED's pixel, the value that lights it alone, the LED, and its name."""
    chips = chips_of(display)
    for y in range(display.height):
        for x in range(display.width):
            leds = leds_at(display, x, y)
            for led, (color, value) in zip(leds, _COLORS if len(leds) == 3 else [("", 255)]):
                name = f"pixel ({x}, {y}){color}: {pins_of(*led)}"
                yield x, y, value, led, name + (_at_address(led[0]) if len(chips) > 1 else "")


def _at_address(chip: Chip) -> str:
    return f" at {address_of(chip):#x}"


def _grey(display: Display, level: int) -> int:
    return level * 0x010101 if display._CHANNELS == 3 else level


def _walk(display: Display, leds: list[tuple[int, int, int, Led, str]], step: bool) -> None:
    """Light each LED in turn, and print its name."""
    print("Watch: one LED at a time, and no other glowing." + " Enter moves on." * step)
    for number, (x, y, value, _, name) in enumerate(leds, 1):
        display.fill(0)
        display.pixel(x, y, value)
        display.show()
        print(f"  {number}/{len(leds)} {name}", flush=True)
        if step:
            time.sleep(0)  # This lets the simulator refresh its picture.
            # When the input ends, the walk goes on by itself.
            step = bool(sys.stdin and sys.stdin.readline())
        if not step:
            time.sleep(min(max(_WALK_SECONDS / len(leds), 0.05), 0.5))


def _sweep(display: Display) -> None:
    """Light each row, then each column, and then fade everything in."""
    width, height = display.width, display.height
    for title, seconds, boxes in (
        ("each row in turn", 4, [(0, y, width, 1, 255) for y in range(height)]),
        ("each column in turn", 4, [(x, 0, 1, height, 255) for x in range(width)]),
        ("all fading in evenly", 3, [(0, 0, width, height, n * n // 8) for n in range(32)]),
    ):
        print(f"Watch: {title}.", flush=True)
        for x, y, across, down, level in boxes:
            display.fill(0)
            draw.fill_rect(display, x, y, across, down, _grey(display, level))
            display.show()
            time.sleep(seconds / len(boxes))


def _report(display: Display, names: dict[Led, str]) -> None:
    """Print the version, the time of a frame, and each chip's faults."""
    start = time.monotonic()
    for level in range(1, 21):
        display.fill(_grey(display, level))
        display.show()
    print("Report")
    print(f"  library: {installed_version()}")
    print(f"  display: {type(display).__name__}, {display.width} x {display.height}")
    print(f"  whole frame: {(time.monotonic() - start) * 1000 / 20:.1f} ms")
    for chip in chips_of(display):
        title = f"  {type(chip).__name__.removeprefix('_Capped')}{_at_address(chip)}"
        if not chip._FAULT_TEST:
            print(f"{title}: it has no fault test")
            continue
        # A position that the display does not use reads as open, and is not a fault.
        found = [
            f"    {kind}: {names[chip, x, y]}"
            for kind, positions in zip(("open", "short"), find_faults(chip))
            for x, y in positions
            if (chip, x, y) in names
        ]
        print("\n".join([f"{title}: {len(found) or 'no'} fault{'s' * (len(found) != 1)}", *found]))

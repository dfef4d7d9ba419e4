"""Finds how the display of a generated driver is wired, by drawing on a second instance of it."""

import sys

from .. import hardware
from .._views import grid, scattered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .._views import Layout, Leds, Position
    from ..models import Model

# This heads the positions in the comment at the top of a generated driver.
POSITIONS_HEADING = "Where its pixels lie, as x,y:"


def layout_of(driver_class: "Any", chips: "list[Model]") -> "Layout":
    """Return the layout of a generated driver's pixels on these chips."""
    twins = [type(chip)(chip.address) for chip in chips]
    address = chips[0].address if len(chips) == 1 else None
    display = driver_class(hardware.MachineI2C(*twins), address, brightness=1.0)
    width, height, channels = display.width, display.height, _channels_of(display)
    # Each channel of each pixel has a number, and is lit by one bit of that at a time.
    numbers: "dict[tuple[Model, int, int], int]" = {}
    bit = 1
    while bit <= width * height * channels:
        for pixel in range(width * height):
            value = 0
            for number in range(pixel * channels + 1, (pixel + 1) * channels + 1):
                value = value << 8 | (255 if number & bit else 0)
            display.pixel(pixel % width, pixel // width, value)
        display.show()
        for chip, twin in zip(chips, twins):
            for y in range(twin.height):
                for x in range(twin.width):
                    if twin.pwm(x, y):
                        numbers[chip, x, y] = numbers.get((chip, x, y), 0) | bit
        bit <<= 1
    led_of = {number: led for led, number in numbers.items()}
    leds: "list[Leds]" = []
    for first in range(1, width * height * channels + 1, channels):
        pixel_leds = [led_of.get(first + channel) for channel in range(channels)]
        leds.append(pixel_leds if any(pixel_leds) else [])
    positions = _positions_of(driver_class)
    return scattered(positions) if len(positions) == len(leds) else grid(width, height), leds


def at_next_write(driver_class: "Any", report: "Callable[[Any], None]") -> None:
    """Report the instance of a generated driver that writes next, unless it is of a subclass.

    To stay small, a driver tells the simulator only its class. Its first write follows at once.
    """
    write = driver_class._write

    def first_write(driver: "Any", *arguments: object) -> None:
        driver_class._write = write
        if type(driver) is driver_class:
            report(driver)
        write(driver, *arguments)

    driver_class._write = first_write


def _positions_of(driver_class: "Any") -> "list[Position]":
    """Return the pixels' positions from the comment at the top of the driver, if it has any."""
    try:
        with open(sys.modules[driver_class.__module__].__file__ or "") as file:
            words = (
                file.read()
                .partition(POSITIONS_HEADING)[2]
                .partition("\n\n")[0]
                .replace("#", "")
                .split()
            )
        return [(float(x), float(y)) for x, y in (word.split(",") for word in words)]
    # The driver has been compiled or edited.
    except (AttributeError, KeyError, OSError, ValueError):
        return []


def _channels_of(display: "Any") -> int:
    """Return 3 if the display accepts a colour, and otherwise 1."""
    try:
        display.pixel(0, 0, 0xFFFFFF)
    except ValueError:
        return 1
    return 3

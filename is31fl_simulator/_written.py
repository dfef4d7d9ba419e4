"""Finds how the display of a driver from ``is31fl lite`` is wired, by drawing on a twin of it."""

from . import hardware

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._bench import Layout
    from .models import Model


def layout_of(kind: "Any", chips: "list[Model]") -> "Layout":
    twins = [type(chip)(chip.address) for chip in chips]
    address = chips[0].address if len(chips) == 1 else None
    display = kind(hardware.MachineI2C(*twins), address, brightness=1.0)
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
    layout: "Layout" = [[[] for _ in range(width)] for _ in range(height)]
    for led in sorted(numbers, key=lambda led: numbers[led]):
        y, x = divmod((numbers[led] - 1) // channels, width)
        layout[y][x].append(led)
    return layout


def _channels_of(display: "Any") -> int:
    try:
        display.pixel(0, 0, 0xFFFFFF)
    except ValueError:
        return 1
    return 3

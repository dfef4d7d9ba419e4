"""A one-minute check of a real chip: watch the LEDs, then read the report.

Set the import and ADDRESS below. If you have no board.I2C(), set the bus too. On a Pi,
`is31fl test` does the same with no editing.
"""

import time

import board

from circuitpython_is31fl import __version__, draw
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.is31fl3737 import IS31FL3737 as Chip

ADDRESS = None  # None is the chip's default address.
i2c = board.I2C()


def walk(title, count, seconds, light):
    print("Watch:", title)
    for step in range(count):
        matrix.fill(0)
        light(step)
        matrix.show()
        time.sleep(seconds / count)


def one_led(index):
    y, x = divmod(index, matrix.width)
    matrix.pixel(x, y, 255)
    print(f"  pixel ({x}, {y}): {pins(x, y)}")


def pins(x, y):
    if "3731" in Chip.__name__:
        letter, column = "AB"[x // 8], x % 8
        return f"cathode C{letter}{y + 1}, anode C{letter}{column + 1 + (column >= y)}"
    if "3730" in Chip.__name__:
        return f"R{y + 1} C{x + 1}"
    return f"SW{y + 1} CS{x + 1}"


def frame_milliseconds():
    start = time.monotonic()
    for level in range(1, 21):
        matrix.fill(level)
        matrix.show()
    return (time.monotonic() - start) * 1000 / 20


def faults():
    try:
        found = find_faults(matrix)
    except TypeError as error:  # The IS31FL3731 has no fault test.
        return str(error)
    return f"open {found.open}, short {found.short}"


with Chip(i2c, ADDRESS, brightness=0.25) as matrix:
    width, height = matrix.width, matrix.height
    walk("one LED at a time, and no other glowing", width * height, 20, one_led)
    walk("each SW line in turn", height, 4, lambda y: draw.hline(matrix, 0, y, width, 255))
    walk("each CS line in turn", width, 4, lambda x: draw.vline(matrix, x, 0, height, 255))
    walk("all fading in evenly", 32, 3, lambda step: matrix.fill(step * step // 8))

    print("Report")
    print("  library:", __version__)
    print(f"  chip: {Chip.__name__}, {width} x {height}")
    print(f"  whole frame: {frame_milliseconds():.1f} ms")
    print("  faults:", faults())

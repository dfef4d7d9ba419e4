"""Draws pictures from CircuitPython's own modules. It needs a 3737 on GP4 and GP5."""

import board
import busio
import displayio
import terminalio
from adafruit_display_shapes.circle import Circle
from adafruit_display_shapes.rect import Rect
from adafruit_display_shapes.roundrect import RoundRect
from checks import leds, raises
from ulab import numpy

from circuitpython_is31fl import draw
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.panel import RGBPanel

chip = IS31FL3737(busio.I2C(board.GP5, board.GP4))
keys = RGBPanel.tiled([[chip]])

bitmap, palette = displayio.Bitmap(4, 12, 65536), displayio.Palette(2)
palette[0], palette[1] = 0x000001, 0xFF8000
palette.make_transparent(0)
bitmap[3, 1] = 1
keys.image((bitmap, palette))
assert (keys[0, 0], keys[3, 1]) == (0, 0xFF8000)

for colorspace, red in ("RGB565", 0xF800), ("RGB565_SWAPPED", 0x00F8):
    converter = displayio.ColorConverter(input_colorspace=getattr(displayio.Colorspace, colorspace))
    bitmap[3, 1] = red
    keys.image(bitmap, converter)
    assert keys[3, 1] == 0xFF0000, hex(keys[3, 1])

chip.image(numpy.array(range(144), dtype=numpy.uint8).reshape((12, 12)))
assert chip[5, 2] == 29

grey = numpy.array(range(144)).reshape((12, 12)) + 0.6
chip.image(grey)
assert chip[5, 2] == 30
chip.image(numpy.array(grey, dtype=numpy.uint8).T)
assert chip[2, 5] in (29, 30)
chip.image(grey.flatten() > 100)
assert (chip[0, 0], chip[11, 11]) == (0, 255)
draw.blit(chip, grey, -11, -3)
assert (chip[0, 0], chip[1, 0]) == (48, 0)

for colorspace, hidden in ("RGB565", 0xF81F), ("RGB565_SWAPPED", 0x0100), ("BGR555", 0x0001):
    converter = displayio.ColorConverter(input_colorspace=getattr(displayio.Colorspace, colorspace))
    converter.make_transparent(hidden)
    bitmap[3, 1] = hidden
    keys.fill(9)
    draw.blit(keys, (bitmap, converter))
    assert (keys[0, 0], keys[3, 1]) == (0, 9)
raises(ValueError, "ColorConverter", keys.image, bitmap)
bitmap[3, 1] = 1
keys.image(displayio.TileGrid(bitmap, pixel_shader=palette, x=-1))
assert (keys[3, 1], keys[2, 1]) == (0, 0xFF8000)

for shape, count in (
    (Rect(1, 2, 7, 4, fill=0xFFFFFF), 28),
    (Rect(1, 2, 2, 1, fill=0xFFFFFF), 2),
    (RoundRect(0, 0, 12, 12, 0, outline=0xFFFFFF), 44),
    (Circle(5, 5, 2, fill=0xFFFFFF), 21),
):
    chip.image(shape)
    assert sum(chip.buffer) == 255 * count, sum(chip.buffer) / 255

chip.fill(0)
draw.text(chip, "-", 0, 0, 255, terminalio.FONT)
dash = [(x, y) for x, y in leds(chip) if chip[x, y]]
assert len(dash) > 2 and len({y for _, y in dash}) == 1
chip.fill(0)
draw.text(chip, "H", 0, 10, 255, terminalio.FONT, baseline=True)
assert max(y for x, y in leds(chip) if chip[x, y]) == 10

lit = numpy.ones((2, 2)) > 0
for picture in lit, list(lit), (lit[0], 2, 1), (numpy.full(4, 254.7), 2, 2):
    chip.fill(0)
    draw.blit(chip, picture)
    assert chip[1] == 255
chip.show()
print("passed")

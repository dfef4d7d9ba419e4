"""Compares drawing with MicroPython's own framebuf."""

import gc
import random

import framebuf
from rigs import rig

from circuitpython_is31fl import draw
from circuitpython_is31fl.panel import Panel, RGBPanel

chip, model = rig("3737")
panel, keys = Panel.tiled([[chip]], gamma=2), RGBPanel.tiled([[chip]])

for display in chip, panel, keys:
    display.show()
    gc.collect()
    before = gc.mem_alloc()
    for _ in range(20):
        display.pixel(3, 4, 200)
        display.pixel(3, 4)
        display.pixel(99, 4, 200)
        display.pixel(3, 4, 0)
        display.show()
    assert gc.mem_alloc() == before

random.seed(1)
reference = bytearray(144)
canvas = framebuf.FrameBuffer(reference, 12, 12, framebuf.GS8)
for index in range(300):
    name = ("line", "line", "rect", "fill_rect", "hline", "vline")[index % 6]
    shape = [random.randrange(-8, 20) for _ in range(3 if name[0] in "hv" else 4)]
    if name == "rect":  # framebuf draws parts of a rectangle that has no area.
        shape[2:] = abs(shape[2]) + 1, abs(shape[3]) + 1
    shape.append(index % 255 + 1)
    getattr(canvas, name)(*shape)
    getattr(draw, name)(panel, *shape)
    assert panel.buffer == reference, (name, shape)

for buffer_format, value, grey, color in (
    (framebuf.MONO_VLSB, 1, 255, 0xFFFFFF),
    (framebuf.MONO_HLSB, 1, 255, 0xFFFFFF),
    (framebuf.GS2_HMSB, 1, 85, 0x555555),
    (framebuf.GS4_HMSB, 1, 17, 0x111111),
    (framebuf.GS8, 9, 9, 0x090909),
    (framebuf.RGB565, 0xF800, 76, 0xFF0000),
):
    source = framebuf.FrameBuffer(bytearray(400), 12, 12, buffer_format)
    source.pixel(0, 0, value)
    source.pixel(11, 5, value)
    chip.image(source)
    draw.blit(keys, source, -9, 0)
    assert (chip[0, 0], chip[1, 0], chip[11, 5], keys[2, 5]) == (grey, 0, grey, color)
print("passed")

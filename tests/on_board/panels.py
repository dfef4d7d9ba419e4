"""Draws shapes and text on panels, on any interpreter."""

from checks import leds, lit, raises
from rigs import rig

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.strip import PixelStrip
from circuitpython_is31fl.wiring import Tile

chip, model = rig("3737")
panel = Panel.tiled([[Tile(chip, 90, mirror=True)]], rotation=180, gamma=2.2, auto_write=True)
raises(ValueError, "0 to 255", panel.pixel, 0, 0, 256)
panel[0, 0] = 128
assert model.pwm(0, 0) == 56 and panel.leds(0, 0) == [(chip, 0, 0)]
draw.line(panel, -(10**10), -(10**10), 10**10, 10**10, 255)
assert len(lit(model)) == 12
panel.fill(0)
draw.text(panel, "\u2603" * 200, -400, 0, 255, font3x5)
draw.scroll(panel, 0, 1)
assert len(lit(model)) == 45
panel.fill(0)
marquee, steps = Marquee(panel, "H", 255), 1
marquee.step()
assert len(lit(model)) == 7
while marquee.step():
    steps += 1
assert steps == 16

panel.fill(0)
draw.text(panel, "\u00b0\r\nl", -0.4, 0.5, 255, Font(font3x5, {"l": ("#",)}, proportional=True))
assert len(lit(model)) == 5 and panel[0, 7] == 255
assert draw.text_width("e\u0301\u0153\u2026") == draw.text_width("\u00e9oe...") == 35
assert draw.text_width("23:58", Font(font5x7, proportional=True)) == 17
for direction in "right", "up", "down":
    marquee = Marquee(panel, "I\nI", 255, direction=direction, x=2, width=8, gap=1)
    panel.fill(0)
    for _ in range(8):
        marquee.step()
    marquee.update("H")
    assert marquee.step() and lit(model)
draw.blit(panel, [[1, (9, 9, 9)], [True, 0]])
assert (panel[1, 0], panel[0, 1]) == (9, 255)
panel.enabled = False
assert not model.running
panel.enabled = True

keys = RGBPanel.tiled([[chip]], order="BGR")
keys.fill((1, 2, 3))
raises(TypeError, "PixelStrip", lambda: keys[0:2])
raises(TypeError, "", keys.pixel, 1.5, 0, 0xFF)
keys.show()
raises(ValueError, "0 to 255", keys.pixel, 0, 0, (0, 0, 300))
draw.blit(keys, (b"\x00\x09", 2, 1), 0, 0, 0)
assert (keys[0, 0], keys[1, 0]) == (0x010203, 0x090909)

for display, expected in (keys, [0, 50, 100]), (chip, [59, 0, 0]):
    with PixelStrip(display, brightness=0.5, auto_write=True) as strip:
        strip.fill(0)
        strip[0] = 0xC86400
        assert strip[0] == (200, 100, 0) and len(strip) == strip.n == len(leds(display))
        assert [model.pwm(x, 0) for x in range(3)] == expected
        strip.auto_write = False
        strip[4] = 1.5, 17085, 3, 99
        assert strip[4] == (1, 189, 3)
        strip[1:3] = [(9, 9, 9), 0x090909]
        strip.show()
        assert strip[1:3] == ((9, 9, 9), (9, 9, 9)) and len(lit(model)) > 2
    assert not model.running
    chip.reset()

print("passed")

from checks import hardware, leds, lit, models, raises, rig

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.boards.pimoroni_micro_dot_phat import MicroDotPhat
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

for module, name, model_name, address in (
    ("adafruit_13x9", "Adafruit13x9", "3741", 0x30),
    ("adafruit_16x9", "Adafruit16x9", "3731", 0x74),
    ("adafruit_charlie_bonnet", "CharlieBonnet", "3731", 0x74),
    ("adafruit_charliewing", "CharlieWing", "3731", 0x74),
    ("duppa_ring", "DuppaRing", "3745", 0x20),
    ("framework_16", "Framework16", "3741", 0x30),
    ("duppa_ring_small", "DuppaRingSmall", "3746A", 0x60),
    ("framework_16_macropad", "Framework16Macropad", "3743A", 0x20),
    ("issi_3741_evb", "Issi3741Evb", "3741", 0x30),
    ("mikroe_16x12", "MikroE16x12", "3733", 0x50),
    ("pimoroni_5x5", "Pimoroni5x5", "3731", 0x74),
    ("pimoroni_dot_matrix", "DotMatrix", "3730", 0x61),
    ("pimoroni_encoder_wheel", "EncoderWheel", "3731", 0x77),
    ("pimoroni_keybow_2040", "Keybow2040", "3731", 0x74),
    ("pimoroni_led_shim", "LedShim", "3731", 0x75),
    ("pimoroni_scroll_phat", "ScrollPhat", "3730", 0x60),
    ("retrotext", "RetroText", "3737", 0x50),
    ("pimoroni_11x7", "Pimoroni11x7", "3731", 0x75),
    ("pimoroni_scroll_phat_hd", "ScrollPhatHD", "3731", 0x74),
):
    board_class = getattr(
        __import__("circuitpython_is31fl.boards." + module, None, None, [name]), name
    )
    model = getattr(models, "IS31FL" + model_name)(address)
    board = board_class(hardware.MachineI2C(model), auto_write=True)
    board.fill(255)
    assert len(lit(model)) == board.width * board.height

model = models.IS31FL3741()
glasses = EyeLights(hardware.MachineI2C(model))
glasses.fill(255)
glasses.left_ring.fill(0xFF0000)
glasses.show()
assert len(lit(model)) == 86 + 24 - 9
digits = [models.IS31FL3730(address) for address in (0x61, 0x62, 0x63)]
MicroDotPhat(hardware.MachineI2C(*digits), auto_write=True).fill(1)
assert [len(lit(model)) for model in digits] == [70] * 3
print("passed")

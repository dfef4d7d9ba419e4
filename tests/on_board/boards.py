"""Lights every ready-made LED board, on any interpreter."""

import gc

from checks import lit

from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.boards.pimoroni_micro_dot_phat import MicroDotPhat
from is31fl_simulator import hardware, models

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
    ("elecfreaks_picoed", "PicoEd", "3731", 0x74),
    ("makerdiary_m60", "M60", "3733", 0x50),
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
    model = board = None
    gc.collect()  # A Pico has little room to spare for every LED board and every model.
    board_class = getattr(
        __import__("circuitpython_is31fl.boards." + module, None, None, [name]), name
    )
    model = getattr(models, "IS31FL" + model_name)(address)
    board = board_class(hardware.MachineI2C(model), auto_write=True)
    board.fill(255)
    assert len(lit(model)) == board.width * board.height
    # A ready-made board's wiring is not checked as it is built, so no LED may be used twice.
    board.image(b"\xff" * len(board.buffer))
    assert len(lit(model)) == len(board.buffer)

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

"""The ready-made LED boards, against their makers' packages or else their schematics."""

import importlib
import math
import random
import sys
from types import SimpleNamespace

import pytest
from adafruit_is31fl3731 import (
    charlie_bonnet,
    charlie_wing,
    keybow2040,
    led_shim,
    matrix,
    matrix_11x7,
    rgbmatrix5x5,
    scroll_phat_hd,
)
from adafruit_is31fl3741 import MUST_BUFFER, NO_BUFFER, issi_evb, led_glasses_map
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.adafruit_16x9 import Adafruit16x9
from circuitpython_is31fl.boards.adafruit_charlie_bonnet import CharlieBonnet
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.boards.duppa_ring import DuppaRing
from circuitpython_is31fl.boards.duppa_ring_small import DuppaRingSmall
from circuitpython_is31fl.boards.elecfreaks_picoed import PicoEd
from circuitpython_is31fl.boards.framework_16 import Framework16
from circuitpython_is31fl.boards.framework_16_macropad import Framework16Macropad
from circuitpython_is31fl.boards.issi_3741_evb import Issi3741Evb
from circuitpython_is31fl.boards.makerdiary_m60 import M60
from circuitpython_is31fl.boards.mikroe_16x12 import MikroE16x12
from circuitpython_is31fl.boards.pimoroni_5x5 import Pimoroni5x5
from circuitpython_is31fl.boards.pimoroni_11x7 import Pimoroni11x7
from circuitpython_is31fl.boards.pimoroni_dot_matrix import DotMatrix
from circuitpython_is31fl.boards.pimoroni_encoder_wheel import EncoderWheel
from circuitpython_is31fl.boards.pimoroni_keybow_2040 import Keybow2040
from circuitpython_is31fl.boards.pimoroni_led_shim import LedShim
from circuitpython_is31fl.boards.pimoroni_micro_dot_phat import MicroDotPhat
from circuitpython_is31fl.boards.pimoroni_scroll_phat import ScrollPhat
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.boards.retrotext import RetroText
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.strip import PixelStrip
from is31fl_simulator.hardware import I2C

from bench import cost, lit, model_of, positions


def lights(model):
    return [model.light(*led) for led in positions(model)]


def their_3731():
    model = model_of("3731")
    model.forgets_on_waking = False  # Adafruit's driver relies on the datasheet's behaviour.
    return model


def assert_same_leds(ours, our_model, theirs, their_model, colors):
    assert (ours.width, ours.height) == (theirs.width, theirs.height)

    def on_both(x, y, color):
        for display in ours, theirs:
            display.pixel(x, y, color)
            getattr(display, "show", tuple)()

    for x, y in positions(ours):
        for color in colors:
            on_both(x, y, color)
            assert lights(our_model) == lights(their_model), (x, y, color)
            assert len(lit(our_model)) == 1
        on_both(x, y, 0)
    generator = random.Random(1)
    for x, y in positions(ours):
        on_both(x, y, generator.randrange(256 ** len(colors)))
    assert lights(our_model) == lights(their_model)


@pytest.mark.parametrize(
    "our_class, make_theirs, address",
    [
        (Adafruit16x9, matrix.Matrix, 0x74),
        (CharlieWing, charlie_wing.CharlieWing, 0x74),
        (CharlieBonnet, charlie_bonnet.CharlieBonnet, 0x74),
        (ScrollPhatHD, scroll_phat_hd.ScrollPhatHD, 0x74),
        # Their class passes its address on as `frames`, so it starts only with None, at 0x74.
        (Pimoroni11x7, lambda i2c: matrix_11x7.Matrix11x7(i2c, None), 0x75),
    ],
)
def test_3731_boards_match_adafruits(our_class, make_theirs, address):
    our_model, their_model = model_of("3731", address), their_3731()
    ours = our_class(I2C(our_model))
    assert_same_leds(ours, our_model, make_theirs(I2C(their_model)), their_model, [200])
    ours.fill(255)
    ours.show()
    assert {led for led in positions(our_model) if our_model.switched_on(*led)} == lit(our_model)


@pytest.mark.parametrize("allocate", [NO_BUFFER, MUST_BUFFER])
def test_the_13x9_matches_adafruits(allocate):
    our_model, their_model = model_of("3741"), model_of("3741")
    theirs = Adafruit_RGBMatrixQT(I2C(their_model), allocate=allocate)
    theirs.set_led_scaling(0xFF)
    theirs.global_current = 0x80
    theirs.enable = True
    colors = [0xC80000, 0x006400, 0x000032]
    assert_same_leds(Adafruit13x9(I2C(our_model)), our_model, theirs, their_model, colors)


def test_the_3731s_modes_match_adafruits():
    our_model, their_model = model_of("3731"), their_3731()
    ours, theirs = Frames(Adafruit16x9(I2C(our_model))), matrix.Matrix(I2C(their_model))
    ours.fade, ours.blink_period = (0.104, 0.014, 0.208), 0.54
    theirs.fade(fade_in=208, fade_out=104, pause=14)
    theirs.blink(540)
    ours.audio_gain, ours.audio_agc = 9, "fast"
    ours.play_audio(0.00046)
    theirs.audio_play(460, audio_gain=9, agc_enable=True, agc_fast=True)
    ours.play(0.11, count=5, loops=2)
    theirs.autoplay(110, loops=2, frames=5)
    for register in range(0x0D):
        assert our_model.register(11, register) == their_model.register(11, register)


def test_the_scroll_phat_enables_what_pimoronis_driver_does():
    model = model_of("3731")
    ScrollPhatHD(I2C(model))
    assert [model.register(0, register) for register in range(18)] == [0x7F] * 17 + [0]


@pytest.mark.parametrize(
    "pixel, sw, cs",
    [((0, 0), 1, 1), ((7, 33), 8, 34), ((8, 0), 1, 36), ((8, 4), 1, 35), ((8, 8), 2, 39)]
    + [((8, 10), 3, 36), ((8, 13), 3, 35), ((8, 32), 8, 38), ((8, 33), 8, 35)],
)
def test_framework_wiring(pixel, sw, cs):
    model = model_of("3741")
    Framework16(I2C(model), auto_write=True)[pixel] = 255
    assert lit(model) == {(cs - 1, sw - 1)}


@pytest.mark.parametrize("options, cap", [({}, 50), ({"max_scaling": 94}, 94)])
def test_frameworks_current_cap_holds_from_the_first_byte_and_through_a_reset(options, cap):
    model, seen = model_of("3741"), set()
    model.on_write = lambda: seen.add(model.scaling(0, 0))
    panel = Framework16(I2C(model), **options)
    (chip,) = panel.chips
    with pytest.raises(ValueError, match=f"0 to {cap}"):
        chip.fill_scaling(255)
    chip.reset()
    assert seen == {0, cap} and model.scaling(38, 7) == cap
    assert (panel.width, panel.height, model.register(4, 0x00)) == (9, 34, 0x11)


@pytest.mark.parametrize("index, sw, red_cs", [(0, 1, 18), (7, 8, 18), (8, 1, 15), (47, 8, 3)])
def test_duppa_wiring(index, sw, red_cs):
    model = model_of("3745", 0x2A)
    DuppaRing(I2C(model), 0x2A, auto_write=True)[index, 0] = 0x010203
    assert [model.pwm(red_cs - 1 - lower, sw - 1) for lower in range(3)] == [1, 2, 3]


def test_options_reach_the_panel_and_the_chip():
    model = model_of("3731", 0x77)
    panel = CharlieWing(I2C(model), 0x77, rotation=90, gamma=2.0, brightness=0.2)
    assert (panel.width, panel.height, panel.gamma, panel.brightness) == (7, 15, 2.0, 0.2)


def leds_of_each_color(display, model, position):
    """Return the LEDs that red, green and blue each light."""
    display.fill(0)
    display[position] = 0x010203
    display.show()
    return sorted(lit(model), key=lambda led: model.pwm(*led))


def on_3731(numbers):
    return [(number % 16, number // 16) for number in numbers]


def on_3741(numbers):
    return [(n % 30, n // 30) if n < 270 else (30 + (n - 270) % 9, (n - 270) // 9) for n in numbers]


@pytest.fixture
def pimoroni(monkeypatch):
    """Import one of Pimoroni's packages, with its SMBus connected to the given models."""
    models = {}

    class SMBus:
        def __init__(self, number):
            pass

        def write_i2c_block_data(self, address, register, data):
            models[address].write(bytes([register, *map(int, data)]))

        def write_byte_data(self, address, register, value):
            self.write_i2c_block_data(address, register, [value])

    def load(package, *their_models):
        models.update({model.address: model for model in their_models})
        for model in their_models:
            model.forgets_on_waking = False
        return importlib.import_module(package)

    for name in "smbus", "smbus2":
        monkeypatch.setitem(sys.modules, name, SimpleNamespace(SMBus=SMBus, i2c_msg=None))
    monkeypatch.setattr("atexit.register", lambda function: None)
    return load


@pytest.mark.parametrize(
    "board, address, theirs, their_index",
    [
        (Keybow2040, 0x74, keybow2040.Keybow2040, lambda x, y: 4 * y + x),
        (LedShim, 0x75, led_shim.LedShim, lambda x, y: x),
        # Adafruit's driver swaps x and y.
        (Pimoroni5x5, 0x74, rgbmatrix5x5.RGBmatrix5x5, lambda x, y: 5 * x + y),
    ],
)
def test_rgb_3731_boards_match_adafruits(board, address, theirs, their_index):
    model = model_of("3731", address)
    ours = board(I2C(model))
    assert ours.width * ours.height == theirs.width
    for at in positions(ours):
        expected = on_3731(theirs.pixel_addr(their_index(*at), color) for color in range(3))
        assert leds_of_each_color(ours, model, at) == expected
    assert sum(model.switched_on(*led) for led in positions(model)) == 3 * theirs.width


@pytest.mark.parametrize(
    "board, address", [(LedShim, 0x75), (Pimoroni5x5, 0x74), (EncoderWheel, 0x77)]
)
def test_rgb_3731_boards_match_pimoronis(board, address, pimoroni):
    model, their_model = model_of("3731", address), model_of("3731", address)
    ours = board(I2C(model))
    if board is LedShim:
        theirs = pimoroni("ledshim", their_model).display
    elif board is EncoderWheel:
        theirs = pimoroni("encoderwheel.is31fl3731", their_model).RGBRing(None, address=address)
    else:
        theirs = pimoroni("rgbmatrix5x5", their_model).RGBMatrix5x5()
    for x, y in positions(ours):
        theirs.clear()
        theirs.set_pixel(*((x,) if ours.height == 1 else (x, y)), 100, 150, 200)
        theirs.show()
        expected = sorted(lit(their_model), key=lambda led: their_model.pwm(*led))
        assert leds_of_each_color(ours, model, (x, y)) == expected and len(expected) == 3


def test_3730_boards_match_pimoronis(pimoroni):
    for board, package, addresses in [
        (DotMatrix, "ltp305", [0x61]),
        (MicroDotPhat, "microdotphat", [0x61, 0x62, 0x63]),
        (ScrollPhat, "scrollphat", [0x60]),
    ]:
        models, their_models = ([model_of("3730", at) for at in addresses] for _ in range(2))
        ours, theirs = board(I2C(*models), auto_write=True), pimoroni(package, *their_models)
        theirs = theirs.LTP305() if board is DotMatrix else theirs

        def compare(ours=ours, theirs=theirs, models=models, their_models=their_models):
            (theirs.update if isinstance(ours, ScrollPhat) else theirs.show)()
            for model, their_model in zip(models, their_models):
                assert lit(model) == lit(their_model)
                assert model.row_current == their_model.row_current
                assert model.register(None, 0x00) == their_model.register(None, 0x00)

        for at in positions(ours):
            ours[at] = 1
            theirs.set_pixel(*at, 1)
            compare()
        for digit in range({DotMatrix: 2, MicroDotPhat: 6}.get(board, 0)):
            ours.decimal_point(digit, True)
            if board is DotMatrix:
                theirs.set_decimal(**{("left", "right")[digit]: True})
            else:
                theirs.set_decimal(digit, True)
            compare()
            assert ours.decimal_point(digit)
        assert len(lit(models[0])) == (55 if board is ScrollPhat else 72)


def test_the_evaluation_board_matches_adafruits():
    model = model_of("3741")
    ours = Issi3741Evb(I2C(model))
    assert (ours.width, ours.height) == (9, 13)
    for at in positions(ours):
        assert leds_of_each_color(ours, model, at) == on_3741(
            issi_evb.ISSI_EVB.pixel_addrs(*at)[::-1]
        )


def test_the_glasses_match_adafruits():
    model = model_of("3741")
    glasses = EyeLights(I2C(model))
    for display, table in [
        (glasses, led_glasses_map.glassesmatrix_ledmap),
        (glasses.left_ring, led_glasses_map.left_ring_map),
        (glasses.right_ring, led_glasses_map.right_ring_map),
    ]:
        assert len(table) == 3 * display.width * display.height
        for x, y in positions(display):
            first = 3 * (display.height * x + y)
            numbers = [number for number in table[first : first + 3][::-1] if number != 65535]
            assert leds_of_each_color(display, model, (x, y)) == on_3741(numbers)
        display.fill(0)


def test_the_rings_and_the_matrix_share_18_leds_and_one_show():
    model = model_of("3741")
    glasses = EyeLights(I2C(model))

    def count(level):
        return sum(model.pwm(*led) == level for led in positions(model))

    glasses.fill(0x000001)
    glasses.show()
    assert count(1) == 86
    for ring in glasses.left_ring, glasses.right_ring:
        ring.fill(0x020000)
    glasses.show()
    assert (count(1), count(2)) == (86 - 18, 48) and cost(model, glasses.show) == (0, 0)
    glasses.fill(0x000003)
    PixelStrip(glasses.left_ring, auto_write=True).fill(0)
    assert (count(3), count(2)) == (86 - 9, 24)
    glasses.deinit()
    glasses.show()
    assert count(0) == 351


@pytest.mark.parametrize(
    "board, name, address, size, pixel, leds",
    [
        # Each LED is given as (SW, CS), or on the 3731 as its number.
        (EncoderWheel, "3731", 0x77, (24, 1), (13, 0), [118, 69, 85]),
        (EncoderWheel, "3731", 0x77, (24, 1), (14, 0), [127, 47, 63]),
        (DuppaRingSmall, "3746A", 0x60, (24, 1), (0, 0), [(4, 18), (4, 17), (4, 16)]),
        (DuppaRingSmall, "3746A", 0x60, (24, 1), (23, 0), [(1, 3), (1, 2), (1, 1)]),
        (Framework16Macropad, "3743A", 0x20, (4, 6), (0, 0), [(3, 6), (3, 5), (3, 4)]),
        (Framework16Macropad, "3743A", 0x20, (4, 6), (2, 3), [(4, 18), (4, 17), (4, 16)]),
        (Framework16Macropad, "3743A", 0x20, (4, 6), (1, 4), [(4, 9), (4, 8), (4, 7)]),
        (Framework16Macropad, "3743A", 0x20, (4, 6), (3, 5), [(1, 12), (1, 11), (1, 10)]),
        (RetroText, "3737", 0x50, (24, 6), (0, 0), [(12, 12)]),
        (RetroText, "3737", 0x50, (24, 6), (23, 5), [(1, 1)]),
        (RetroText, "3737", 0x50, (24, 6), (12, 1), [(5, 12)]),
        (MikroE16x12, "3733", 0x50, (12, 16), (0, 0), [(12, 16)]),
        (MikroE16x12, "3733", 0x50, (12, 16), (11, 1), [(1, 15)]),
    ],
)
def test_boards_with_no_package(board, name, address, size, pixel, leds):
    model = model_of(name, address)
    ours = board(I2C(model), auto_write=True)
    ours[pixel] = 0x010203 if len(leds) == 3 else 1
    expected = on_3731(leds) if name == "3731" else [(cs - 1, sw - 1) for sw, cs in leds]
    assert sorted(lit(model), key=lambda led: model.pwm(*led)) == expected
    assert (ours.width, ours.height) == size


def test_the_macropad_keeps_to_frameworks_current():
    model = model_of("3743A")
    pad = Framework16Macropad(I2C(model), brightness=1)
    assert (model.register(2, 0x00), model.register(2, 0x01)) == (0x71, 185)
    with pytest.raises(ValueError, match="0 to 185"):
        pad.global_current = 186


@pytest.mark.parametrize(
    "board, name, rows, message",
    [
        (Issi3741Evb, "3741", 8, r"Pixel \(8, 0\) uses LED \(38, 8\), outside the 39 x 8"),
        (ScrollPhat, "3730", 7, r"Pixel \(9, 0\) uses LED \(9, 0\), outside the 9 x 7"),
    ],
)
def test_rows_that_leave_out_a_boards_leds_are_refused(board, name, rows, message):
    with pytest.raises(ValueError, match=message):
        board(I2C(model_of(name)), rows=rows)


def test_the_micro_dot_phat_takes_no_address():
    with pytest.raises(ValueError, match="addresses are fixed"):
        MicroDotPhat(I2C(), 0x61)


@pytest.mark.parametrize(
    "board, name, address",
    [(DuppaRing, "3745", None), (DuppaRingSmall, "3746A", None), (EncoderWheel, "3731", 0x77)],
)
def test_rings_run_clockwise_from_the_top(board, name, address):
    places = board(I2C(model_of(name, address))).positions
    assert places[:: len(places) // 4] == [(0, -1), (1, 0), (0, 1), (-1, 0)]


def test_the_glasses_rings_pass_through_the_pixels_that_they_share():
    glasses, shared = EyeLights(I2C(model_of("3741"))), []
    for ring in glasses.left_ring, glasses.right_ring:
        for number, place in enumerate(ring.positions):
            shared += [
                math.dist(at, place)
                for at in positions(glasses)
                if glasses.leds(*at) == ring.leds(number, 0)
            ]
    assert len(shared) == 18 and max(shared) < 0.5


def test_the_m60():
    model = model_of("3733")
    keys = M60(I2C(model), auto_write=True)
    # These are Esc, Backspace, backslash, Tab, Caps Lock, Enter, both Shifts, both Ctrls and the
    # space bar.
    expected = {0: (0.5, 0.5), 13: (14, 0.5), 14: (14.25, 1.5), 27: (0.75, 1.5), 28: (0.875, 2.5)}
    expected |= {40: (13.875, 2.5), 41: (13.625, 3.5), 52: (1.125, 3.5), 53: (0.625, 4.5)}
    expected |= {60: (14.375, 4.5), 56: (6.875, 4.5), 61: (8.125, 4.5), 62: (5.625, 4.5)}
    assert {key: keys.positions[key] for key in expected} == expected
    assert sys.getsizeof(keys.positions._numbers) < 700 and model.register(3, 0x01) == 128
    PixelStrip(keys, auto_write=True)[35] = 1, 2, 3
    assert {led: model.pwm(*led) for led in lit(model)} == {(3, 7): 1, (3, 6): 2, (3, 8): 3}


@pytest.mark.parametrize(
    "pixel, number", [((0, 0), 7), ((8, 6), 129), ((9, 0), 136), ((16, 6), 30)]
)
def test_the_picoed(pixel, number):
    model = model_of("3731")
    PicoEd(I2C(model), auto_write=True)[pixel] = 9
    assert model.register(0, 0x24 + number) == 9 and len(lit(model)) == 1

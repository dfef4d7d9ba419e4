"""The ready-made boards, and an outside check: Adafruit's drivers, unchanged, on our models."""

import random

import pytest
from adafruit_is31fl3731 import charlie_bonnet, charlie_wing, matrix, matrix_11x7, scroll_phat_hd
from adafruit_is31fl3741 import MUST_BUFFER, NO_BUFFER
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT

from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.adafruit_16x9 import Adafruit16x9
from circuitpython_is31fl.boards.adafruit_charlie_bonnet import CharlieBonnet
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.boards.duppa_ring import DuppaRing
from circuitpython_is31fl.boards.framework_16 import Framework16
from circuitpython_is31fl.boards.pimoroni_11x7 import Pimoroni11x7
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD
from circuitpython_is31fl.frames import Frames
from is31fl_simulator.hardware import I2C

from bench import lit, model_of, positions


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

"""Boards against their makers' packages, pixel by pixel, or else against their schematics."""

import importlib
import sys
from types import SimpleNamespace

import pytest
from adafruit_is31fl3731 import keybow2040, led_shim, rgbmatrix5x5
from adafruit_is31fl3741 import issi_evb, led_glasses_map

from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.boards.duppa_ring_small import DuppaRingSmall
from circuitpython_is31fl.boards.framework_16_macropad import Framework16Macropad
from circuitpython_is31fl.boards.issi_3741_evb import Issi3741Evb
from circuitpython_is31fl.boards.mikroe_16x12 import MikroE16x12
from circuitpython_is31fl.boards.pimoroni_5x5 import Pimoroni5x5
from circuitpython_is31fl.boards.pimoroni_dot_matrix import DotMatrix
from circuitpython_is31fl.boards.pimoroni_encoder_wheel import EncoderWheel
from circuitpython_is31fl.boards.pimoroni_keybow_2040 import Keybow2040
from circuitpython_is31fl.boards.pimoroni_led_shim import LedShim
from circuitpython_is31fl.boards.pimoroni_micro_dot_phat import MicroDotPhat
from circuitpython_is31fl.boards.pimoroni_scroll_phat import ScrollPhat
from circuitpython_is31fl.boards.retrotext import RetroText
from circuitpython_is31fl.strip import PixelStrip
from is31fl_simulator.hardware import I2C

from bench import cost, lit, model_of, positions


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

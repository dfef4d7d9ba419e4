"""White balance, and pixels that lack some of their three LEDs."""

import pytest

from circuitpython_is31fl import draw
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import RGBPanel
from circuitpython_is31fl.wiring import Tile
from is31fl_cli._catalog import all_boards
from is31fl_simulator._bench.bench import Bench
from is31fl_simulator.hardware import I2C

from bench import CHIPS, CLOCK, driver_class, lit, model_of, positions, rig, writes

RGB_BOARDS = {name: board for name, board in all_boards().items() if issubclass(board, RGBPanel)}


@pytest.fixture
def bench():
    bench = Bench(CLOCK)
    yield bench
    bench.close()


def sent(panel, model, x, y):
    return [led and model.pwm(*led[1:]) for led in panel.leds(x, y)]


@pytest.mark.parametrize("name", [*RGB_BOARDS, *CHIPS])
def test_every_pixel_gets_the_same_white_and_reads_as_drawn(name, bench):
    if name in CHIPS:
        panel = RGBPanel.tiled([[driver_class(name)(I2C())]], along="SW", order="BRG")
    else:
        panel = RGB_BOARDS[name](I2C())
    panel.fill(0xFFFFFF)
    panel.show()
    panel.white_balance = 1.0, 0.75, 0.6
    panel.show()
    found = {tuple(sent(panel, bench.models[0], *pixel)) for pixel in positions(panel)}
    assert found - {()} == {(255, 191, 153)}
    assert panel[1, 0] == 0xFFFFFF and panel.white_balance == (1.0, 0.75, 0.6)


def test_the_glasses_give_their_white_balance_to_their_rings():
    model = model_of("3741")
    glasses = EyeLights(I2C(model), auto_write=True)
    glasses.left_ring[12] = 0xFFFFFF
    glasses.white_balance = 0.2, 1, 1
    assert sent(glasses.left_ring, model, 12, 0) == [51, 255, 255]


def test_white_balance_follows_gamma_and_each_keeps_the_other():
    chip, model = rig("3737")
    panel = RGBPanel.tiled([[chip]], auto_write=True)
    panel.white_balance, panel.gamma = (1, 0.5, 0), 2
    panel[0, 0], panel[1, 0], panel[2, 0] = (128, 128, 128), (0, 1, 0), (0, 0, 255)
    assert [sent(panel, model, x, 0) for x in range(3)] == [[64, 32, 0], [0, 1, 0], [0, 0, 0]]
    panel.white_balance = 1, 1, 1
    assert sent(panel, model, 0, 0) == [64] * 3 and panel.gamma == 2


@pytest.mark.parametrize("bad", [0.5, (1, 1), (255, 190, 150), (1, -0.1, 1), None, "red"])
def test_a_bad_white_balance_changes_nothing(bad):
    chip, model = rig("3737")
    panel = RGBPanel.tiled([[chip]], auto_write=True)
    with pytest.raises((TypeError, ValueError), match="white_balance must be .* to 1.0"):
        panel.white_balance = bad
    assert panel.white_balance == (1, 1, 1) and writes(model) == []


def red_and_green(chip, **options):
    return RGBPanel(3, 2, lambda x, y: [(chip, x, y), (chip, x + 3, y), None], **options)


@pytest.mark.parametrize("name", ["3737", "3731"])
def test_yellow_lights_both_leds_and_blue_only_reads_back(name):
    chip, model = rig(name, brightness=0.5)
    panel = red_and_green(chip)
    panel[0, 1], panel[1, 1], panel[2, 1] = 0xFF0000, 0xFFFF00, 0x0000FF
    draw.scroll(panel, 0, -1)
    panel.show()
    assert lit(model) == {(0, 0), (1, 0), (4, 0)} and panel[2, 0] == 0xFF
    assert panel.leds(1, 0) == [(chip, 1, 0), (chip, 4, 0), None]


@pytest.mark.parametrize(
    "turned",
    [
        lambda chip: red_and_green(chip, rotation=180),
        lambda chip: RGBPanel.tiled([[Tile(red_and_green(chip), 180)]]),
    ],
)
def test_rotation_and_tiles_keep_each_colour_on_its_led(turned):
    chip, model = rig("3737")
    panel = turned(chip)
    panel[0, 0] = 0x010203
    panel.show()
    assert {led: model.pwm(*led) for led in lit(model)} == {(2, 1): 1, (5, 1): 2}


def test_a_pixel_with_none_of_its_leds_is_a_hole_and_marks_skip_the_missing_ones():
    chip, _ = rig("3731")
    panel = RGBPanel.placed([(0, 0, [None] * 3), (1, 0, None), (2, 0, [None, None, (chip, 4, 4)])])
    assert [panel.leds(x, 0) for x in range(3)] == [[], [], [None, None, (chip, 4, 4)]]
    frames = Frames(panel)
    frames.blink(2, 0, True)
    assert frames.blink(2, 0) and frames.blink(0, 0) is None


def test_the_simulator_shows_each_led_in_its_own_colour(bench):
    chip = driver_class("3737")(I2C(), brightness=1)
    panel = RGBPanel(2, 1, [[[None, (chip, 0, 0), None], [(chip, 1, 0), None, (chip, 2, 0)]]])
    panel.fill(0xFFFFFF)
    panel.show()
    assert bench.views()[0][1] == [(0, 255, 0), (255, 0, 255)]


@pytest.mark.parametrize("rotation", [0, 180])
def test_gamma_keeps_a_pixel_lit_whose_brightest_colour_is_not_fitted(rotation):
    chip, model = rig("3737")
    wiring = [[[(chip, 0, 0), (chip, 1, 0), None], [(chip, 2, 0), (chip, 3, 0), (chip, 4, 0)]]]
    panel = RGBPanel(2, 1, wiring, gamma=2.2, rotation=rotation)
    panel.fill(0x090A0C)
    panel.show()
    assert [model.pwm(x, 0) for x in range(5)] == [0, 1, 0, 0, 1]
    panel.white_balance = 1, 1, 0
    panel.show()
    assert [model.pwm(x, 0) for x in range(5)] == [0, 1, 0, 1, 0]

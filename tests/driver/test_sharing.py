"""Panels that share a chip, among them EyeLights' rings."""

from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.panel import Panel
from is31fl_simulator.hardware import I2C

from bench import model_of, rig

COLUMNS = [0, 1, 2], [3, 4], [2, 5], [6, 7]  # The first and the third share an LED.


def panels_on(chip):
    return [Panel(len(each), 1, [[(chip, x, 1) for x in each]]) for each in COLUMNS]


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 7), st.integers(0, 3)), max_size=30))
def test_a_panel_is_whole_after_its_show_and_changes_no_other_led(steps):
    chip, model = rig("3717")
    panels, expected = panels_on(chip), [0] * 8
    for which, x, level in steps:
        if which < len(panels):
            panel = panels[which]
            panel.pixel(x, 0, level)
            panel.show()
            for column, value in zip(COLUMNS[which], panel.buffer):
                expected[column] = value
        elif which == 4:
            chip.reset()
            expected = [0] * 8
        else:
            chip[x, 1] = expected[x] = level
            if which == 5:
                continue  # The next panel's show() sends it.
            chip.show()
        assert [model.pwm(column, 1) for column in range(8)] == expected


def test_panels_that_share_no_led_do_not_redraw_each_other():
    chip, _ = rig("3717")
    first, second, overlapping, _ = panels = panels_on(chip)
    redrawn = []
    for panel in panels:
        panel.fill(9), panel.show()
        panel._copy_to_leds = lambda picture, start, end, _, it=panel: redrawn.append(it)
    for panel in second, overlapping, panels[3], first, second:
        panel.show()
    assert redrawn == [first]


def test_a_panel_on_the_glasses_chip_knows_of_the_rings():
    model = model_of("3741")
    glasses = EyeLights(I2C(model))
    led = glasses.left_ring.leds(0, 0)[0]
    other = Panel(1, 1, [[led]])
    glasses.left_ring.fill(0x090909), other.fill(70)
    for panel, level in (glasses, 9), (other, 70), (glasses, 9):
        panel.show()
        assert model.pwm(*led[1:]) == level


COLORS = st.sampled_from([0, 0, 0x000003, 0x102030, 0xFF0000])


@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(-3, 89), COLORS, st.booleans()), max_size=12)
)
def test_a_lit_ring_pixel_covers_the_matrix_after_any_changes(steps):
    model = model_of("3741")
    glasses = EyeLights(I2C(model))
    layers = glasses, glasses.left_ring, glasses.right_ring
    for which, number, color, shows in steps:
        if number < 0:
            layers[which].fill(color)
        else:
            layers[which][number % (24 if which else 90)] = color
        if shows:
            layers[which].show()
    glasses.show()
    expected = {}
    for layer in layers:
        for number in range(layer.width * layer.height):
            leds = tuple(led[1:] for led in layer.leds(number % layer.width, number // layer.width))
            expected[leds] = layer[number] or expected.get(leds, 0)
    del expected[()]
    sent = {leds: bytes(model.pwm(*led) for led in leds) for leds in expected}
    assert sent == {leds: color.to_bytes(3, "big") for leds, color in expected.items()}

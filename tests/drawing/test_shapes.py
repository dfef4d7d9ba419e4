"""Shapes and scrolling. The MicroPython tests also compare them with the real framebuf."""

import numpy
import pytest
from adafruit_gfx.gfx import GFX
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw, lite
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel, RGBPanel

from bench import count_shows, drawn, lit, pattern, positions, rig

HUGE = 10**9
CALLS = {
    "hline": lambda display, value: draw.hline(display, -HUGE, 1, 2 * HUGE, value),
    "vline": lambda display, value: draw.vline(display, 1, -HUGE, 2 * HUGE, value),
    "line": lambda display, value: draw.line(display, -HUGE, -HUGE, HUGE, HUGE, value),
    "rect": lambda display, value: draw.rect(display, 1, 1, HUGE, HUGE, value),
    "fill_rect": lambda display, value: draw.fill_rect(display, -9, -9, HUGE, HUGE, value),
    "scroll": lambda display, value: draw.scroll(display, HUGE, 1, value),
    "text": lambda display, value: draw.text(display, "W" * 100_000, -300_000, 0, value),
    "marquee": lambda display, value: Marquee(display, "W" * 100_000, value).step(),
}


@pytest.fixture
def chip():
    return rig("3737")[0]


def test_shapes(chip):
    draw.hline(chip, 10, 0, 5, 1)
    draw.vline(chip, 0, -1, 3, 2)
    draw.rect(chip, 2, 2, 3, 3, 3)
    draw.rect(chip, 6, 6, 2, 1, 4, True)
    draw.line(chip, 0, 11, 4, 9, 5)
    for width, height in (0, 3), (3, 0), (-2, 2):
        draw.rect(chip, 8, 8, width, height, 6)
    expected = {
        1: [(10, 0), (11, 0)],
        2: [(0, 0), (0, 1)],
        3: [(2, 2), (3, 2), (4, 2), (2, 3), (4, 3), (2, 4), (3, 4), (4, 4)],
        4: [(6, 6), (7, 6)],
        5: [(0, 11), (1, 10), (2, 10), (3, 9), (4, 9)],
    }
    assert drawn(chip) == {at: value for value, places in expected.items() for at in places}


def test_a_line_to_far_away(chip):
    draw.line(chip, 0, 0, HUGE, HUGE, 9)
    assert drawn(chip) == {(step, step): 9 for step in range(12)}


@given(st.integers(-13, 13), st.integers(-13, 13))
def test_scroll(right, down):
    chip, _ = rig("3737")
    chip.image(pattern(chip))
    before = drawn(chip)
    draw.scroll(chip, right, down, 3)
    assert drawn(chip) == {(x, y): before.get((x - right, y - down), 3) for x, y in before}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_only_what_is_visible_costs_anything(call, chip):
    calls, pixel = [], chip.pixel
    chip.pixel = lambda *arguments: (calls.append(1), pixel(*arguments))[1]
    call(chip, 255)
    assert len(calls) <= 2 * 144 and drawn(chip)


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
@pytest.mark.parametrize("kind", [None, Panel, RGBPanel])
def test_auto_write_shows_once_and_a_bad_value_draws_nothing(call, kind):
    chip, model = rig("3745")
    display = kind.tiled([[chip]]) if kind else chip
    display.auto_write = True
    shows = count_shows(display)
    with pytest.raises(ValueError):
        call(display, -1)
    assert not shows and not drawn(display)
    call(display, (255, 0, 0) if kind is RGBPanel else 255)
    assert len(shows) == 1 and lit(model) and display.auto_write


def test_auto_write_survives_an_error_in_mid_call(chip):
    chip.auto_write = True
    with pytest.raises(TypeError):
        draw.rect(chip, 0, 0, 9, 3, 0.5)
    assert chip.auto_write


@pytest.mark.parametrize("kind", [None, Panel, RGBPanel])
def test_adafruit_gfx_draws_on_us(kind):
    chip, _ = rig("3745")
    display = kind.tiled([[chip]]) if kind else chip
    expected = {}
    for pixel in display.pixel, lambda x, y, value: expected.update({(x, y): value}):
        graphics = GFX(display.width, display.height, pixel)
        graphics.circle(3, 3, 5, 10)
        graphics.fill_triangle(0, 0, 9, 2, 2, 9, 20)
    assert len(expected) > 30
    assert drawn(display) == {at: expected[at] for at in positions(display) if at in expected}


def test_floats_are_rounded(chip):
    twin, _ = rig("3737")
    for display, half in (chip, -0.5), (twin, 0):
        draw.rect(display, 1 + half, 2 + half, 5 + half, 4 - half / 2, 1)
        draw.line(display, numpy.float32(half), numpy.uint8(11), 11 + half, 3 + half, 2)
        draw.text(display, "a", 6 + half, half, 3)
        draw.blit(display, [[4]], 9 + half, 9 + half)
        draw.scroll(display, 1 + half, -1 + half)
    assert chip.buffer == twin.buffer and set(chip.buffer) == {0, 1, 2, 3, 4}
    for bad, error in (float("nan"), ValueError), (float("inf"), ValueError), ("1", TypeError):
        with pytest.raises(error, match="coordinate"):
            draw.hline(chip, bad, 0, 3, 9)


class Mirrored(RGBPanel):
    def pixel(self, x, y, value=None):
        return super().pixel(self.width - 1 - x, y, value)


span = st.integers(-9, 12)


@given(span, span, span, span)
def test_whole_rows_give_what_pixel_gives(x, y, width, height):
    """A subclass with its own pixel() is drawn on through it, which is the plain path."""
    chips = [rig("3745")[0] for _ in range(2)]
    panels = [
        kind(6, 8, lambda x, y, chip=chip: [(chip, 3 * x + n, y) for n in range(3)])
        for kind, chip in zip((RGBPanel, Mirrored), chips)
    ]
    expected = {}
    for panel in panels:
        for index, at in enumerate(positions(panel)):
            panel[at] = expected[at] = 0x050301 * index
        draw.scroll(panel, x, y, 0x0A0B0C)
        draw.fill_rect(panel, y, x, width, height, (1, 2, 3))
    for column, row in positions(panels[0]):
        inside = y <= column < y + width and x <= row < x + height
        value = 0x010203 if inside else expected.get((column - x, row - y), 0x0A0B0C)
        assert panels[0][column, row] == panels[1][column, row] == value
    for panel in panels:
        draw.text(panel, "g\nW", x, y, 0x123456)
        draw.blit(panel, (bytes(range(36)), 4, 3), width, height)
    assert drawn(panels[0]) == drawn(panels[1])


def test_drawing_on_a_lite_driver(chip):
    small = lite.IS31FL3737(rig("3737")[1].bus)
    for display in small, chip:
        draw.text(display, "Hi", 0, 0, 9)
        draw.scroll(display, 1, 2)
    assert bytes(small.pixel(*at) for at in positions(small)) == chip.buffer

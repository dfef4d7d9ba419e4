"""Canvases, which are pictures in memory."""

import copy
import pickle
import tracemalloc
from array import array
from functools import partial

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.panel import Panel, RGBPanel

from bench import positions, rig


def peak_of(action):
    action()  # This run loads the modules, so that none is loaded while counting.
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


@pytest.mark.parametrize("canvas, panel", [(Canvas, Panel), (RGBCanvas, RGBPanel)])
def test_a_canvas_draws_as_a_panel_does(canvas, panel):
    real = panel.tiled([[rig("3741")[0]]])
    twin = canvas(real.width, real.height)
    for each in real, twin:
        each.fill(7)
        each[1], each[numpy.int8(2), 3] = 200, 201
        draw.line(each, 0, 8, 12, 0, 99)
        Marquee(each, "Hi", 255, x=8).step()
        draw.scroll(each, -1, 1)
        each.show()
    assert twin.buffer == real.buffer and twin.pixel(-1, 0) is None


@pytest.mark.parametrize("size", [(0, 1), (5000, 5000), (10**30, 1), (-1, -1)])
def test_an_absurd_canvas(size):
    with pytest.raises(ValueError, match="16 MB|from 1 to"):
        Canvas(*size)


@given(st.integers(-30, 30), st.integers(-30, 30), st.integers(1, 20), st.integers(1, 9))
def test_a_picture_that_wraps(x, y, width, height):
    source, window = Canvas(width, height), Canvas(8, 5)
    source.image(bytes(range(1, width * height + 1)))
    draw.blit(window, source, x, y, wrap=True)
    assert list(window) == [source[(a - x) % width, (b - y) % height] for a, b in positions(window)]
    before = list(source)
    draw.blit(source, source, 1, 0, wrap=True)
    assert list(source) == [before[b * width + (a - 1) % width] for a, b in positions(source)]


@pytest.mark.parametrize("source", [Canvas, RGBCanvas])
@pytest.mark.parametrize("key", [None, 0])
def test_a_window_costs_the_same_on_any_canvas(source, key):
    window, large = RGBCanvas(13, 9), source(2000, 2000)
    assert peak_of(lambda: draw.blit(window, large, -1995, -1000, key, wrap=True)) < 9000


@pytest.mark.parametrize("canvas_class", [Canvas, RGBCanvas])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_of_a_canvas_is_drawn_on_by_itself(canvas_class, duplicate):
    original = canvas_class(4, 4)
    original.pixel(1, 1, 5)
    twin = duplicate(original)
    twin.pixel(0, 0, 9)
    assert (original[0, 0], twin[0, 0], twin[1, 1]) == (0, 9, 5)


@pytest.mark.parametrize("kind", [list, bytes, bytearray, partial(array, "h"), numpy.array])
def test_any_three_levels_are_a_colour_wherever_a_tuple_is(kind):
    color, grey, canvas = kind([10, 20, 30]), Canvas(1, 1), RGBCanvas(2, 1)
    draw.blend(canvas, color, 1)
    assert list(canvas) == [0x0A141E] * 2
    canvas.fill(9)
    draw.blit(canvas, [[color, 0xFF]], key=color)
    draw.blit(grey, [[color]])
    assert (list(canvas), grey[0]) == ([9, 0xFF], 18)


def test_a_memoryview_of_wide_items_holds_levels():
    canvas = Canvas(2, 1)
    canvas.image(memoryview(array("H", [7, 255])))
    assert list(canvas) == [7, 255]

"""Bar graphs."""

import collections
import math
from array import array

import numpy
import pytest

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas
from circuitpython_is31fl.panel import RGBPanel

from bench import count_shows, rig


def columns(canvas):
    return [[canvas[x, y] for y in range(canvas.height)] for x in range(canvas.width)]


@pytest.mark.parametrize(
    "kind", [list, tuple, iter, collections.deque, numpy.array, lambda v: array("f", v)]
)
def test_bars(kind):
    canvas = Canvas(7, 2)
    canvas.fill(9)
    draw.bars(canvas, kind([99, 0, 1, 3, 4, -1, math.nan, math.inf]), 200)
    assert columns(canvas) == [[0, 0], [0, 100], [100, 200], [200, 200], [0, 0], [0, 0], [200, 200]]


@pytest.mark.parametrize(
    "values, scale, heights",
    [
        ([0, 0], {}, [0, 0]),
        ([5, 5], {}, [4, 4]),
        ([5, 5], {"low": 5, "high": 5}, [2, 2]),
        ([5, None], {"low": None}, [2, 0]),
        ([20, 22], {"low": None}, [0, 4]),
        ([-5, 99], {"low": -10, "high": 10}, [1, 4]),
        ([], {}, [0, 0]),
        ([101, 105], {"low": None, "high": 100}, [4, 4]),
        ([100, 105], {"low": None, "high": 100}, [4, 4]),
        ([None], {"low": None, "high": -5}, [0, 0]),
    ],
)
def test_the_scale_of_bars(values, scale, heights):
    canvas = Canvas(2, 4)
    draw.bars(canvas, values, 255, **scale)
    assert [sum(column) / 255 for column in columns(canvas)] == heights


def test_bars_in_a_box_and_mistakes():
    panel = RGBPanel.tiled([[rig("3737")[0]]], auto_write=True)
    panel.fill(1)
    shows = count_shows(panel)
    draw.bars(panel, [1, 2, 1.5], (200, 0, 100), high=2, x=-1, y=1, width=3, height=2)
    assert [column[:4] for column in columns(panel)[:3]] == [
        [1, 0xC80064, 0xC80064, 1],
        [1, 0x640032, 0xC80064, 1],
        [1, 1, 1, 1],
    ]
    for values, scale in ([1, "2"], {}), ([1], {"low": 2, "high": 1}), ([1], {"high": math.inf}):
        with pytest.raises((TypeError, ValueError), match="number|finite"):
            draw.bars(panel, values, 9, **scale)
    assert len(shows) == 1

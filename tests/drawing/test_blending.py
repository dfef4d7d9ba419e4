"""Cross-fades and trails."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas, RGBCanvas


@given(st.binary(min_size=6, max_size=6), st.binary(min_size=6, max_size=6), st.floats(0, 1))
def test_blending_moves_that_share_and_always_arrives(start, goal, amount):
    for source, goals in (goal, goal), (0, bytes(6)), (tuple(goal[:3]), 2 * goal[:3]):
        canvas = RGBCanvas(2, 1)
        canvas.image(start)
        draw.blend(canvas, source, amount)
        exact = [old + (new - old) * amount for old, new in zip(start, goals)]
        assert list(canvas.buffer) == pytest.approx(exact, abs=1)
        for _ in range(255):
            draw.blend(canvas, source, amount)
        assert canvas.buffer == (goals if amount else start)


def test_blending_by_round_numbers_and_mistakes():
    canvas, other = Canvas(3, 1), RGBCanvas(3, 1)
    canvas.fill(200), other.fill(0x646464)
    draw.blend(canvas, other, 0.1)
    draw.blend(canvas, [0, 190, 250], 0.5)
    for source, amount in (0, 1.5), (256, 0.5), (Canvas(2, 2), 0.5):
        with pytest.raises(ValueError):
            draw.blend(canvas, source, amount)
    assert list(canvas) == [95, 190, 220]

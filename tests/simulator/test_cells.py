"""The cells in which a terminal draws LEDs that do not lie on a grid."""

import itertools

from hypothesis import example, given
from hypothesis import strategies as st

from is31fl_simulator._views import scattered

COORDINATES = st.sampled_from([*range(0, 160, 10), 72, 74, 75.5])


@given(st.lists(st.tuples(COORDINATES, COORDINATES), min_size=1, max_size=30))
@example([(x, 0) for x in (*range(0, 160, 10), 74, 72, 72)])
def test_each_led_has_its_own_cell_and_no_two_change_places(positions):
    cells = scattered(positions).cells
    assert len(set(cells)) == len(positions)
    for (one, its_cell), (other, other_cell) in itertools.permutations(zip(positions, cells), 2):
        assert all(its_cell[axis] <= other_cell[axis] for axis in (0, 1) if one[axis] < other[axis])

"""The heap stays within the manual's figures."""

import pytest

from emulator.figures import cases, page
from emulator.figures.footprint import cost_of

SLACK = 0.3  # kilobytes that a change may add before the figures must be measured again
OURS = [title for title, case in cases.DISPLAYS.items() if not case.is_adafruits]


@pytest.mark.parametrize("title", OURS)
def test_a_display_takes_no_more_than_the_manual_says(title, firmware):
    row = page.read_table(page.PAGE.read_text("utf-8"), "Display")[title]
    column = page.heading(firmware, compiled=False)
    if column not in row:
        pytest.skip(f"The manual has no figures for {firmware.name}")
    assert 0 < cost_of(cases.DISPLAYS[title], firmware).kilobytes <= float(row[column]) + SLACK

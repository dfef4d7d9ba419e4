"""Keeps the colours of an RGB panel true on chips that dim in software."""

from .._features.dimming import Dimming
from . import CHIP_SHIFT, HOLE, INDEX_MASK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Panel


def group(panel: "Panel") -> None:
    """Tell each such chip which of its LEDs make one pixel."""
    for first in range(0, len(panel._table), 3):
        pixel = panel._table[first : first + 3]
        for number in {target >> CHIP_SHIFT for target in pixel if target != HOLE}:
            if "dimming" in panel.chips[number]._FEATURES:
                leds = [target & INDEX_MASK for target in pixel if target >> CHIP_SHIFT == number]
                Dimming.of(panel.chips[number]).add_pixel(leds)

"""Finds which panels on one chip share LEDs. It loads once a chip has a second panel."""

from .. import _types
from . import CHIP_SHIFT, HOLE, INDEX_MASK


def left_intact(
    panel: "_types.Panel", chip: "_types.Chip", others: "tuple[_types.Panel, ...]"
) -> "tuple[_types.Panel, ...]":
    """Return those of the other panels that share none of a chip's LEDs with a panel."""
    intact: "tuple[_types.Panel, ...]" = ()
    for other in others:
        for own, theirs in zip(_masks_of(panel)[chip], _masks_of(other)[chip]):
            if own & theirs:
                break
        else:
            intact += (other,)
    return intact


def _masks_of(panel: "_types.Panel") -> "dict[_types.Chip, list[int]]":
    """Return, for each column of each of a panel's chips, a bit for each row that it uses."""
    if not getattr(panel, "_led_masks", None):
        masks = [[0] * width for width in panel._chip_widths]
        for part in [panel] + [getattr(panel, name) for name in panel._INNER_PANELS]:
            for led in part._led_table:
                if led != HOLE:
                    columns = masks[led >> CHIP_SHIFT]
                    y, x = divmod(led & INDEX_MASK, len(columns))
                    columns[x] |= 1 << y
        panel._led_masks = dict(zip(panel.chips, masks))
    return panel._led_masks

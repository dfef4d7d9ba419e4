"""Finds what a net is joined to, and what its name says."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from .kicad import Footprint, Pad

# KiCad names a net after one of its pins, unless the designer has given it a label.
_AUTOMATIC_NAME = re.compile(r"(?:Net|unconnected)-\((.*?)-(.*?)(?:-Pad\w+)?\)(?:_\d+)?", re.S)


class Nets:
    """The connections of a circuit board."""

    def __init__(self, footprints: list[Footprint]) -> None:
        self._pads = Counter(pad.net for each in footprints for pad in each.pads)
        self._beyond: dict[str, list[str]] = defaultdict(list)
        for each in filter(is_resistor, footprints):
            first, second = (pad.net for pad in each.pads)
            if first and second and each.is_fitted:
                self._beyond[first].append(second)
                self._beyond[second].append(first)

    def is_connected(self, pad: Pad) -> bool:
        """Return whether a pad's net leads to any other pad."""
        return bool(pad.net) and self._pads[pad.net] > 1

    def beyond_resistors(self, net: str) -> list[str]:
        """Return the net at the other end of each resistor on a net."""
        return self._beyond.get(net, [])


def is_resistor(footprint: Footprint) -> bool:
    by_name = re.search(r"resistor|(^|:)R_\d", footprint.library_name, re.I)
    by_reference = re.match(r"R_?\d", footprint.reference) and not is_called_led(footprint)
    return len(footprint.pads) == 2 and bool(by_name or by_reference)


def is_called_led(footprint: Footprint) -> bool:
    names = f"{footprint.reference} {footprint.value} {footprint.library_name}"
    return bool(re.search(r"(?<!O)LED|RGB", names.upper()))


def label_of(net: str, chip: Footprint) -> str:
    """Return what a net's name says about a chip's pin, without the path of its sheet."""
    if automatic := _AUTOMATIC_NAME.fullmatch(net):
        net = automatic[2] if automatic[1] == chip.reference else ""
    return net.rpartition("/")[2].replace("{slash}", "/").upper()

"""Finds our chips on a circuit board, and the nets of their lines."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from circuitpython_is31fl._core import chip as driver

from .._catalog import CHIP_NAMES
from .._displays import chip_class
from .._errors import UsageError
from .kicad import Footprint
from .nets import Nets, label_of

_PART_NUMBER = re.compile(r"3[12]FL[ _-]?(\d{4})([A-Z]?)")
_WITH_SPI = "3743B", "3746B"
# The groups are a line's kind and its numbers, as in SW3, LD2_CS13, SWB1 and CS5_12.
_NUMBERS = r"[_ -]?(\d{1,3}(?:[_.]\d{1,3})*)(?!\d)"
_SW_OR_CS = re.compile(r"(SW|CS)[A-Z]?" + _NUMBERS)
_CA_OR_CB = re.compile(r"(C[AB])" + _NUMBERS)
_R_OR_C = re.compile(r"(?<![A-Z0-9])(R|C)(?:OW|OL)?" + _NUMBERS)
ROWS = "SW", "R"  # The other kinds are columns, or else a 3731's matrices.


class Line(NamedTuple):
    kind: str
    number: int

    def __str__(self) -> str:
        return f"{self.kind}{self.number}"


@dataclass(eq=False)
class Chip:
    """A chip on the circuit board."""

    footprint: Footprint
    driver: type[driver.Chip]
    #: Each net's line. A pin such as SW9/CS8 has two, and the number of rows chooses one.
    lines: dict[str, list[Line]] = field(default_factory=dict)
    rows: int = 0  # how many it scans, or 0 if that is no choice
    matrices: int = 1
    address: int = 0
    is_address_known: bool = False

    @property
    def reference(self) -> str:
        return self.footprint.reference

    def choices_of_rows(self) -> list[int]:
        """Return the numbers of rows that differ in which lines the chip has."""
        if self.driver._ON_OR_OFF:
            return [8, 7, 6, 5]
        usual, most = self.driver._SIZE[1], self.driver._MOST_ROWS
        return [usual, most] if most > usual else [usual]

    def has(self, line: Line, rows: int) -> bool:
        """Return whether the chip has a line while it scans this many rows."""
        width, height = self.driver._SIZE
        if self.driver._CHARLIEPLEXED or line.kind in ROWS:
            return 1 <= line.number <= rows
        return 1 <= line.number <= width + height - rows  # A row more takes a column's pin.

    def line_of(self, net: str, rows: int) -> Line | None:
        return next((line for line in self.lines.get(net, ()) if self.has(line, rows)), None)


def find_chips(footprints: list[Footprint], nets: Nets, left_out: list[str]) -> list[Chip]:
    """Return the chips that we drive, and add a line to ``left_out`` for each of their kin."""
    chips = []
    for each in footprints:
        if not (found := _PART_NUMBER.search(each.value.upper())):
            continue
        names = [name for name in CHIP_NAMES if name[:4] == found[1]]
        if not names or found[1] + found[2] in _WITH_SPI:
            left_out.append(f"{each.reference}: the library has no driver for the {each.value}")
        elif not each.is_fitted or not any(pad.net for pad in each.pads):
            why = "it has no nets" if each.is_fitted else "it is marked as not fitted"
            left_out.append(f"{each.reference}: {why}")
        else:
            name = found[1] + found[2] if found[1] + found[2] in names else min(names)
            chips.append(Chip(each, chip_class(name)))
            _find_lines(chips[-1], nets)
    return chips


def _find_lines(chip: Chip, nets: Nets) -> None:
    """Give a chip its lines, and the nets that a series resistor joins to them."""
    own_nets = {pad.net for pad in chip.footprint.pads}
    beyond = {net: set(nets.beyond_resistors(net)) - own_nets for net in own_nets if net}
    reached = [net for each in beyond.values() for net in each]
    # A net that resistors join to several pins is a supply, and not a line.
    beyond = {net: {it for it in far if reached.count(it) == 1} for net, far in beyond.items()}
    pads = [pad for pad in chip.footprint.pads if pad.net]
    lines = _lines_in(chip, {pad.net: [pad.name.upper()] for pad in pads}, from_pins=True)
    if not lines:
        names = {net: [net, *sorted(far)] for net, far in beyond.items()}
        labels = {net: [label_of(it, chip.footprint) for it in each] for net, each in names.items()}
        lines = _lines_in(chip, labels, from_pins=False)
    _check(chip, lines)
    chip.lines = {it: found for net, found in lines.items() for it in (net, *beyond[net])}


def _lines_in(chip: Chip, names: dict[str, list[str]], from_pins: bool) -> dict[str, list[Line]]:
    """Return the lines that each net's names stand for. Its first name that has any counts."""
    pattern = _CA_OR_CB if chip.driver._CHARLIEPLEXED else _SW_OR_CS
    pattern = _R_OR_C if chip.driver._ON_OR_OFF else pattern
    found = [
        (net, kind, [int(number) for number in re.split("[_.]", numbers)])
        for net, each in names.items()
        for kind, numbers in next(filter(None, map(pattern.findall, each)), [])
    ]
    # In a name such as CS5_12, the line's number is the one that differs from net to net. A pin's
    # name may end in the number of its pad.
    fields = range(1 if from_pins else min((len(it[2]) for it in found), default=1))
    varying = max(fields, key=lambda at: len({(kind, numbers[at]) for _, kind, numbers in found}))
    lines = defaultdict(list)
    for net, kind, numbers in found:
        lines[net].append(Line(kind, numbers[varying]))
    return dict(lines)


def _check(chip: Chip, lines: dict[str, list[Line]]) -> None:
    """Raise an error unless the names could be those of the chip's lines."""
    every = [line for each in lines.values() for line in each]
    wrong = [
        line
        for line in every
        if every.count(line) > 1 or not any(chip.has(line, it) for it in chip.choices_of_rows())
    ]
    if wrong or len(lines) < 2:
        example = "CA1 and CB1" if chip.driver._CHARLIEPLEXED else "SW1 and CS1"
        example = "R1 and C1" if chip.driver._ON_OR_OFF else example
        problem = f"{min(wrong)} cannot be right" if wrong else "its pins and nets have none"
        raise UsageError(
            f"the lines of {chip.reference} have no usable names ({problem}). Label their nets as "
            f"the datasheet does, such as {example}, or update the board in KiCad 6 or later"
        )

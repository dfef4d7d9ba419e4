"""Finds the footprints that are LEDs on the chips' lines, and makes a pixel of each."""

from __future__ import annotations

import re
from typing import NamedTuple

from .._errors import UsageError
from .chips import ROWS, Chip, Line
from .kicad import Footprint
from .nets import Nets, is_called_led, is_resistor
from .pads import COLORS, Role, roles_of

_MOST_PADS = 6  # those of an RGB LED with no common pin
_OTHER_PARTS = re.compile(r"(C|CN|CON|FB|J|JP|P|Q|RN|TP|U|IC|X)_?\d")
_ANODES_ON_COLUMNS = "3733", "3736", "3737"  # The others with SW lines have their anodes on those.

Terminal = tuple[Line, Role]


class Led(NamedTuple):
    """One LED. Its row comes first, unless the chip lights LEDs both ways round: then its anode."""

    first: Line
    second: Line


class Pixel(NamedTuple):
    footprint: Footprint
    chip: Chip
    leds: dict[str, Led]  # by colour, which is empty for a one-colour LED


class _LeftOut(Exception):
    """Says why a footprint on a chip's lines is not a pixel."""


class PixelSearch:
    """Finds the pixels of a circuit board, and sets each chip's rows and matrices to suit them."""

    def __init__(
        self,
        footprints: list[Footprint],
        chips: list[Chip],
        nets: Nets,
        pads: dict[int, list[Role]],
    ) -> None:
        self.pixels: list[Pixel] = []
        self.left_out: list[str] = []
        self.backwards: list[str] = []  # the references of LEDs that cannot light as they are drawn
        self._nets, self._given = nets, pads
        self._users: dict[tuple[Chip, Led], str] = {}
        candidates = [
            each
            for each in footprints
            if len(each.pads) > 1 and not is_resistor(each)
            if all(each is not chip.footprint for chip in chips)
        ]
        rows = {chip: _likeliest_rows(chip, candidates) for chip in chips}
        for each in candidates:
            chip = max(chips, key=lambda it: sum(pad.net in it.lines for pad in each.pads))
            try:
                self._add(each, chip, rows[chip])
            except _LeftOut as reason:
                self.left_out.append(f"{each.reference}: {reason}")
        for chip in chips:
            _fit(chip, rows[chip], [led for owner, led in self._users if owner is chip])

    def _add(self, footprint: Footprint, chip: Chip, rows: int) -> None:
        """Make a pixel of a footprint, if it is an LED on the chip's lines."""
        pads = [pad for pad in footprint.pads if chip.line_of(pad.net, rows)]
        is_led = is_called_led(footprint) or any(pad.name in ("A", "K") for pad in pads)
        if not pads:
            if is_led and not any(pad.net for pad in footprint.pads):
                raise _LeftOut("it has no nets")
            return
        others = [it for it in footprint.pads if it not in pads and self._nets.is_connected(it)]
        is_other_part = _OTHER_PARTS.match(footprint.reference) and (others or not is_led)
        if is_other_part or len(pads) > _MOST_PADS:
            raise _LeftOut(
                f"it is on the lines of {chip.reference}, but does not seem to be an LED"
            )
        if not footprint.is_fitted:
            raise _LeftOut("it is marked as not fitted")
        # A key switch can have an LED's two pads beside its own two.
        if len(pads) < 2 or (others and not (is_led and len(others) == 2 and len(pads) % 2 == 0)):
            stray = (others or [it for it in footprint.pads if it not in pads])[0]
            raise _LeftOut(f"its pad {stray.number} is on no line of {chip.reference}")
        lines = [line for pad in pads if (line := chip.line_of(pad.net, rows))]
        terminals = list(zip(lines, roles_of(footprint, pads, self._given)))
        pairs = _pairs(footprint, chip, terminals)
        leds = {color: self._led(footprint, chip, *pair) for color, pair in pairs.items()}
        users = [self._users[chip, led] for led in leds.values() if (chip, led) in self._users]
        if len(users) == len(leds):
            raise _LeftOut(f"it is on the same lines as {users[0]}")
        if users:
            raise _LeftOut(f"only some of its LEDs are on the lines of {users[0]}: check --pads")
        if len(set(leds.values())) < len(leds):
            raise _LeftOut("two of its colours are on the same lines")
        self._users.update({(chip, led): footprint.reference for led in leds.values()})
        self.pixels.append(Pixel(footprint, chip, leds))

    def _led(self, footprint: Footprint, chip: Chip, one: Terminal, other: Terminal) -> Led:
        """Return the LED between two terminals."""
        if not _can_light(chip, one[0], other[0]):
            raise _LeftOut(f"{chip.reference} cannot light an LED between {one[0]} and {other[0]}")
        # Each of these is the anode's line and the cathode's, as one of the pads has it.
        ways = {
            Led(*(lines if role.polarity == "A" else lines[::-1]))
            for lines, role in (((one[0], other[0]), one[1]), ((other[0], one[0]), other[1]))
            if role.polarity
        }
        if chip.driver._CHARLIEPLEXED or chip.driver._ON_OR_OFF:
            if len(ways) != 1:
                raise _needs_pads(footprint, "which way round it is")
            return ways.pop()
        led = Led(*sorted((one[0], other[0]), key=lambda line: line.kind not in ROWS))
        anode = led.second if chip.driver.__name__[6:10] in _ANODES_ON_COLUMNS else led.first
        if any(way.first != anode for way in ways) and footprint.reference not in self.backwards:
            self.backwards.append(footprint.reference)
        return led


def _can_light(chip: Chip, one: Line, other: Line) -> bool:
    if chip.driver._CHARLIEPLEXED:
        return one.kind == other.kind and one != other
    return one.kind != other.kind


def _pairs(
    footprint: Footprint, chip: Chip, terminals: list[Terminal]
) -> dict[str, tuple[Terminal, Terminal]]:
    """Return the two terminals of each of a footprint's LEDs, by colour."""
    by_line = dict(sorted(terminals, key=lambda terminal: bool(terminal[1].polarity)))
    colors = {role.color for _, role in terminals} - {""}
    if len(by_line) == 2 and len(colors) < 2:
        one, other = by_line.items()
        return {min(colors) if colors and len(footprint.pads) > 2 else "": (one, other)}
    if not any(_can_light(chip, one, other) for one in by_line for other in by_line):
        raise _LeftOut(f"{chip.reference} cannot light an LED on {', '.join(map(str, by_line))}")
    common = list({line: (line, role) for line, role in terminals if not role.color}.values())
    pairs = {}
    for color in sorted(colors, key=COLORS.index):
        own = [terminal for terminal in terminals if terminal[1].color == color]
        pairs[color] = tuple(own + common if len(own) == 1 else own)
    if not pairs or any(len(pair) != 2 for pair in pairs.values()):
        raise _needs_pads(footprint, "which pad has which colour")
    return pairs  # type: ignore[return-value]


def _needs_pads(footprint: Footprint, what: str) -> UsageError:
    count = len(footprint.pads)
    examples = {2: "A,K or K,A", 3: "A,R,G", 4: "A,R,G,B or R,G,B,K", 6: "RA,GA,BA,BK,GK,RK"}
    return UsageError(
        f"for {footprint.reference}, the file does not say {what}. Name its {count} pads in order "
        f"of number, as in --pads {examples.get(count, 'A,R,G,B,NC')}"
    )


def _likeliest_rows(chip: Chip, footprints: list[Footprint]) -> int:
    """Return the number of rows with which most pads are between a row and a column."""
    nets = [[pad.net for pad in each.pads if pad.net in chip.lines] for each in footprints]

    def usable_pads(rows: int) -> int:
        lines = [[line for net in each if (line := chip.line_of(net, rows))] for each in nets]
        return sum(any(_can_light(chip, one, it) for it in each) for each in lines for one in each)

    return max(chip.choices_of_rows(), key=usable_pads)


def _fit(chip: Chip, rows: int, leds: list[Led]) -> None:
    """Set how many rows a chip scans. Empty ones would dim the others, and make noise."""
    if chip.driver._ON_OR_OFF:
        chip.rows = rows
        chip.matrices = 1 + any(led.first.kind not in ROWS for led in leds)
    elif chip.driver._MOST_ROWS:
        chip.rows = max([chip.driver._FEWEST_ROWS, *(led.first.number for led in leds)])

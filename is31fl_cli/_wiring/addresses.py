"""Finds each chip's address from its address pins, or else chooses a free one."""

from __future__ import annotations

import re

from .chips import Chip
from .nets import Nets, label_of

# An address pin counts as 0, 1, 2 or 3 when it is joined to one of these.
_LEVELS = (
    re.compile(r"(?<![A-Z])([ADP]?GND|VSS)"),
    re.compile(r"(?<![A-Z])SCL"),
    re.compile(r"(?<![A-Z])SDA"),
    re.compile(r"(?<![A-Z])([ADP]?V(CC|DD)|V_?IO|VBUS)|^\+?\d(\.\d)?V\d?$"),
)
_ADDRESS_PIN = re.compile(r"(?<![A-Z])AD(?:DR|DRESS)?_?([12]?)(?![A-Z0-9])")


def assign_addresses(chips: list[Chip], nets: Nets) -> list[str]:
    """Give each chip an address that no other has, and return a warning for each made-up one."""
    taken: dict[int, Chip] = {}
    reasons = {}
    for chip in chips:
        address = _strapped_address(chip, nets)
        if address is None:
            reasons[chip] = "the file does not show its address"
        elif address in taken:
            reasons[chip] = f"it has {address:#x}, as {taken[address].reference} has"
        else:
            chip.address, chip.is_address_known, taken[address] = address, True, chip
    warnings = {}
    # The chips with the fewest addresses choose first.
    for chip in sorted(reasons, key=lambda it: len(it.driver._ADDRESSES)):
        free = [address for address in chip.driver._ADDRESSES if address not in taken]
        chip.address = (free or chip.driver._ADDRESSES)[0]
        taken[chip.address] = chip
        advice = "Check ADDRESSES" if free else "None is free, so give it another bus in make()"
        warnings[chip] = f"{chip.reference} is given {chip.address:#x}: {reasons[chip]}. {advice}"
    return [warnings[chip] for chip in reasons]


def _strapped_address(chip: Chip, nets: Nets) -> int | None:
    """Return the address that a chip's pins set, or ``None`` if the file does not show it."""
    levels = {}
    for pad in chip.footprint.pads:
        pin = _ADDRESS_PIN.search(pad.name.upper() or label_of(pad.net, chip.footprint))
        if pin and pad.net:
            levels[pin[1] or "1"] = _level_of(pad.net, chip, nets)
    addresses = chip.driver._ADDRESSES
    low, high = levels.get("1"), levels.get("2") if len(addresses) > 4 else 0
    return None if low is None or high is None else addresses[4 * high + low]


def _level_of(net: str, chip: Chip, nets: Nets) -> int | None:
    """Return what a net counts as on an address pin. It may be tied through a resistor."""
    for candidates in [net], nets.beyond_resistors(net):
        pins = [pad.name.upper() for pad in chip.footprint.pads if pad.net in candidates]
        for names in pins, [label_of(each, chip.footprint) for each in candidates]:
            found = {at for at, level in enumerate(_LEVELS) if any(map(level.search, names))}
            if found:
                return found.pop() if len(found) == 1 else None
    return None

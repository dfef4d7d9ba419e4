"""Finds the colour and the polarity of an LED's pads, from their names or from ``--pads``."""

from __future__ import annotations

import re
from typing import NamedTuple

from .._errors import UsageError
from .kicad import Footprint, Pad

COLORS = "RGB"
_WORDS = {"RED": "R", "GREEN": "G", "BLUE": "B", "ANODE": "A", "CATHODE": "K", "CA": "A", "CC": "K"}
_NUMBERS_THAT_ARE_NAMES = "AK", "AC", "+-", "RGB"


class Role(NamedTuple):
    """What a pad is for. Each field is empty if it is not known."""

    color: str = ""  # R, G or B
    polarity: str = ""  # A or K


def parse_option(texts: list[str]) -> dict[int, list[Role]]:
    """Return the roles that each ``--pads`` gives, by its number of pads."""
    found = {}
    for text in texts:
        words = [word.strip().upper() for word in text.split(",")]
        roles = [role_of(word) for word in words]
        used = [role for word, role in zip(words, roles) if word != "NC"]
        colors = {role.color for role in used} - {""}
        is_whole = len(used) == (len(colors) + 1 if colors else 2) or len(used) == 2 * len(colors)
        is_polar = any(role.polarity for role in used)
        if not (all(map(any, used)) and len(set(used)) == len(used) and is_whole and is_polar):
            raise UsageError(
                f"--pads cannot be {text}: name each pad in order of number, as in A,K or A,R,G,B"
            )
        found[len(roles)] = roles
    return found


def roles_of(footprint: Footprint, pads: list[Pad], given: dict[int, list[Role]]) -> list[Role]:
    """Return the roles of some of a footprint's pads. What ``--pads`` has ``given`` wins."""
    for counted in footprint.pads, pads:
        if len(counted) in given:
            return [given[len(counted)][counted.index(pad)] for pad in pads]
    numbers = {pad.number.upper() for pad in pads}
    by_number = any(numbers >= set(each) for each in _NUMBERS_THAT_ARE_NAMES)
    roles = [role_of(pad.name or pad.number * by_number) for pad in pads]
    if len(pads) > 2 and not any(role.color for role in roles):
        colors = [_color_of_net(pad.net) for pad in pads]
        if sorted(filter(None, colors)) == sorted(COLORS):
            return [Role(color, role.polarity) for color, role in zip(colors, roles)]
    return roles


def role_of(name: str) -> Role:
    """Return what a name such as ``A``, ``RK``, ``G-`` or ``Blue_Cathode`` says."""
    letters = re.sub("|".join(sorted(_WORDS, key=len, reverse=True)), _letter, name.upper())
    letters = re.sub(r"COMMON|COM|LED|[^A-Z]", "", letters).replace("C", "K")
    if not re.search("[AK]", letters):
        letters += {"+": "A", "-": "K"}.get(name[-1:], "")
    found = re.fullmatch(r"([RGB]?)([AK]?)", letters) or re.fullmatch(
        r"([RGB])([AK])", letters[::-1]
    )
    return Role(*found.groups()) if found else Role()


def _letter(word: re.Match[str]) -> str:
    return _WORDS[word[0]]


def _color_of_net(net: str) -> str:
    """Return the colour in a label such as ``CS3_RED`` or ``R_CS3``, if it has one."""
    words = re.split(r"[^A-Z0-9]+", net.rpartition("/")[2].upper())
    colors = [word[0] for word in words if re.fullmatch(r"[RGB]|(RED|GREEN|BLUE)\d*", word)]
    return colors[0] if len(colors) == 1 and "-(" not in net else ""

"""Reads the footprints of a circuit board from a file of KiCad 4 or later."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .._errors import UsageError

_MAX_MEGABYTES = 200
_MAX_DEPTH = 100  # KiCad's own files nest about ten deep.
# A string with no end matches too. Otherwise each later quote would search the whole file again.
_TOKEN = re.compile(r'[()]|"[^"\\]*(?:\\.[^"\\]*)*"?|[^\s()]+', re.S)
_FOOTPRINT = "footprint", "module"  # KiCad 4 and 5 use the second word.
_SCHEMATIC = re.compile(r"\s*(\(\s*kicad_sch|EESchema)")

Node = list[Any]  # a keyword, and then words and other nodes


class Pad(NamedTuple):
    number: str
    net: str  # This is empty if the pad is on no net.
    name: str  # the name of its pin in the schematic, which KiCad 4 and 5 do not save


class Footprint(NamedTuple):
    reference: str
    value: str
    library_name: str
    x: float
    y: float
    pads: list[Pad]  # one for each number, in their natural order
    is_fitted: bool  # whether it lacks the mark "do not populate"


def read_board(path: Path) -> list[Footprint]:
    """Return a file's footprints, in the natural order of their references."""
    text = _text_of(path)
    if _SCHEMATIC.match(text):
        raise UsageError(f"{path} is a schematic: give the circuit board, which ends in .kicad_pcb")
    if not re.match(r"\s*\(\s*kicad_pcb\b", text):
        raise UsageError(f"{path} is not a circuit board of KiCad 4 or later: give a .kicad_pcb")
    try:
        footprints = [_footprint(node) for node in _parts(text, path) if _is(node, *_FOOTPRINT)]
    except (AttributeError, IndexError, StopIteration, TypeError, ValueError) as error:
        raise UsageError(f"{path} has a damaged footprint: save it again in KiCad") from error
    return sorted(footprints, key=lambda each: natural(each.reference))


def natural(text: str) -> list[tuple[str, int, str]]:
    """Return a key for sorting by which D2 comes before D10."""
    parts = re.findall(r"([^0-9]*)0*([0-9]*)", text)
    return [(letters.lower(), len(digits), digits) for letters, digits in parts]


def _text_of(path: Path) -> str:
    limit = _MAX_MEGABYTES * 10**6
    try:
        with path.open("rb") as file:
            data = b"" if path.stat().st_size > limit else file.read(limit + 1)
            is_too_large = len(data) > limit or (not data and file.read(1))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}. Check the path") from error
    if is_too_large:
        raise UsageError(
            f"{path} is larger than {_MAX_MEGABYTES} MB: save a copy with its zones unfilled"
        )
    return data.decode("utf-8-sig", "replace")


def _parts(text: str, path: Path) -> Iterator[Node]:
    """Yield each node at the top level of a board. None is kept, since most are tracks."""
    stack: list[Node] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "(":
            stack.append([])
            if len(stack) > _MAX_DEPTH:
                raise UsageError(f"{path} is nested too deeply: save it again in KiCad")
        elif token != ")":
            stack[-1].append(_unquoted(token) if token[0] == '"' else token)
        elif len(stack) == 1:
            return
        elif len(stack) == 2:
            yield stack.pop()
        else:
            node = stack.pop()
            stack[-1].append(node)
    raise UsageError(f"{path} is cut short: copy it again, or save it again in KiCad")


def _unquoted(token: str) -> str:
    text = token[1:-1]
    if "\\" not in text:
        return text
    return re.sub(r"\\(.)", lambda found: "\n" if found[1] == "n" else found[1], text, flags=re.S)


def _is(node: object, *keywords: str) -> bool:
    return isinstance(node, list) and bool(node) and node[0] in keywords


def _children(node: Node, *keywords: str) -> list[Node]:
    return [child for child in node if _is(child, *keywords)]


def _last_word(node: Node, keyword: str) -> str:
    """Return the last word of a node's child, or nothing if there is no such child."""
    children = _children(node, keyword)
    return _word(children[0][-1]) if children else ""


def _word(item: object) -> str:
    if not isinstance(item, str):
        raise TypeError
    return item


def _footprint(node: Node) -> Footprint:
    fields = {it[1].lower(): it[2] for it in _children(node, "fp_text", "property") if len(it) > 2}
    x, y = map(float, (_children(node, "at") or [["at", 0, 0]])[0][1:3])
    if not math.isfinite(x + y):
        raise ValueError
    pads: dict[str, Pad] = {}
    for pad in _children(node, "pad"):
        number, net = _word(pad[1]), _last_word(pad, "net")
        # A pad with no number is only paste or a hole. Pads with one number are one pin.
        if number and not (number in pads and pads[number].net):
            pads[number] = Pad(number, net, _last_word(pad, "pinfunction"))
    return Footprint(
        reference=_word(fields.get("reference", "?")),
        value=_word(fields.get("value", "")),
        library_name=_word(node[1]),
        x=x,
        y=y,
        pads=[pads[number] for number in sorted(pads, key=natural)],
        is_fitted=not any("dnp" in attributes for attributes in _children(node, "attr")),
    )

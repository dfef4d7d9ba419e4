"""Writes the module that describes a circuit board's display."""

from __future__ import annotations

import hashlib

from .chips import ROWS, Chip
from .pads import COLORS
from .pixels import Led, Pixel

_SIGNATURE = "# is31fl wiring will replace this file only while this checksum is right: "
_BY_LINES = "return lines and led(chip, sw=lines[0], cs=lines[1])"
_BY_PINS = "return lines and charlieplexed(chip, lines[0], cathode=lines[1], anode=lines[2])"
_FITTED = '''\
def _fitted(reference):
    """Return the (x, y) of each of a 3731's LEDs. It must know them, or the others would glow."""
    rows = [row[4:] for row in TABLE if row[3] == reference]
    return [_led(IS31FL3731, lines)[1:] for row in rows for lines in row if lines]'''


def source_of(chips: list[Chip], pixels: list[Pixel], command: str) -> str:
    """Return the module's source, which is all ASCII."""
    is_rgb = any(color for pixel in pixels for color in pixel.leds)
    keys = _keys_of(chips)
    parts = [
        f"# This describes a circuit board's display. It comes from:\n#     {_escaped(command)}",
        _imports(chips, is_rgb),
        _addresses(keys),
        _table(pixels, keys, is_rgb),
    ]
    functions = [_led_function(chips), _make_function(keys, is_rgb)]
    if any(chip.driver._CHARLIEPLEXED for chip in chips):
        functions.insert(1, _FITTED)
    body = "\n\n\n".join(["\n\n".join(parts), *functions]) + "\n"
    return f"{_SIGNATURE}{_checksum(body)}\n{body}"


def is_unedited(text: str) -> bool:
    """Return whether a text is just as `source_of` returned it."""
    first, _, body = text.replace("\r\n", "\n").partition("\n")
    return first == _SIGNATURE + _checksum(body)


def _checksum(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()[:12]


def _escaped(text: str) -> str:
    """Return a text in ASCII, on one line."""
    return text.encode("unicode_escape").decode("ascii")


def _literal(text: str) -> str:
    return '"' + _escaped(text).replace('"', '\\"') + '"'


def _keys_of(chips: list[Chip]) -> dict[Chip, str]:
    """Return a literal for each chip: its reference, with a number if another has that too."""
    references = [chip.reference for chip in chips]
    return {
        chip: _literal(chip.reference + f" #{number}" * (references.count(chip.reference) > 1))
        for number, chip in enumerate(chips, 1)
    }


def _imports(chips: list[Chip], is_rgb: bool) -> str:
    helpers = {"charlieplexed" if chip.driver._CHARLIEPLEXED else "led" for chip in chips}
    lines = {f"from {chip.driver.__module__} import {chip.driver.__name__}" for chip in chips}
    lines.add(f"from circuitpython_is31fl.panel import {'RGB' * is_rgb}Panel")
    lines.add(f"from circuitpython_is31fl.wiring import {', '.join(sorted(helpers))}")
    return "\n".join(sorted(lines))


def _addresses(keys: dict[Chip, str]) -> str:
    remark = "  # This one is made up: check it against the address pins."
    rows = [
        f"    {key}: {it.address:#x},{remark * (not it.is_address_known)}"
        for it, key in keys.items()
    ]
    return "\n".join(["ADDRESSES = {", *rows, "}"])


def _table(pixels: list[Pixel], keys: dict[Chip, str], is_rgb: bool) -> str:
    leds = "red, green and blue LEDs" if is_rgb else "LED"
    lines = [f"# Each pixel's reference, its x and y in millimetres, its chip, and its {leds}."]
    lines += dict.fromkeys(f"# {_form_of_leds(chip)}" for chip in keys)
    lines.append("TABLE = (")
    for footprint, chip, by_color in pixels:
        # A one-colour LED among RGB ones takes the place of red.
        found = [by_color.get("") or by_color.get("R"), *map(by_color.get, COLORS[1:])]
        cells = [_literal(footprint.reference), _number(footprint.x), _number(footprint.y)]
        cells += [keys[chip], *(_cell(chip, led) for led in found[: 3 if is_rgb else 1])]
        lines.append(f"    ({', '.join(cells)}),")
    return "\n".join([*lines, ")", "NAMES = [row[0] for row in TABLE]"])


def _form_of_leds(chip: Chip) -> str:
    if chip.driver._CHARLIEPLEXED:
        return "On a 3731, an LED is (matrix, cathode, anode)."
    if chip.matrices == 2:
        return f"On a 3730, an LED is (R, C), or (R, C + {16 - chip.rows}) in the second matrix."
    return "On a 3730, an LED is (R, C)." if chip.driver._ON_OR_OFF else "An LED is (SW, CS)."


def _number(millimetres: float) -> str:
    return repr(round(millimetres, 3) + 0.0).removesuffix(".0")


def _cell(chip: Chip, led: Led | None) -> str:
    if not led:
        return "None"
    first, second = led
    if chip.driver._CHARLIEPLEXED:
        return f'("{first.kind[1]}", {second.number}, {first.number})'
    if first.kind in ROWS:
        return f"({first.number}, {second.number})"
    return f"({second.number}, {first.number + 16 - chip.rows})"  # in a 3730's second matrix


def _led_function(chips: list[Chip]) -> str:
    kinds = {chip.driver._CHARLIEPLEXED for chip in chips}
    lines = [_BY_PINS if True in kinds else _BY_LINES]
    if len(kinds) == 2:
        lines = [
            "if lines and len(lines) == 3:",
            "    " + _BY_PINS.replace("lines and ", ""),
            _BY_LINES,
        ]
    return "\n    ".join(["def _led(chip, lines):", *lines])


def _make_function(keys: dict[Chip, str], is_rgb: bool) -> str:
    lines = ["chips = {"]
    for chip, key in keys.items():
        arguments = ["i2c", f"ADDRESSES[{key}]"]
        arguments += [f"rows={chip.rows}"] * bool(chip.rows) + ["matrices=2"] * (chip.matrices == 2)
        arguments += [f"fitted=_fitted({key})"] * chip.driver._CHARLIEPLEXED
        lines.append(f"    {key}: {chip.driver.__name__}({', '.join(arguments)}),")
    lines.append("}")
    if is_rgb:
        pixel = "(row[1], row[2], [_led(chips[row[3]], lines) for lines in row[4:]])"
        lines += ["return RGBPanel.placed(", f"    {pixel} for row in TABLE", ")"]
    else:
        pixels = "(x, y, _led(chips[chip], lines)) for _, x, y, chip, lines in TABLE"
        lines.append(f"return Panel.placed({pixels})")
    return "\n    ".join(["def make(i2c):", *lines])

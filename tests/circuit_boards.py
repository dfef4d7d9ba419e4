"""Writes small KiCad circuit boards, in the syntax of KiCad 5 or in that of KiCad 9."""

import re


def part(reference, value, pads, at=(0, 0), library="Parts:Part", more=""):
    """Describe a footprint. Each pad is a net, or (net, name), or (net, name, number)."""
    pads = [(pad,) if isinstance(pad, str) else pad for pad in pads]
    pads = [
        (*pad, "", number)[:2] + (pad[2:] or (str(number),)) for number, pad in enumerate(pads, 1)
    ]
    return reference, value, pads, at, library, more


def text_of(parts, version=9):
    """Return a file. KiCad 5 saves no names of pins, and quotes a word only if it must."""

    def word(text):
        quoted = '"' + re.sub(r'["\\]', r"\\\g<0>", text).replace("\n", "\\n") + '"'
        return text if version < 6 and re.fullmatch(r'[^\s()"\\]+', text) else quoted

    nets, lines = {"": 0}, []
    for reference, value, pads, (x, y), library, more in parts:
        if version < 6:
            lines.append(f"(module {word(library)} (layer B.Cu) (at {x} {y} 90) {more}")
            lines.append(
                f"(fp_text reference {word(reference)} (at 1 2)) (fp_text value {word(value)})"
            )
        else:
            lines.append(f'(footprint {word(library)} (layer "B.Cu") (at {x} {y} 90) {more}')
            lines.append(
                f'(property "Reference" {word(reference)}) (property "Value" {word(value)})'
            )
        for net, name, number in pads:
            on_net = f"(net {nets.setdefault(net, len(nets))} {word(net)})" if net else ""
            named = f"(pinfunction {word(name)})" if name and version >= 6 else ""
            lines.append(f"(pad {word(number)} smd rect (at 3 4) {on_net} {named})")
        lines.append(")")
    table = [f"(net {number} {word(net)})" for net, number in nets.items()]
    return "\n".join(["(kicad_pcb (version 20171130)", *table, *lines, ")"])


def chip(reference, name, lines, prefix="", pins=()):
    """Describe a chip whose nets are named for its lines, and whose pins are too."""
    return part(reference, f"IS31FL{name}", [(prefix + it, it) for it in lines.split()] + [*pins])


def numbered(kind, count):
    return " ".join(f"{kind}{number}" for number in range(1, count + 1)) + " "


def pendant():
    """Return 235 RGB LEDs on five 3745s."""
    parts = [
        chip(f"U{n}", "3745", numbered("SW", 8) + numbered("CS", 18), f"/{n}/") for n in range(5)
    ]
    for number in range(235):
        sheet, (sw, cs) = f"/{number // 48}/", divmod(number % 48, 6)
        pads = [(f"{sheet}CS{3 * cs + n}", color + "K") for n, color in enumerate("RGB", 1)]
        at = round(100 + number * 0.137, 3), round(80 + number * 7 % 31 * 1.013, 3)
        parts.append(part(f"D{number + 1}", "LED", [*pads, (f"{sheet}SW{sw + 1}", "A")], at))
    return parts

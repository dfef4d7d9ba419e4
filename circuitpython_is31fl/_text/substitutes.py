"""Finds substitutes for the characters that a font lacks. ASCII text never loads this module."""

from .. import _types
from .._checks import repair_imports

# This string has the base letter of each character from U+00C0 to U+017F. A "?" means that the
# character is in _SUBSTITUTES instead.
_BASES = (
    "AAAAAA?CEEEEIIIIDNOOOOOxOUUUUY??aaaaaa?ceeeeiiiidnooooo/ouuuuy?y"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKkkLlLlLlL"
    "lLlNnNnNn?NnOoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
)

# Each row has a substitute, and then the characters that it replaces.
_SUBSTITUTES = (
    (" ", "\t\u00a0\u1680\u202f\u205f\u3000"),
    ("", "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"),
    ("\n", "\u0085\u2028\u2029"),
    ("'", "‘’‚‛′´"),
    ('"', "“”„‟″«»"),
    ("-", "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"),
    ("...", "…"),
    ("<", "‹"),
    (">", "›"),
    (".", "·"),
    ("!", "¡"),
    ("?", "¿"),
    ("a", "ª"),
    ("o", "º"),
    ("u", "µ"),
    ("µ", "\u03bc"),  # the Greek letter
    ("°C", "℃"),
    ("°F", "℉"),
    ("AE", "Æ"),
    ("ae", "æ"),
    ("Th", "Þ"),
    ("th", "þ"),
    ("ss", "ß"),
    ("IJ", "Ĳ"),
    ("ij", "ĳ"),
    ("'n", "ŉ"),
    ("OE", "Œ"),
    ("oe", "œ"),
)

# These are the letters of Latin-1 that each combining accent makes.
_ACCENTED = {
    0x0300: "ÀÈÌÒÙàèìòù",
    0x0301: "ÁÉÍÓÚÝáéíóúý",
    0x0302: "ÂÊÎÔÛâêîôû",
    0x0303: "ÃÑÕãñõ",
    0x0308: "ÄËÏÖÜäëïöüÿ",
    0x030A: "Åå",
    0x0327: "Çç",
}

# These ranges hold the combining marks, and the selectors of an emoji's style.
_MARKS = (0x0300, 0x036F), (0x1AB0, 0x1AFF), (0x1DC0, 0x1DFF), (0x20D0, 0x20FF), (0xFE00, 0xFE2F)

# These are the 3 x 5 font's glyphs beyond ASCII, laid out as in font3x5.py.
_CHARACTERS_3X5 = "°µ£€±"
_GLYPHS_3X5 = (
    b"\x02\x05\x02"  # °
    b"\x1e\x08\x0e"  # µ
    b"\x14\x1f\x15"  # £
    b"\x0e\x1b\x11"  # €
    b"\x12\x17\x12"  # ±
)


def extra_glyphs(height: int, character: str) -> "tuple[bytes, int]":
    """Return a built-in font's glyphs beyond ASCII, and the character's index there, or -1."""
    if height != 7:
        return _GLYPHS_3X5, _CHARACTERS_3X5.find(character)
    repair_imports()
    from .latin5x7 import CHARACTERS, GLYPHS

    return GLYPHS, CHARACTERS.find(character)


def substitute_all(text: str, typeface: "_types.Typeface") -> str:
    """Return the text with a substitute for each character that the typeface lacks."""
    return "".join(substitutes_for(text, typeface))


def substitutes_for(text: str, typeface: "_types.Typeface") -> "list[str]":
    """Return what to draw for each character, which may be several characters or none."""
    pieces: "list[str]" = []
    # the previous character, and the index of the last one that is not a mark
    previous, base = "", 0
    for character in text:
        code, piece = ord(character), character
        if character in "\r\n":
            piece = "" if previous + character == "\r\n" else "\n"
        elif 32 <= code < 127 or typeface.find(character):
            pass
        elif any(first <= code <= last for first, last in _MARKS):
            for letter in _ACCENTED.get(code, ""):
                if pieces and pieces[base] == _BASES[ord(letter) - 0xC0] and typeface.find(letter):
                    pieces[base] = letter
            pieces.append("")
            continue
        else:
            piece = _substitute_for(character, typeface)
        previous, base = character, len(pieces)
        pieces.append(piece)
    return pieces


def _substitute_for(character: str, typeface: "_types.Typeface") -> str:
    code = ord(character)
    for substitute, characters in _SUBSTITUTES:
        if character in characters:
            return substitute_all(substitute, typeface)
    if 0x2000 <= code <= 0x200A:
        return " "
    return _BASES[code - 0xC0] if 0xC0 <= code <= 0x17F else character

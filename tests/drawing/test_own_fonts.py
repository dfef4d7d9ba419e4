"""Fonts of one's own: tall glyphs, no base, and the modules that font_to_py writes."""

import itertools
import sys
from types import SimpleNamespace

import pytest

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.canvas import Canvas
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee
from is31fl_cli._errors import UsageError
from is31fl_cli._fonts import load_font

from bench import ROOT, drawn, run


def picture(text, font, **options):
    canvas = Canvas(40, 40)
    draw.text(canvas, text, 0, options.pop("y", 0), 1, font, **options)
    return set(drawn(canvas))


def pixels(rows, left=0, top=0):
    marks = ((x, y, mark) for y, row in enumerate(rows) for x, mark in enumerate(row))
    return {(left + x, top + y) for x, y, mark in marks if mark == "#"}


@pytest.mark.parametrize("rows", [8, 9, 16])
def test_a_tall_glyph_makes_the_font_taller_and_leaves_the_base_where_it_was(rows):
    for glyph in ["#"] * rows, [[1]] * rows, ["1"] * rows, [2**rows - 1]:
        font = Font(font5x7, {"|": glyph})
        assert font.HEIGHT == rows
        assert picture("|\n|", font) == {(0, y) for y in range(2 * rows + 1) if y != rows}
        assert picture("Aé", font, y=9, baseline=True) == picture("Aé", font5x7, y=3)


@pytest.mark.parametrize("glyph", [["#"] * 17, [1 << 16], [[0, 2]], [[0.5]]])
def test_a_glyph_that_is_too_tall_or_has_other_marks_is_refused(glyph):
    with pytest.raises(ValueError, match="glyph for 'a'"):
        Font(font3x5, {"a": glyph})


OWN = {"T": ("###", ".#.", ".#.", "..."), "I": ("#", "#", "#"), "j": (".#", "..", ".#", "#.")}


def test_a_font_with_no_base_takes_everything_from_its_glyphs():
    font = Font(None, OWN)
    assert (font.WIDTH, font.HEIGHT, draw.text_width("I I", font)) == (3, 4, 11)
    assert picture("T\nj", font) == pixels(OWN["T"]) | pixels(OWN["j"], top=5)
    assert picture("j", font, y=7, baseline=True) == pixels(OWN["j"], top=5)
    assert picture("A", font) == picture("°", font) == pixels(("###", "#.#", "###"))
    assert picture("Í", font) == pixels(OWN["I"]) and picture(" ", font) == set()
    assert draw.text_width("I I", Font(None, OWN, proportional=True)) == 6
    with pytest.raises(ValueError, match="needs glyphs"):
        Font(None)


@pytest.mark.slow
def test_a_font_with_no_base_loads_no_other_font():
    program = """
import sys
from circuitpython_is31fl import draw, font
assert draw.text_width("Té€", font.Font(None, {"T": b"ab"})) == 8
print([name for name in sys.modules if "5x7" in name or "3x5" in name or "font_modules" in name])
"""
    assert run(sys.executable, "-c", program, PYTHONPATH=ROOT).stdout == "[]\n"


def scrolled_in(text, font, rows):
    canvas = Canvas(20, rows)
    marquee = Marquee(canvas, text, 1, font=font)
    for _ in range(20):
        marquee.step()
    return set(drawn(canvas))


def test_a_marquee_moves_a_text_only_as_far_as_it_takes_to_show_it_whole():
    font = Font(font5x7, {"T": ["#"] * 6})
    assert scrolled_in("T", font, 6) == picture("T", font)
    assert scrolled_in("ace", font5x7, 6) == picture("ace", font5x7, y=-1)  # It is centred.
    assert scrolled_in("ace", font5x7, 5) == picture("ace", font5x7, y=-2)
    assert scrolled_in("H", font5x7, 5) == {it for it in picture("H", font5x7, y=-1) if it[1] < 5}


SHAPES = {
    "F": ["#########.", *["#........."] * 8, "#.......#."],
    "?": ["#."] * 10,
    "e": [".#"] * 10,
}


def module_of(hmap, reverse, has_default):
    """Return a font in the layout that font_to_py documents. Others have no default glyph."""

    def get_ch(character):
        if character not in SHAPES and not has_default:
            return None, 0, 0
        rows = SHAPES.get(character, SHAPES["?"])
        data = bytearray()
        for line in rows if hmap else map("".join, zip(*rows)):
            for start in range(0, len(line), 8):
                bits = line[start : start + 8].ljust(8, ".").replace("#", "1").replace(".", "0")
                data.append(int(bits if hmap != reverse else bits[::-1], 2))
        return memoryview(data), 10, len(rows[0])

    facts = {"height": 10, "baseline": 8, "max_width": 10, "hmap": hmap, "reverse": reverse}
    return SimpleNamespace(
        get_ch=get_ch, **{name: (lambda it=it: it) for name, it in facts.items()}
    )


@pytest.mark.parametrize(
    "hmap, reverse, has_default", [*itertools.product([True, False], repeat=3)]
)
def test_a_font_module_in_each_layout(hmap, reverse, has_default):
    font = module_of(hmap, reverse, has_default)
    both = pixels(SHAPES["F"]) | pixels(SHAPES["e"], left=10)
    assert picture("Fé", font, y=7, baseline=True) == scrolled_in("Fe", font, 10) == both
    assert picture("\n?", font) == pixels(SHAPES["?"], top=10) and draw.text_width("Fe", font) == 12
    missing = SHAPES["?"] if has_default else ["#####", *["#...#"] * 6, "#####"]
    assert picture("x", font) == pixels(missing)
    changed = Font(font, {"e": ["##"]}, proportional=True)
    assert picture("Fe", changed) == pixels(SHAPES["F"]) | pixels(["##"], left=10)


def test_the_command_loads_a_font_module(tmp_path):
    path = tmp_path / "tiny.py"
    path.write_text("def height(): return 2\ndef get_ch(ch): return b'\\x80\\x40', 2, 3\n")
    assert picture("ab", load_font(str(path))) == {(0, 0), (1, 1), (3, 0), (4, 1)}
    for source in "height = 2", "def get_ch(ch): pass", "(":
        path.write_text(source)
        with pytest.raises(UsageError, match="tiny.py cannot be read as a font"):
            load_font(str(path))

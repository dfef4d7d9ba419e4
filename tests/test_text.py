"""Fonts, text and the marquee. The glyphs are drawn in glyphs/, where a person can judge them."""

import pytest
from adafruit_bitmap_font import bitmap_font
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.marquee import Marquee

from bench import ROOT, drawn, rig

# An A, a j that hangs below the baseline and to the left of the pen, and a space.
BDF = """STARTFONT 2.1
FONT test
SIZE 4 75 75
FONTBOUNDINGBOX 4 4 -1 -1
CHARS 3
STARTCHAR space
ENCODING 32
DWIDTH 2 0
BBX 0 0 0 0
BITMAP
ENDCHAR
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
40
E0
A0
ENDCHAR
STARTCHAR j
ENCODING 106
DWIDTH 2 0
BBX 2 3 -1 -1
BITMAP
40
40
C0
ENDCHAR
ENDFONT
"""


@pytest.fixture(scope="module")
def bdf(tmp_path_factory):
    path = tmp_path_factory.mktemp("font") / "test.bdf"
    path.write_text(BDF)
    return bitmap_font.load_font(str(path))


def art(display, width, height):
    return ["".join("#" if display[x, y] else "." for x in range(width)) for y in range(height)]


@pytest.mark.parametrize("font, width, height", [(font3x5, 3, 5), (font5x7, 5, 7)])
def test_every_glyph_is_as_drawn_and_unlike_any_other(font, width, height):
    sheet = (ROOT / f"tests/glyphs/{width}x{height}.txt").read_text("utf-8").splitlines()
    chip, _ = rig("3737")
    seen = set()
    for index, character in enumerate([*map(chr, range(32, 127)), "é"]):
        first = index // 16 * (height + 1) + 1
        chip.fill(0)
        draw.text(chip, character, 0, 0, 255, font)
        glyph = art(chip, width, height)
        assert glyph == [line.split()[index % 16] for line in sheet[first : first + height]]
        seen.add(tuple(glyph))
    assert len(seen) == 96


def test_text_leaves_the_background_and_shows_a_box_for_the_unknown():
    chip, _ = rig("3737")
    chip.fill(1)
    draw.text(chip, "\n\U0001f600", 0, 0, 9)
    assert [chip[x, 3] for x in range(12)] == [9, 1, 1, 1, 9, 1] * 2


def test_text_width(bdf):
    assert [draw.text_width(text) for text in ("", "i", "Hi")] == [0, 5, 11]
    assert draw.text_width("Hi", font3x5) == 7
    assert draw.text_width("A j", bdf) == 8


def test_a_bitmap_font(bdf):
    chip, _ = rig("3737")
    draw.text(chip, "A j?", 0, 0, 255, bdf)
    assert art(chip, 12, 4) == [".#......###.", "###...#.#.#.", "#.#...#.###.", ".....##....."]


@given(st.text("Aj i", max_size=6), st.integers(0, 2), st.integers(-3, 8))
def test_a_marquee_is_text_moving_left(bdf, text, font_index, y):
    font = (None, font3x5, bdf)[font_index]
    (chip, _), (still, _) = rig("3717"), rig("3717")
    marquee = Marquee(chip, text, 200, y=y, font=font)
    for _ in range(2):
        x, moving = 8, True
        while moving:
            x -= 1
            moving = marquee.step()
            still.fill(0)
            draw.text(still, text, x, y, 200, font)
            assert drawn(chip) == drawn(still)
        assert drawn(chip) == {} and -2 <= x + draw.text_width(text, font) <= 2


def test_a_marquee_is_centred_and_leaves_other_rows_alone():
    chip, _ = rig("3737")
    chip.fill(1)
    marquee = Marquee(chip, "old", 5, background=2)
    marquee.step()
    marquee.text, marquee.value = "H", 9
    marquee.step()
    assert [chip[11, y] for y in range(12)] == [1, 1] + [9] * 7 + [1] * 3
    assert chip[10, 5] == 2


def test_long_text_is_not_walked(bdf):
    looked_up = []

    class Spy:
        get_bounding_box = bdf.get_bounding_box

        def get_glyph(self, code):
            looked_up.append(code)
            return bdf.get_glyph(code)

    chip, _ = rig("3737")
    draw.text(chip, "A" * 100_000, 0, 0, 9, Spy())
    marquee = Marquee(chip, "A" * 100_000, 9, font=Spy())
    for _ in range(40):
        marquee.step()
    assert len(looked_up) < 20


def test_bad_text_and_fonts():
    chip, _ = rig("3737")
    with pytest.raises(TypeError, match="str, not int"):
        draw.text(chip, 42, 0, 0, 255)
    with pytest.raises(TypeError, match="font3x5"):
        Marquee(chip, "Hi", 255, font="5x7")

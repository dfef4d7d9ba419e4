"""Fonts, text and the marquee. tests/glyphs has drawings of the glyphs, for a person to judge."""

import sys
import tracemalloc
import unicodedata
from types import SimpleNamespace

import displayio
import pytest
import terminalio
from adafruit_bitmap_font import bitmap_font
from fontio import Glyph
from hypothesis import given
from hypothesis import strategies as st

from circuitpython_is31fl import draw, font3x5, font5x7
from circuitpython_is31fl.canvas import Canvas
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee

from bench import ROOT, drawn, lit, rig, run

# This font has an A, a space, and a j that hangs below the baseline and to the left of the pen.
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
    for index, character in enumerate([*map(chr, range(32, 127)), "☃"]):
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
    draw.text(chip, "\a\U0001f600", 0, 0, 9)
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


def picture(text, font=None, x=0, y=0, **options):
    chip, _ = rig("3741")
    draw.text(chip, text, x, y, 255, font, **options)
    return set(drawn(chip))


@pytest.mark.parametrize(
    "sheet, font",
    [
        ("5x7-more", font5x7),
        ("3x5-more", font3x5),
        ("narrow-digits", Font(font5x7, proportional=True)),
    ],
)
def test_the_other_glyphs_are_as_drawn_and_unlike_any_other(sheet, font):
    lines = (ROOT / f"tests/glyphs/{sheet}.txt").read_text("utf-8").splitlines()
    seen = {frozenset(picture(chr(code), font)) for code in range(58, 127)}
    for first in range(0, len(lines), font.HEIGHT + 1):
        for index, character in enumerate(lines[first].split()):
            rows = [line.split()[index] for line in lines[first + 1 : first + 1 + font.HEIGHT]]
            marks = {
                (x, y) for y, row in enumerate(rows) for x, mark in enumerate(row) if mark == "#"
            }
            assert picture(character, font) == marks and marks not in seen, character
            seen.add(frozenset(marks))


def test_every_latin_letter_has_a_glyph_or_its_base_letters():
    letters = [chr(code) for code in range(0xA0, 0x180) if chr(code).isalpha()]
    for letter in letters:
        base = unicodedata.normalize("NFD", letter)[0]
        for font in font3x5, font5x7:
            assert not picture("☃", font) == picture(letter, font)
            if base.isascii():
                is_own = font is font5x7 and letter <= "ÿ"
                assert (picture(letter, font) == picture(base, font)) != is_own, letter


@pytest.mark.parametrize(
    "text, spelled",
    [("“‘’”", "\"''\""), ("–—−", "---"), ("…", "..."), ("a\u00a0\u2009\u202f\tb", "a    b")]
    + [("Łœĳ", "Loeij"), ("e\u0301u\u0308", "éü"), ("z\u030cx\u20d7\u0301", "zx")]
    + [("\ufeffa\u200bb", "ab"), ("21℃", "21°C"), ("\u03bcA", "µA"), ("\ud800", "☃")],
)
def test_substitutes(text, spelled):
    assert picture(text) == picture(spelled)
    assert draw.text_width(text) == 6 * len(spelled) - 1


def test_substitutes_in_other_fonts(bdf):
    assert picture("ßÆe\u0301", font3x5) == picture("ssAEe", font3x5)
    assert picture("ÄA\u0308", bdf) == picture("AA", bdf)


def test_ascii_text_loads_no_other_glyphs():
    program = """
import sys
from circuitpython_is31fl import draw
draw.text_width("12:38\\n~")
print([name for name in sys.modules if "._text." in name])
"""
    assert run(sys.executable, "-c", program).stdout == "[]\n"


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_lines(end):
    both = picture("1", font3x5, y=-2) | picture("234", font3x5, y=4)
    assert picture(f"1{end}234{end}", font3x5, y=-2) == both
    assert draw.text_width(f"1{end}234{end}", font3x5) == 11


@pytest.mark.parametrize("base", [font3x5, font5x7])
def test_any_time_fits_17_columns_and_does_not_jump(base):
    font = Font(base, proportional=True)
    times = [f"{digit}{digit}{sign}{digit}{digit}" for digit in range(10) for sign in ": "]
    assert {draw.text_width(time, font) for time in times} == {17}
    assert max(x for x, _ in picture("23:58", font)) == 16
    assert picture("!.", font) == picture("!", base, -(base.WIDTH // 2)) | picture(".", font, 2)


def test_glyphs_of_ones_own():
    glyphs = {"♥": ("# #", "###", " # "), "A": ["#......#"]}
    heart = {(0, 0), (2, 0), (0, 1), (1, 1), (2, 1), (1, 2)}
    assert picture("♥B", Font(font5x7, glyphs)) == heart | picture("B", x=6)
    assert picture("♥A", Font(font5x7, glyphs, proportional=True)) == heart | {(4, 0), (11, 0)}
    for bad, error in [
        ({"ab": ("#",)}, ValueError),
        ({"a": ("#",) * 17}, ValueError),
        ({"a": ("x",)}, ValueError),
        ({"a": "###"}, TypeError),
    ]:
        with pytest.raises(error, match="'ab?'"):
            Font(font3x5, bad)
    with pytest.raises(TypeError, match="font3x5 or font5x7"):
        Font("5x7")


def test_glyphs_outside_their_box_are_drawn_whole(bdf):
    def like_bdf(box, **more):
        return SimpleNamespace(get_bounding_box=lambda: box, get_glyph=bdf.get_glyph, **more)

    whole = picture("Aj", bdf)
    assert picture("Aj", like_bdf((4, 3, -1, -1), ascent=3)) == whole  # as LVGL's fonts are
    assert picture("Aj", like_bdf((4, 4, -1, -1), ascent=9)) == whole  # a box that holds them
    understated = like_bdf((4, 1, 0, 0))
    assert picture("Aj", understated, y=2) == whole
    chip, _ = rig("3717")
    marquee = Marquee(chip, "Aj", 255, y=2, font=understated)
    for _ in range(8):
        marquee.step()
    assert set(drawn(chip)) == whole
    chip, _ = rig("3737")
    draw.text(chip, "g", 0, 0, 255, terminalio.FONT)
    assert len({y for _, y in drawn(chip)}) == 8


def test_text_by_its_baseline(bdf):
    for font in font3x5, font5x7, bdf, terminalio.FONT:
        assert max(y for _, y in picture("A", font, y=8, baseline=True)) == 8


@pytest.mark.parametrize("direction", ["left", "right", "up", "down"])
@given(st.text("Aj\n", min_size=1, max_size=5), st.integers(0, 2), st.none() | st.integers(0, 9))
def test_a_marquee_in_a_window_is_text_on_the_move(bdf, direction, text, font_index, gap):
    font = (font3x5, Font(font5x7, proportional=True), bdf)[font_index]
    text += "A"
    (chip, _), (still, _) = rig("3737"), rig("3737")
    chip.fill(1)
    marquee = Marquee(chip, text, 9, y=2, font=font, direction=direction, x=3, width=6, gap=gap)
    height, spacing = [(5, 1), (7, 1), (4, 0)][font_index]
    sideways = direction in ("left", "right")
    if sideways:
        text = text.replace("\n", " ")
    size = (
        draw.text_width(text, font)
        if sideways
        else (height + spacing) * (text.count("\n") + 1) - spacing
    )
    first, length = (3, 6) if sideways else (2, 10)
    window = {(x, y) for x in range(3, 9) for y in range(2, 2 + (height if sideways else 10))}
    for step in range(1, size + length):
        assert marquee.step()
        still.fill(0)
        for copy in range(1 if gap is None else 6):
            moved = step - copy * (size + (gap or 0))
            at = first + (length - moved if direction in ("left", "up") else moved - size)
            draw.text(still, text, *((at, 2) if sideways else (3, at)), 9, font)
        assert {at for at, value in drawn(chip).items() if value == 9} == set(drawn(still)) & window
        assert sum(value == 1 for value in chip.buffer) == 144 - len(window)


@pytest.mark.parametrize("direction", ["left", "right", "up", "down"])
def test_the_plain_loop_ends_dark(direction):
    chip, model = rig("3737")
    marquee = Marquee(chip, "HIGH", 255, direction=direction)
    for _ in range(2):
        frames = []
        while marquee.step():
            chip.show()
            frames.append(len(lit(model)))
        assert frames[0] and frames[-2] and not frames[-1]


@pytest.mark.parametrize("gap, steps", [(None, 15), (3, 15), (3, 100)])
def test_update_changes_the_text_where_it_stands(gap, steps):
    (chip, _), (twin, _) = rig("3737"), rig("3737")
    marquee, reference = Marquee(chip, "12:38", 9, gap=gap), Marquee(twin, "12:39", 9, gap=gap)
    for _ in range(steps):
        marquee.step(), reference.step()
    marquee.update("12:39")
    for _ in range(70):
        assert marquee.step() == reference.step() and chip.buffer == twin.buffer
    assert marquee.text == "12:39"


def test_an_empty_seamless_loop_waits_for_text():
    chip, _ = rig("3737")
    marquee = Marquee(chip, "", 9, gap=0)
    assert all(marquee.step() for _ in range(30)) and not drawn(chip)
    marquee.update("H")
    assert marquee.step() and drawn(chip)


@pytest.mark.parametrize("bad", [{"direction": "in"}, {"width": 0}, {"gap": -1}])
def test_bad_marquee_options(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        Marquee(rig("3737")[0], "Hi", 255, **bad)


PROPORTIONAL = Font(font5x7, proportional=True)
TEXT = "a…\r\nb\u0301c"  # One character is replaced by three, and two by nothing.


@pytest.mark.parametrize("font", [font3x5, PROPORTIONAL])
def test_each_character_gets_the_colour_of_its_index(font):
    canvas, expected = Canvas(30, 16), Canvas(30, 16)
    draw.text(canvas, TEXT, -2, 0, lambda index: 10 + index, font)
    for text, index in ("a...\nbc", 6), ("a...\nb", 4), ("a...", 1), ("a", 0):
        draw.text(expected, text, -2, 0, 10 + index, font)
    assert canvas.buffer == expected.buffer


@pytest.mark.parametrize("direction", ["left", "right", "up", "down"])
def test_a_marquee_in_several_colours(direction):
    canvas, expected = Canvas(40, 16), Canvas(40, 16)
    sideways = direction in ("left", "right")
    marquee = Marquee(
        canvas, TEXT, lambda index: 10 + index, font=font3x5, direction=direction, y=0
    )
    text = TEXT.replace("\r\n", " \u200b") if sideways else TEXT
    draw.text(expected, text, 0, 0, lambda index: 10 + index, font3x5)
    seen = []
    while marquee.step():
        seen.append(bytes(canvas.buffer))
    assert expected.buffer in seen


@given(
    st.sampled_from(["left", "right", "up", "down"]),
    st.sampled_from([font3x5, PROPORTIONAL]),
    st.none() | st.integers(0, 9),
    st.text("il W\n", min_size=1, max_size=30),
    st.integers(0, 150),
)
def test_an_update_shows_the_new_text_where_it_would_have_got_to(direction, font, gap, text, steps):
    canvas, twin = Canvas(9, 7), Canvas(9, 7)
    options = {"direction": direction, "font": font, "gap": gap}
    updated = Marquee(canvas, "W\n" * 99, lambda index: 1 + index, **options)
    reference = Marquee(twin, text, lambda index: 1 + index, **options)
    for _ in range(steps):
        updated.step()
        if not reference.step():
            return
    updated.update(text)
    for _ in range(12):
        if not (reference.step() and updated.step()):
            break
        assert canvas.buffer == twin.buffer


@pytest.mark.parametrize("font", [font5x7, PROPORTIONAL])
@pytest.mark.parametrize("gap, text", [(None, "NEWS " * 400), (3, "A")])
def test_an_update_sets_nothing_that_has_gone_by(font, gap, text):
    marquee = Marquee(Canvas(4, 1), "news " * 400, 255, font=font, gap=gap)
    for _ in range(5000):
        marquee.step()
    marquee.update("news " * 400)
    tracemalloc.start()
    marquee.update(text)
    marquee.step()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 6000


def test_spacing():
    canvas, expected, font = Canvas(45, 15), Canvas(45, 15), Font(font5x7, spacing=3)
    draw.text(canvas, "12345☃\n7", 0, 0, 255, font)
    for index, digit in enumerate("12345☃7"):
        draw.text(expected, digit, index % 6 * 8, index // 6 * 8, 255)
    assert canvas.buffer == expected.buffer and draw.text_width("123456", font) == 45
    assert draw.text_width("11", Font(font5x7, {"x": ["#"]}, proportional=True, spacing=0)) == 6
    with pytest.raises(ValueError, match="spacing"):
        Font(font5x7, spacing=-1)


def test_the_baseline_of_a_font_whose_glyphs_are_whole_cells():
    class AsOnABoard:
        def get_bounding_box(self):
            return 2, 6

        def get_glyph(self, code):
            bitmap = displayio.Bitmap(2, 6, 2)
            bitmap[0, 1] = bitmap[0, 3] = 1
            return Glyph(bitmap, 0, 2, 6, 0, 0, 2, 0)

    canvas = Canvas(4, 12)
    draw.text(canvas, "H", 0, 10, 255, AsOnABoard(), baseline=True)
    assert set(drawn(canvas)) == {(0, 8), (0, 10)}


@pytest.mark.parametrize("kind", [bytes, bytearray, list])
@pytest.mark.parametrize("proportional, width", [(False, 11), (True, 7)])
def test_a_glyph_may_be_column_bytes_with_bit_0_at_the_top(kind, proportional, width):
    in_rows = Font(font5x7, {"♥": ("", "# #", "###", " # ")}, proportional=proportional)
    in_columns = Font(font5x7, {"♥": kind([0x06, 0x0C, 0x06])}, proportional=proportional)
    assert picture("♥♥", in_columns) == picture("♥♥", in_rows) and (0, 1) in picture(
        "♥", in_columns
    )
    assert draw.text_width("♥♥", in_columns) == width

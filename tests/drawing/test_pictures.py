"""image() and blit() with other libraries' pictures."""

import io
import sys

import adafruit_framebuf
import adafruit_imageload
import displayio
import numpy
import pytest
from PIL import Image

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas, RGBCanvas
from circuitpython_is31fl.panel import Panel, RGBPanel

from bench import count_shows, drawn, rig, run

COLORS = [0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x000000, 0xFFFF00]
GREYS = [76, 150, 29, 255, 0, 226]


def display_of(kind):
    chip, _ = rig("3745")
    if kind is RGBPanel:
        return RGBPanel(3, 2, lambda x, y: [(chip, 3 * x + n, y) for n in range(3)])
    return Panel(3, 2, lambda x, y: (chip, x, y))


def values(display):
    return [display[x, y] for y in range(2) for x in range(3)]


def pillow(mode="RGB"):
    data = b"".join(color.to_bytes(3, "big") for color in COLORS)
    return Image.frombytes("RGB", (3, 2), data).convert(mode)


def loaded(folder, mode, suffix):
    image = pillow().quantize(6) if mode == "P" else pillow()
    image.save(folder / f"picture.{suffix}")
    return adafruit_imageload.load(str(folder / f"picture.{suffix}"))


def frame_buffer(buffer_format, colors):
    buffer = adafruit_framebuf.FrameBuffer(bytearray(32), 3, 2, buffer_format, stride=4)
    for index, color in enumerate(colors):
        buffer.pixel(index % 3, index // 3, color)
    return buffer


IN_COLOR = {
    "Pillow RGB": lambda folder: pillow(),
    "Pillow RGBA": lambda folder: pillow("RGBA"),
    "Pillow P": lambda folder: pillow("P"),
    "Pillow CMYK": lambda folder: pillow("CMYK"),
    "NumPy RGB": lambda folder: numpy.array(pillow()),
    "NumPy RGBA, int64": lambda folder: numpy.array(pillow("RGBA"), numpy.int64),
    "indexed BMP": lambda folder: loaded(folder, "P", "bmp"),
    "24-bit BMP": lambda folder: loaded(folder, "RGB", "bmp"),
    "24-bit PNG": lambda folder: loaded(folder, "RGB", "png"),
    "RGB888": lambda folder: frame_buffer(adafruit_framebuf.RGB888, COLORS),
    "RGB565": lambda folder: frame_buffer(adafruit_framebuf.RGB565, COLORS),
    "bytes": lambda folder: (pillow().tobytes(), 3, 2),
    "rows of colours": lambda folder: numpy.array(pillow()).tolist(),
    "NumPy floats": lambda folder: numpy.array(pillow(), "float32"),
}
BITS = [1, 0, 0, 1, 1, 0]
IN_GREY = {
    "Pillow L": (lambda: pillow("L"), GREYS),
    "Pillow 1": (lambda: Image.frombytes("1", (3, 2), b"\x80\xc0"), [255 * bit for bit in BITS]),
    "Pillow I;16": (lambda: Image.new("I;16", (3, 2), 0x8040), [0x80] * 6),
    "Pillow I": (lambda: Image.new("I", (3, 2), 0x8040), [0x80] * 6),
    "Pillow I;16B": (lambda: Image.frombytes("I;16B", (3, 2), b"\x80\x40" * 6), [0x80] * 6),
    "rows of bytes": (lambda: [bytes(GREYS[:3]), bytes(GREYS[3:])], GREYS),
    "rows of booleans": (
        lambda: ((True, False, False), (True, True, False)),
        [255 * b for b in BITS],
    ),
    "NumPy floats": (
        lambda: numpy.array([[0, 0.4, 0.5], [99.6, 254.4, 255]]),
        [0, 0, 1, 100, 254, 255],
    ),
    "NumPy": (lambda: numpy.array(pillow("L")), GREYS),
    "NumPy, transposed": (lambda: numpy.array([[1, 4], [2, 5], [3, 6]]).T, [1, 2, 3, 4, 5, 6]),
    "NumPy bool": (lambda: numpy.array(BITS, bool).reshape(2, 3), [255 * bit for bit in BITS]),
    "MVLSB": (lambda: frame_buffer(adafruit_framebuf.MVLSB, BITS), [255 * bit for bit in BITS]),
    "GS2": (
        lambda: frame_buffer(adafruit_framebuf.GS2_HMSB, [1, 2, 3, 0, 1, 2]),
        [85, 170, 255, 0, 85, 170],
    ),
    "bytes": (lambda: (bytes(GREYS), 3, 2), GREYS),
}
each_way = pytest.mark.parametrize(
    "put", [lambda display, source: display.image(source), draw.blit]
)


@each_way
@pytest.mark.parametrize("make", IN_COLOR.values(), ids=IN_COLOR)
def test_colour_pictures(make, put, tmp_path):
    source = make(tmp_path)
    for kind, expected in (RGBPanel, COLORS), (Panel, GREYS):
        display = display_of(kind)
        put(display, source)
        assert values(display) == expected


@each_way
@pytest.mark.parametrize("make, levels", IN_GREY.values(), ids=IN_GREY)
def test_grey_pictures(make, levels, put):
    source = make()
    for kind, scale in (RGBPanel, 0x010101), (Panel, 1):
        display = display_of(kind)
        put(display, source)
        assert values(display) == [level * scale for level in levels]


@pytest.mark.parametrize("rotation", range(4))
@pytest.mark.parametrize("buffer_format", [adafruit_framebuf.RGB565, adafruit_framebuf.RGB888])
def test_a_turned_adafruit_frame_buffer_reads_as_drawn_and_is_left_alone(buffer_format, rotation):
    size = (2, 3) if rotation % 2 else (3, 2)
    source = adafruit_framebuf.FrameBuffer(bytearray(18), *size, buffer_format)
    source.rotation = rotation
    colors = [0x108221, 0x2145FF, 0, 0, 0, 0xFF0000]  # Each is exact in 16 bits.
    for index, color in enumerate(colors):
        source.pixel(index % 3, index // 3, color)
    before, display = bytes(source.buf), display_of(RGBPanel)
    display.image(source)
    assert values(display) == colors and source.buf == before


def test_a_bare_chip_takes_a_picture_and_its_palette():
    chip, _ = rig("3717")
    bitmap = displayio.Bitmap(8, 8, 2)
    bitmap[7, 1] = 1
    chip.image(bitmap, [0, (255, 0, 0)])
    assert drawn(chip) == {(7, 1): 76}


@pytest.mark.parametrize("kind, expected", [(RGBPanel, COLORS), (Panel, GREYS)])
def test_bytes_with_a_palette_are_one_index_for_each_pixel(kind, expected):
    display = display_of(kind)
    display.image(bytes(range(6)), COLORS)
    assert values(display) == expected
    with pytest.raises(ValueError, match="needs 6 bytes.*not 5"):
        display.image(bytes(5), COLORS)


def test_a_wrong_size_gives_both_sizes():
    with pytest.raises(ValueError, match="3 x 2.*18 x 8"):
        rig("3745")[0].image(pillow())
    with pytest.raises(ValueError, match="2 x 3.*3 x 2"):
        display_of(Panel).image(numpy.zeros((3, 2), int))


@each_way
@pytest.mark.parametrize(
    "source, error",
    [
        ("picture.png", TypeError),
        (None, TypeError),
        (numpy.full((2, 3), 255.5), ValueError),
        (numpy.full((2, 3), numpy.nan), ValueError),
        (numpy.full((2, 3), 1j), TypeError),
        ([[1, 2, 3], [4, 5]], ValueError),
        ([[1, 2, 3], [4, 5, 256]], ValueError),
        (numpy.array([[1, 2, 3], [4, 5, 256]]), ValueError),
        (numpy.zeros((2, 3, 2), int), ValueError),
        ((bytes(5), 3, 2), ValueError),
        (((bytes((0, 0, 0, 0, 0, 2)), 3, 2), [1, 2]), ValueError),
    ],
)
def test_a_bad_picture_changes_nothing(source, error, put):
    display = display_of(Panel)
    display.fill(7)
    with pytest.raises(error):
        put(display, source)
    assert values(display) == [7] * 6


def test_blit_offset_key_and_auto_write():
    display = display_of(RGBPanel)
    display.fill(7)
    display.auto_write = True
    shows = count_shows(display)
    draw.blit(display, pillow(), -1, 1, key=(0, 255, 0))
    assert values(display) == [7, 7, 7, 7, 0x0000FF, 7] and len(shows) == 1
    draw.blit(display, (b"\x00\x09", 2, 1), 0, 0, 0)
    draw.blit(display, pillow(), 10**9, 0)
    assert values(display) == [7, 0x090909, 7, 7, 0x0000FF, 7]
    with pytest.raises(TypeError, match=r"\(data, width, height\)"):
        draw.blit(display, bytes(6))


def test_transparency():
    image = Image.frombytes("LA", (3, 2), bytes((200, 0, 200, 128, 200, 255)) * 2).convert("RGBA")
    display = display_of(Panel)
    display.fill(100)
    draw.blit(display, image)
    assert values(display)[:3] == [100, 150, 200]
    display.image(image)
    assert values(display)[:3] == [0, 100, 200]

    bitmap, palette = displayio.Bitmap(3, 1, 3), displayio.Palette(3)
    for index in range(3):
        bitmap[index, 0], palette[index] = index, 0xFFFFFF
    palette.make_transparent(1)
    draw.blit(display, bitmap, key=2, palette=palette)
    assert values(display)[:3] == [255, 100, 200]


def test_a_display_can_be_blitted_onto_itself():
    display = display_of(Panel)
    display.image(bytes((1, 2, 3, 4, 5, 6)))
    draw.blit(display, display, 1, 0)
    assert values(display) == [1, 1, 2, 4, 4, 5]


def test_a_program_that_only_draws_loads_nothing_else():
    program = """
import io
import sys
from is31fl_simulator import hardware, models
from circuitpython_is31fl.is31fl3737 import IS31FL3737
chip = IS31FL3737(hardware.MachineI2C(models.IS31FL3737()))
chip.image(bytes(144)), chip.fill(1), chip.pixel(0, 0, 2), chip.show()
chip.brightness = 1
print(*sorted(name[21:] for name in sys.modules if name.startswith("circuitpython_is31fl.")))
chip.image((bytes(144), 12, 12))
print({"PIL", "numpy", "displayio", "adafruit_framebuf"} & set(sys.modules))
"""
    assert run(sys.executable, "-c", program).stdout.splitlines() == [
        "_breathing_chip _checks _checks.coordinates _core _core.base_canvas _core.bus "
        "_core.chip _core.desktop _core.jobs _core.machine_i2c _core.threads is31fl3737",
        "set()",
    ]


def test_a_number_in_a_list_means_what_it_means_to_pixel():
    tuples = [tuple(color.to_bytes(3, "big")) for color in COLORS]
    for kind, given, expected in (RGBPanel, COLORS, COLORS), (Panel, GREYS, GREYS):
        for source in given, [given[:3], given[3:]], tuples, (tuples[:3], tuples[3:]):
            display = display_of(kind)
            display.image(source)
            assert values(display) == expected
    display = display_of(Panel)
    draw.blit(display, [[1, 2], [3, 4], [5, 6]])
    draw.blit(display, [[0, 1]], 1, 0, key=0, palette=[0, 0xFFFFFF])
    assert values(display) == [1, 2, 255, 3, 4, 0]


def test_flat_arrays():
    display = display_of(Panel)
    display.image(numpy.array(BITS, bool))
    assert values(display) == [255 * bit for bit in BITS]
    display.image(numpy.arange(6) + 0.6)
    assert values(display) == [1, 2, 3, 4, 5, 6]


def test_sixteen_bit_files_and_their_transparent_value():
    display = display_of(Panel)
    display.fill(9)
    draw.blit(display, Image.open(io.BytesIO(b"P5 1 1 65535 \x80\x00")))
    png = io.BytesIO()
    Image.frombytes("I;16", (2, 1), b"\xff\xff\xfe\xff").save(png, "PNG", transparency=65535)
    draw.blit(display, Image.open(png), 1, 0)
    assert values(display)[:3] == [128, 9, 255]


def test_a_converters_transparent_value():
    converter = displayio.ColorConverter(input_colorspace=displayio.Colorspace.RGB565)
    converter.make_transparent(0xF81F)
    bitmap, display = displayio.Bitmap(2, 1, 65535), display_of(Panel)
    bitmap[0, 0] = 0xF81F
    display.fill(9)
    draw.blit(display, (bitmap, converter))
    assert values(display)[:2] == [9, 0]


def test_what_lies_beyond_a_short_palette_is_black():
    display = display_of(Panel)
    display.fill(9)
    draw.blit(display, adafruit_imageload.load(io.BytesIO(b"P4\n2 1\n\x40")))
    gif = b"GIF89a\x02\0\x01\0\xf0\0\0\xff\xff\xff\1\1\1,\0\0\0\0\x02\0\x01\0\0\x02\x02\xc4\x0a\0;"
    draw.blit(display, adafruit_imageload.load(io.BytesIO(gif)), 0, 1)
    assert values(display) == [255, 0, 9, 255, 0, 9]


def test_what_cannot_be_drawn_right_says_what_to_do(tmp_path):
    Image.new("RGB", (12, 12)).save(tmp_path / "picture.bmp")
    on_disk = displayio.OnDiskBitmap(str(tmp_path / "picture.bmp"))
    grid = displayio.TileGrid(on_disk, pixel_shader=on_disk.pixel_shader)
    for source, advice in [
        (grid, "adafruit_imageload"),
        (on_disk, "adafruit_imageload"),
        ((on_disk, on_disk.pixel_shader), "adafruit_imageload"),
        ((displayio.Bitmap(3, 2, 65535), None), "RGB565_SWAPPED"),
    ]:
        with pytest.raises((TypeError, ValueError), match=advice):
            draw.blit(display_of(Panel), source)


@pytest.mark.parametrize("values", [numpy.ones((2, 2), bool), numpy.full((2, 2), 254.6, "float32")])
@pytest.mark.parametrize("kind", [Canvas, RGBCanvas])
def test_numpys_booleans_and_floats_in_every_form(values, kind):
    flat = values.ravel()
    forms = [
        list(values),
        (flat, 2, 2),
        (list(flat), 2, 2),
        [[(each,) * 3 for each in row] for row in values],
    ]
    if kind is Canvas or values.dtype == bool:  # On an RGB canvas, a number in a list is a colour.
        forms.append([list(row) for row in values])
    for form in forms:
        for call in draw.blit, draw.sample, kind.image:
            canvas = kind(2, 2)
            call(canvas, form)
            assert set(canvas.buffer) == {255}

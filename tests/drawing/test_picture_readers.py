"""Each kind of picture has its own reader. All must give what plain arithmetic does."""

import displayio
import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from circuitpython_is31fl import draw
from circuitpython_is31fl.panel import Panel, RGBPanel

from bench import positions, rig

WIDTH, HEIGHT = 4, 3


def packed(levels):
    return int.from_bytes(bytes(levels[:3]), "big")


def opaque(pixel):
    return pixel[:3] + (255,)


def grey(pixel):
    return (pixel[0],) * 3 + (255,)


def as_array(pixels, width, depth):
    array = numpy.array(pixels, numpy.uint8).reshape(-1, width, 4)
    return array[..., 0] if depth == 1 else array[..., :depth]


def as_bytes(depth, kind=bytes):
    return lambda pixels, w: (kind(as_array(pixels, w, depth).tobytes()), w, len(pixels) // w)


def as_pillow(depth):
    return lambda pixels, width: Image.fromarray(as_array(pixels, width, depth).copy())


def as_bitmap(pixels, width):
    bitmap = displayio.Bitmap(width, len(pixels) // width, len(pixels) + 1)
    palette = displayio.Palette(len(pixels))
    for index, pixel in enumerate(pixels):
        bitmap[index], palette[index] = index, packed(pixel)
        if pixel[3] < 128:
            palette.make_transparent(index)
    return bitmap, palette


def as_converted(pixels, width):
    bitmap = displayio.Bitmap(width, len(pixels) // width, 65535)
    for index, (red, green, blue, _) in enumerate(pixels):
        bitmap[index] = red >> 3 << 11 | green >> 2 << 5 | blue >> 3
    return bitmap, displayio.ColorConverter(input_colorspace=displayio.Colorspace.RGB565)


def in_16_bits(pixel):
    red, green, blue, _ = pixel
    return red & 0xF8 | red >> 5, green & 0xFC | green >> 6, blue & 0xF8 | blue >> 5, 255


# Each entry says how to make the picture, what it keeps of a pixel, and the key that matches a
# pixel.
KINDS = {
    "bytes": (as_bytes(3), opaque, packed),
    "a view": (as_bytes(3, memoryview), opaque, packed),
    "grey bytes": (as_bytes(1, bytearray), grey, lambda pixel: pixel[0]),
    "NumPy": (lambda pixels, w: as_array(pixels, w, 3), opaque, packed),
    "NumPy grey": (lambda pixels, w: as_array(pixels, w, 1) + 0.0, grey, lambda pixel: pixel[0]),
    "NumPy RGBA": (lambda pixels, w: as_array(pixels, w, 4), tuple, packed),
    "Pillow": (as_pillow(3), opaque, packed),
    "Pillow grey": (as_pillow(1), grey, lambda pixel: pixel[0]),
    "Pillow RGBA": (as_pillow(4), tuple, packed),
    "Palette": (as_bitmap, lambda pixel: pixel[:3] + (255 * (pixel[3] > 127),), None),
    "converter": (as_converted, in_16_bits, None),
}
level = st.sampled_from([0, 255]) | st.integers(0, 255)


def plain(pixel, under, in_color):
    below = under.to_bytes(3, "big") if in_color else [under] * 3
    red, green, blue = (
        (top * pixel[3] + bottom * (255 - pixel[3]) + 127) // 255
        for top, bottom in zip(pixel, below)
    )
    if in_color:
        return packed((red, green, blue))
    return (19595 * red + 38470 * green + 7471 * blue + 32768) >> 16


@pytest.mark.parametrize("in_color", [False, True])
@pytest.mark.parametrize("kind", KINDS)
@given(
    pixels=st.lists(st.tuples(level, level, level, level), min_size=12, max_size=12),
    width=st.sampled_from([1, 2, 4, 6]),
    x=st.integers(-3, 3),
    y=st.integers(-2, 2),
    keyed=st.booleans(),
)
def test_image_and_blit(kind, in_color, pixels, width, x, y, keyed):
    make, keep, key_of = KINDS[kind]
    chip, _ = rig("3745")
    if in_color:
        display = RGBPanel(WIDTH, HEIGHT, lambda x, y: [(chip, 3 * x + n, y) for n in range(3)])
    else:
        display = Panel(WIDTH, HEIGHT, lambda x, y: (chip, x, y))
    display.fill(77)
    display.image(make(pixels[::-1], WIDTH))
    expected = dict(zip(positions(display), (plain(keep(p), 0, in_color) for p in pixels[::-1])))
    assert {at: display[at] for at in expected} == expected

    key = key_of(pixels[0]) if keyed and key_of else None
    draw.blit(display, make(pixels, width), x, y, key)
    for index, pixel in enumerate(pixels):
        at = x + index % width, y + index // width
        if at in expected and (key is None or key_of(pixel) != key):
            expected[at] = plain(keep(pixel), expected[at], in_color)
    assert {at: display[at] for at in expected} == expected

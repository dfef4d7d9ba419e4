"""Times the work that only draws.

Each function takes a display, and returns a function that draws frame number ``level`` on it.
"""

from report import print_rows

from circuitpython_is31fl import draw
from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.pimoroni_scroll_phat_hd import ScrollPhatHD

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from report import Display, Frame, Row

    from circuitpython_is31fl._types import AnyI2C


def tuples(display: "Display") -> "Frame":
    def frame(level: int) -> None:
        color = level, 2, 3
        for y in range(9):
            for x in range(13):
                display.pixel(x, y, color)

    return frame


def subscripts(display: "Display") -> "Frame":
    def frame(level: int) -> None:
        for y in range(9):
            for x in range(13):
                display[x, y] = level

    return frame


def fill_rect(display: "Display") -> "Frame":
    box = 0, 0, display.width, display.height
    if hasattr(display, "fill_rect"):
        return lambda level: display.fill_rect(box[0], box[1], box[2], box[3], level)
    return lambda level: draw.fill_rect(display, box[0], box[1], box[2], box[3], level)


def scroll(display: "Display") -> "Frame":
    if hasattr(display, "scroll"):
        return lambda level: display.scroll(-1, 0)
    return lambda level: draw.scroll(display, -1, 0)


def blit(display: "Display") -> "Frame":
    sprite = bytes(index % 256 for index in range(13 * 9 * 3)), 13, 9
    return lambda level: draw.blit(display, sprite)


def clipped_blit(display: "Display") -> "Frame":
    sprite = bytes(index % 256 for index in range(20 * 12 * 3)), 20, 12
    return lambda level: draw.blit(display, sprite, -3, -2)


def paletted(display: "Display") -> "Frame":
    import displayio

    bitmap, palette = displayio.Bitmap(13, 9, 16), displayio.Palette(16)
    for index in range(13 * 9):
        bitmap[index], palette[index % 16] = index % 16, 0x010203 * (index % 16)
    return lambda level: display.image(bitmap, palette)


def rgb565(display: "Display") -> "Frame":
    import displayio

    bitmap = displayio.Bitmap(13, 9, 65535)
    for index in range(13 * 9):
        bitmap[index] = 541 * index
    converter = displayio.ColorConverter(input_colorspace=displayio.Colorspace.RGB565_SWAPPED)
    return lambda level: display.image(bitmap, converter)


def ulab_array(display: "Display") -> "Frame":
    from ulab import numpy

    array = numpy.array(range(17 * 7), dtype=numpy.uint8).reshape((7, 17))
    return lambda level: display.image(array)


def window(display: "Display") -> "Frame":
    from circuitpython_is31fl.canvas import RGBCanvas

    canvas = RGBCanvas(200, 9)
    return lambda level: draw.blit(display, canvas, -185 - level, 0, wrap=True)


def sample(display: "Display") -> "Frame":
    from circuitpython_is31fl.canvas import RGBCanvas

    canvas = RGBCanvas(30, 10)
    return lambda level: draw.sample(display, canvas)


def bars(display: "Display") -> "Frame":
    readings = [index * 7 % 23 / 2 for index in range(display.width)]
    return lambda level: draw.bars(display, readings, level)


def trail(display: "Display") -> "Frame":
    return _from_a_lit_picture(display, lambda: draw.blend(display, 0, 0.1))


def plain_trail(display: "Display") -> "Frame":
    def fade() -> None:
        buffer = display.buffer
        for index in range(len(buffer)):
            buffer[index] = buffer[index] * 9 // 10

    return _from_a_lit_picture(display, fade)


def cross_fade(display: "Display") -> "Frame":
    goal = bytes(index * 5 % 256 for index in range(len(display.buffer)))
    return _from_a_lit_picture(display, lambda: draw.blend(display, goal, 0.1))


def label(display: "Display") -> "Frame":
    import terminalio
    from adafruit_display_text.label import Label

    text = Label(terminalio.FONT, text="Hello", color=0xFFFF00, y=4)
    return lambda level: draw.blit(display, text, -(level % 16))


def _from_a_lit_picture(display: "Display", work: "Callable[[], None]") -> "Frame":
    picture = bytes(1 + index % 255 for index in range(len(display.buffer)))

    def frame(level: int) -> None:
        display.image(picture)
        work()

    return frame


def frame_buffer(i2c: "AnyI2C") -> "Display":
    from adafruit_framebuf import RGB888, FrameBuffer

    return FrameBuffer(bytearray(351), 13, 9, RGB888)


def keyboard(i2c: "AnyI2C") -> "Display":
    from circuitpython_is31fl.boards.makerdiary_m60 import M60

    return M60(i2c)


FRAME_BUFFER = "Adafruit's framebuf", frame_buffer
OUR_13X9 = "our 13x9", Adafruit13x9
OUR_17X7 = "our 17x7", ScrollPhatHD

ROWS: "list[Row]" = [
    ("draw every pixel as a tuple", tuples, [FRAME_BUFFER, OUR_13X9]),
    ("draw fill_rect", fill_rect, [FRAME_BUFFER, OUR_13X9, OUR_17X7]),
    ("draw scroll", scroll, [FRAME_BUFFER, OUR_13X9]),
    ("draw every pixel by [x, y]", subscripts, [OUR_13X9]),
    ("draw bytes", blit, [OUR_13X9]),
    ("draw bytes, clipped", clipped_blit, [OUR_13X9]),
    ("draw a Bitmap with a Palette", paletted, [OUR_13X9]),
    ("draw an RGB565 Bitmap", rgb565, [OUR_13X9]),
    ("draw a ulab array", ulab_array, [OUR_17X7]),
    ("draw a window of a canvas", window, [OUR_13X9]),
    ("draw a label", label, [OUR_13X9]),
    ("draw by sample", sample, [("our M60", keyboard)]),
    ("draw bars", bars, [OUR_13X9, OUR_17X7]),
    ("draw a trail by a plain loop", plain_trail, [OUR_13X9]),
    ("draw a trail by blend", trail, [OUR_13X9]),
    ("draw a cross-fade", cross_fade, [OUR_13X9]),
]

if __name__ == "__main__":
    print_rows(ROWS)

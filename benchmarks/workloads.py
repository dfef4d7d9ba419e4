"""The work that the benchmark times.

Each function takes a display, and gives a function that does frame number ``level`` on it.
"""

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import RGBCanvas
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.marquee import Marquee

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Display = Any  # ours, Adafruit's, or a frame buffer
    Frame = Callable[[int], object]


class Picture:
    """As much of a Pillow image as Adafruit's 3731 asks for, since a board has no Pillow."""

    mode, size = "L", (16, 9)

    def __init__(self, data: bytes) -> None:
        self._data = data

    def tobytes(self) -> bytes:
        return self._data


def every_pixel(display: "Display") -> "Frame":
    width, height, show = display.width, display.height, _show_of(display)
    scale = _color_scale(display)

    def frame(level: int) -> None:
        value = level * scale
        for y in range(height):
            for x in range(width):
                display.pixel(x, y, value)
        show()

    return frame


def fill(display: "Display") -> "Frame":
    show, scale = _show_of(display), _color_scale(display)

    def frame(level: int) -> None:
        display.fill(level * scale)
        show()

    return frame


def bright_fill(display: "Display") -> "Frame":
    """Too bright for a power limit, by more and less in turn."""
    frame = fill(display)
    return lambda level: frame(255 - 37 * level % 128)


def one_pixel(display: "Display") -> "Frame":
    show, scale = _show_of(display), _color_scale(display)

    def frame(level: int) -> None:
        display.pixel(5, 5, level * scale)
        show()

    return frame


def image(display: "Display") -> "Frame":
    frames = [bytes((level,)) * (display.width * display.height) for level in (1, 2)]
    pictures = frames if hasattr(display, "show") else [Picture(data) for data in frames]
    show = _show_of(display)

    def frame(level: int) -> None:
        display.image(pictures[level % 2])
        show()

    return frame


def flip(display: "Display") -> "Frame":
    frames, pictures = Frames(display), [bytes((level,)) * 144 for level in (1, 2, 3)]

    def frame(level: int) -> None:
        display.image(pictures[level % 3])
        frames.flip()

    return frame


def idle(display: "Display") -> "Frame":
    return lambda level: display.show()


def marquee(display: "Display", paint: "Callable[[int], int] | None" = None) -> "Frame":
    text = Marquee(display, "MEMORY AND SPEED " * 20, paint or 255 * _color_scale(display))
    for _ in range(display.width):
        text.step()

    def frame(level: int) -> None:
        text.step()
        display.show()

    return frame


def lite_scroll(display: "Display") -> "Frame":
    text = "MEMORY AND SPEED " * 20

    def frame(level: int) -> None:
        display.fill(0)
        display.text(text, -level, 0, 255)
        display.show()

    return frame


# These only draw.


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
    canvas = RGBCanvas(200, 9)
    return lambda level: draw.blit(display, canvas, -185 - level, 0, wrap=True)


def sample(display: "Display") -> "Frame":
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


def colored_marquee(display: "Display") -> "Frame":
    colors = 0xFF0000, 0xFFFF00, 0x00FF00, 0x0000FF
    return marquee(display, lambda index: colors[index % 4])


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


def _show_of(display: "Display") -> "Callable[[], object]":
    return getattr(display, "show", tuple)  # Adafruit's 3731 sends as it draws


def _color_scale(display: "Display") -> int:
    return 0x010101 if display.width == 13 else 1

"""Saves views as PNG pictures that look like LEDs. Needs Pillow."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from . import brightened

if TYPE_CHECKING:
    from . import Color, View

PITCH = 16  # pixels from one LED to the next
BOARD = 14, 14, 16
UNLIT = 36, 36, 40
_SMOOTHING = 3  # The picture is drawn this much larger, and then shrunk.


Spot = tuple[int, int, "Color"]  # an LED's centre in the picture's pixels, and its colour


def spots_of(views: list[View]) -> tuple[tuple[int, int], list[Spot]]:
    """Return the picture's size and its LEDs, with the views one above the other."""
    spots, top = [], 1.0
    for shape, colors in views:
        for (x, y), color in zip(shape.positions, colors):
            if color is not None:
                spots.append((round(PITCH * (x + 1)), round(PITCH * (y + top)), color))
        top += shape.height + 1
    width = max(shape.width for shape, _ in views) + 1
    return (round(PITCH * width), round(PITCH * (top - 1))), spots


def render(views: list[View]) -> Image.Image:
    """Return a picture of the views, with round LEDs that glow."""
    (width, height), spots = spots_of(views)
    large = _SMOOTHING * width, _SMOOTHING * height
    board, light = Image.new("RGB", large, BOARD), Image.new("RGB", large)
    draw_board, draw_light = ImageDraw.Draw(board), ImageDraw.Draw(light)
    radius = 0.36 * PITCH
    for x, y, color in spots:
        box = [_SMOOTHING * edge for edge in (x - radius, y - radius, x + radius, y + radius)]
        draw_board.ellipse(box, UNLIT)
        draw_light.ellipse(box, brightened(color))
    board, light = board.reduce(_SMOOTHING), light.reduce(_SMOOTHING)
    glow = light.filter(ImageFilter.GaussianBlur(PITCH / 4))
    return ImageChops.screen(ImageChops.lighter(board, light), glow)

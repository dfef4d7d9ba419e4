"""Saves views as PNG pictures that look like LEDs. Needs Pillow."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from ._bench import brightened

if TYPE_CHECKING:
    from ._bench import Color, View

PITCH = 16  # pixels from one LED to the next
BOARD = 14, 14, 16
UNLIT = 36, 36, 40
_SMOOTHING = 3  # drawn this much larger, then shrunk


def grid_of(views: list[View]) -> list[list[Color | None]]:
    """The views one above the other, with an empty row between."""
    width = max(len(view[0]) for view in views)
    rows = [row for view in views for row in view + [[]]][:-1]
    return [row + [None] * (width - len(row)) for row in rows]


def render(views: list[View]) -> Image.Image:
    grid = grid_of(views)
    pitch = PITCH * _SMOOTHING
    large = pitch * (len(grid[0]) + 1), pitch * (len(grid) + 1)
    board, light = Image.new("RGB", large, BOARD), Image.new("RGB", large)
    draw_board, draw_light = ImageDraw.Draw(board), ImageDraw.Draw(light)
    radius = 0.36 * pitch
    for y, row in enumerate(grid, 1):
        for x, color in enumerate(row, 1):
            if color is not None:
                box = x * pitch - radius, y * pitch - radius, x * pitch + radius, y * pitch + radius
                draw_board.ellipse(box, UNLIT)
                draw_light.ellipse(box, brightened(color))
    board, light = board.reduce(_SMOOTHING), light.reduce(_SMOOTHING)
    glow = light.filter(ImageFilter.GaussianBlur(PITCH / 4))
    return ImageChops.screen(ImageChops.lighter(board, light), glow)

"""Saves views as PNG and GIF pictures that look like LEDs. Needs Pillow."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PIL import Image, ImageChops, ImageDraw, ImageFilter

if TYPE_CHECKING:
    from ._bench import View

_PITCH = 16  # pixels from one LED to the next
_SMOOTHING = 3  # drawn this much larger, then shrunk
_BOARD = 14, 14, 16
_UNLIT = 36, 36, 40
_SHORTEST_MS = 20  # browsers slow down GIF frames that are shorter


def save_png(path: str, views: list[View]) -> None:
    _render(views, _size(views)).save(path, "PNG")


def save_gif(path: str, frames: list[tuple[float, list[View]]], end: float) -> None:
    """``frames`` are ``(time, views)``, and the last lasts until ``end``."""
    sizes = [_size(views) for _, views in frames]
    size = max(width for width, _ in sizes), max(height for _, height in sizes)
    # Rounding each time, not each duration, keeps the whole in step.
    times = [round(time * 100) * 10 for time, _ in frames] + [round(end * 100) * 10]
    pictures, durations = [], []
    start = times[0]
    for index, (_, views) in enumerate(frames):
        duration = times[index + 1] - start
        if duration >= _SHORTEST_MS or index == len(frames) - 1:
            pictures.append(_render(views, size).quantize(64, dither=Image.Dither.NONE))
            durations.append(min(max(duration, _SHORTEST_MS), 600_000))
            start += duration
    pictures[0].save(
        path, "GIF", save_all=True, append_images=pictures[1:], duration=durations, loop=0
    )


def _size(views: list[View]) -> tuple[int, int]:
    columns = max(len(view[0]) for view in views) + 1
    return _PITCH * columns, _PITCH * sum(len(view) + 1 for view in views)


def _render(views: list[View], size: tuple[int, int]) -> Image.Image:
    large = size[0] * _SMOOTHING, size[1] * _SMOOTHING
    board, light = Image.new("RGB", large, _BOARD), Image.new("RGB", large)
    draw_board, draw_light = ImageDraw.Draw(board), ImageDraw.Draw(light)
    pitch = _PITCH * _SMOOTHING
    radius = 0.36 * pitch
    y = 0
    for view in views:
        for row in view:
            y += pitch
            for column, color in enumerate(row):
                if color is not None:
                    x = (column + 1) * pitch
                    box = x - radius, y - radius, x + radius, y + radius
                    draw_board.ellipse(box, _UNLIT)
                    draw_light.ellipse(box, color)
        y += pitch
    board, light = board.reduce(_SMOOTHING), light.reduce(_SMOOTHING)
    glow = light.filter(ImageFilter.GaussianBlur(_PITCH / 4))
    return ImageChops.screen(ImageChops.lighter(board, light), glow)

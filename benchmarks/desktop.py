"""Times pictures from Pillow and NumPy on CPython, and how the times grow with a wall of chips."""

from __future__ import annotations

import timeit
from collections.abc import Callable

import numpy
from instruments import StubBus
from PIL import Image

from circuitpython_is31fl.is31fl3733 import IS31FL3733
from circuitpython_is31fl.panel import Panel, RGBPanel


def microseconds(work: Callable[[], object]) -> float:
    timer = timeit.Timer(work)
    count = timer.autorange()[0]
    return min(timer.repeat(3, count)) / count * 1e6


def wall(columns: int, rows: int, in_color: bool = False) -> Panel:
    """Return a panel of 3733s. It is 64 x 48 pixels with 4 x 4 chips, or in colour with 4 x 12."""
    chips = [[IS31FL3733(StubBus(), reset=False) for _ in range(columns)] for _ in range(rows)]
    return RGBPanel.tiled(chips, along="SW") if in_color else Panel.tiled(chips)


def compare(title: str, panel: Panel, picture: object, their_own: Callable[[], object]) -> None:
    ours, theirs = microseconds(lambda: panel.image(picture)), microseconds(their_own)
    print(f"{title:36}{ours:10.1f}{theirs:10.1f}{ours / theirs:8.1f}")


def pictures() -> None:
    levels = numpy.random.default_rng(1).integers(0, 256, (48, 64, 4), "uint8")
    rgba, rgb, grey = levels, levels[..., :3].copy(), levels[..., 0].copy()
    mono, color = wall(4, 4), wall(4, 12, in_color=True)
    print(f"{'image() on 64 x 48':36}{'ours, us':>10}{'own, us':>10}{'ratio':>8}")
    for panel, mode in (mono, "L"), (color, "RGB"):
        for array in grey, rgb, rgba:
            image = Image.fromarray(array)
            title = f"Pillow {image.mode} to {mode}"
            compare(title, panel, image, lambda: image.convert(mode).tobytes())  # noqa: B023
    for panel, array in (mono, grey), (color, rgb):
        for dtype in "uint8", "int64", "float64":
            typed = array.astype(dtype)
            title = f"NumPy {dtype} {typed.shape}"
            compare(title, panel, typed, lambda: typed.astype("uint8").tobytes())  # noqa: B023


def growth(columns: int, rows: int) -> tuple[float, float]:
    """Return the microseconds to build a wall of chips, and to draw on it and show it."""
    chips = [[IS31FL3733(StubBus()) for _ in range(columns)] for _ in range(rows)]
    panel = Panel.tiled(chips)
    frames = [numpy.full((panel.height, panel.width), level, "uint8") for level in (1, 2)]

    def draw() -> None:
        frames.reverse()
        panel.image(frames[0])
        panel.show()

    return microseconds(lambda: Panel.tiled(chips)), microseconds(draw)


pictures()
print(f"\n{'A wall':36}{'16, ms':>10}{'160, ms':>10}{'ratio':>8}")
for title, small, large in zip(("to build", "to draw on and show"), growth(4, 4), growth(16, 10)):
    print(f"{title:36}{small / 1000:10.2f}{large / 1000:10.2f}{large / small:8.1f}")

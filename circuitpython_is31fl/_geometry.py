"""Turning a panel's tables, and reading them backwards. Most programs never load this."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .panel import Panel


def quarter_turns(degrees: int) -> int:
    if degrees not in (0, 90, 180, 270):
        raise ValueError(f"rotation must be 0, 90, 180 or 270, not {repr(degrees)}")
    return int(degrees) // 90


def rotate(panel: "Panel", degrees: int) -> None:
    channels, old_width = panel._CHANNELS, panel.width
    for _ in range((quarter_turns(degrees) - panel._rotation // 90) % 4):
        width, height = panel.width, panel.height
        for _, _, sources in panel._tables:
            for index, source in enumerate(sources):
                y, x = divmod(source // channels, width)
                sources[index] = ((width - 1 - x) * height + y) * channels + source % channels
        panel.width, panel.height = height, width
        panel._rotation = (panel._rotation + 90) % 360
    if panel.width != old_width:
        panel.buffer[:] = bytes(len(panel.buffer))


def leds_by_pixel(panel: "Panel", only: "int | None" = None) -> "dict[int, list[Any]]":
    """The ``(chip, x, y)`` of each pixel's LEDs, red first, by ``y * width + x``.

    Holes are left out, and so is a pixel with an LED that its chip no longer scans.
    """
    channels = panel._CHANNELS
    found: "dict[int, list[Any]]" = {}
    for chip, places, sources in panel._tables:
        indices = None
        for place, source in zip(places, sources):
            pixel = source // channels
            if only is None or only == pixel:
                indices = indices or {place: index for index, place in enumerate(chip._places)}
                if place in indices:
                    y, x = divmod(indices[place], chip.width)
                    found.setdefault(pixel, [None] * channels)[source % channels] = chip, x, y
    return {pixel: leds for pixel, leds in found.items() if None not in leds}

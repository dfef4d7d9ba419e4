"""Says what is wrong with a pixel's wiring."""

from .._checks.coordinates import index_of
from .._checks.messages import name_of
from .._core.chip import Chip


def wiring(x: int, y: int, wired: object, channels: int, channel: int) -> ValueError:
    pixel, led = f"Pixel ({x}, {y})", wired
    if channels == 3:
        if not (isinstance(wired, (tuple, list)) and len(wired) == 3):
            return ValueError(f"{pixel} needs three LEDs or None, not {wired}")
        led = wired[channel]
    if not (isinstance(led, (tuple, list)) and len(led) == 3 and isinstance(led[0], Chip)):
        return ValueError(f"{pixel} needs each LED as (chip, x, y), not {led}")
    chip, column, row = led
    if index_of(chip, column, row) is None:
        return ValueError(
            f"{pixel} uses LED ({column}, {row}), outside the "
            + f"{chip.width} x {chip.height} of its {name_of(chip)}"
        )
    return ValueError(f"{pixel} uses LED ({column}, {row}) a second time")

"""Says what is wrong with a pixel's wiring."""

from .._checks.errors import name_of
from .._checks.positions import index_of
from .._chip import Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Fact


def wiring(x: int, y: int, wired: "Fact", channels: int, channel: int) -> ValueError:
    pixel = f"Pixel ({x}, {y})"
    if channels == 3 and not _is_triple(wired):
        return ValueError(f"{pixel} needs three LEDs or None, not {wired}")
    led = wired[channel] if channels == 3 else wired
    if not (_is_triple(led) and isinstance(led[0], Chip)):
        return ValueError(f"{pixel} needs each LED as (chip, x, y), not {led}")
    chip, column, row = led
    if index_of(chip, column, row) is None:
        return ValueError(
            f"{pixel} uses LED ({column}, {row}), outside the "
            + f"{chip.width} x {chip.height} of its {name_of(chip)}"
        )
    return ValueError(f"{pixel} uses LED ({column}, {row}) a second time")


def _is_triple(value: object) -> bool:
    return isinstance(value, (tuple, list)) and len(value) == 3

"""Builds a panel from a list of ``(x, y, led)``.

Each item is packed as it arrives. Keeping the items' small objects would break up a
microcontroller's heap, until no large block was left for the panel.
"""

from micropython import const

from .. import _types
from .._checks import brief, checked
from .._core.chip import Chip
from .positions import Positions

_LED_SIZE = const(3)  # A packed LED is its chip's number, its x and its y.
_NO_CHIP = const(0xFF)  # the chip's number for an LED that is not fitted
_MOST_ITEMS = const(0xFFFF)


def placed(
    panel_class: "type[_types.AnyPanel]",
    items: "_types.Iterable[object]",
    options: "_types.PanelOptions",
) -> "_types.AnyPanel":
    """Check a list of ``(x, y, led)``, and return a panel with one pixel for each item."""
    wiring = _PackedWiring(panel_class._CHANNELS)
    positions = Positions(None, _positions_of(items, wiring))
    if not wiring.count:
        raise ValueError("The table is empty: give an (x, y, led) for each LED")
    panel = panel_class(wiring.count, 1, wiring, **options)
    panel.positions, positions._panel = positions, panel
    return panel


def _positions_of(
    items: "_types.Iterable[object]", wiring: "_PackedWiring"
) -> "_types.Iterator[_types.Position]":
    """Yield each item's position, and add its LEDs to the wiring."""
    for number, item in enumerate(items):
        if not isinstance(item, (tuple, list)) or len(item) != 3:
            raise ValueError(f"Item {number} must be (x, y, led), not {brief(item)}")
        if number == _MOST_ITEMS:
            raise ValueError(f"A panel can have {_MOST_ITEMS} pixels at most")
        wiring.add(item[2])
        yield _finite(number, "x", item[0]), _finite(number, "y", item[1])


class _PackedWiring:
    """The wiring of a placed panel. Its errors name an item of the user's list, and not a pixel."""

    PIXEL_NAME = "Item {0}"

    def __init__(self, channels: int) -> None:
        self.count = 0
        self._channels = channels
        self._chips: "list[_types.Chip]" = []
        self._packed = bytearray()
        # What cannot be packed is kept as it is, so that the panel can say what is wrong with it.
        self._unpacked: "dict[int, _types.PixelLeds]" = {}

    def add(self, leds: "_types.Unchecked") -> None:
        """Take the next pixel's LED, or its three LEDs."""
        try:
            if self._channels == 1 or leds is None:
                data = self._pack(leds) * self._channels
            else:
                red, green, blue = leds
                data = self._pack(red) + self._pack(green) + self._pack(blue)
        except (TypeError, ValueError):
            self._unpacked[self.count], data = leds, bytes(_LED_SIZE * self._channels)
        self._packed += data
        self.count += 1

    def __call__(self, x: int, y: int) -> "_types.PixelLeds":
        if x in self._unpacked:
            return self._unpacked[x]
        leds = [self._unpack(x * self._channels + channel) for channel in range(self._channels)]
        return leds[0] if self._channels == 1 else leds

    def _pack(self, led: "_types.Led | None") -> bytes:
        if led is None:
            return bytes((_NO_CHIP, 0, 0))
        chip, x, y = led
        if not isinstance(chip, Chip):
            raise TypeError
        if chip not in self._chips:
            self._chips.append(chip)
        number = checked("chip", self._chips.index(chip), _NO_CHIP - 1)
        return bytes((number, checked("x", x), checked("y", y)))

    def _unpack(self, index: int) -> "_types.Led | None":
        number, x, y = self._packed[_LED_SIZE * index : _LED_SIZE * (index + 1)]
        return None if number == _NO_CHIP else (self._chips[number], x, y)


def _finite(number: int, name: str, value: "_types.Unchecked") -> float:
    """Return a coordinate of an item, or raise ``ValueError`` if it is not a finite number."""
    value = value.item() if hasattr(value, "item") else value  # item() converts NumPy's scalars.
    if isinstance(value, (int, float, bool)) and value - value == 0:
        return value
    raise ValueError(f"Item {number} needs a finite number for {name}, not {brief(value)}")

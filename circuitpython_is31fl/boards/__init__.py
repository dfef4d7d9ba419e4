"""Ready-made panels for LED boards that you can buy, with one module for each.

Each takes the bus, and the address if it was changed. ``rotation``, ``gamma`` and ``auto_write`` go
to the panel. Other keywords, such as ``brightness``, go to the chip.
"""

from array import array

from micropython import const

from .._checks import error_texts
from .._core.base_canvas import BaseCanvas
from ..panel import Panel, RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_HOLE = const(-1 << 9)  # This must equal the constant in panel.py.


class _Board(Panel):
    """The base class of LED boards with one chip. A subclass gives the chip, size and wiring."""

    _CHIP: "type[_types.Chip]"
    _ADDRESS: "int | None" = None  # by default, the chip's own
    _OPTIONS: "dict[str, object]" = {}  # for the chip, unless the user gives others
    _SIZE: "tuple[int, int]"

    if TYPE_CHECKING:

        def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
            """Return a pixel's LEDs on the chip: none, one, or red, green and blue."""

    def __init__(
        self,
        i2c: "_types.AnyI2C",
        address: "int | None" = None,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "_types.Unpack[_types.BoardOptions]",
    ) -> None:
        width, height = self._SIZE
        settings = dict(self._OPTIONS, **options)
        if self._CHIP._CHARLIEPLEXED:  # Its empty positions must be switched off.
            settings["fitted"] = (
                led for y in range(height) for x in range(width) for led in self._wiring(x, y)
            )
        chip = self._CHIP(i2c, address or self._ADDRESS, **settings)  # type: ignore[arg-type]
        # Panel.__init__ is skipped, because it loads the checks that only a user's wiring needs.
        BaseCanvas.__init__(self, width, height)
        self._wire_up((chip,), self._table_on(chip), rotation, gamma, auto_write)

    def _table_on(self, chip: "_types.Chip") -> "_types.LedTable":
        """Return the panel's LED table, built from `_wiring`."""
        width, height = self._SIZE
        table = array("h", [_HOLE] * (width * height * self._CHANNELS))
        for y in range(height):
            for x in range(width):
                index = (y * width + x) * self._CHANNELS
                for column, row in self._wiring(x, y):
                    if chip.pixel(column, row) is None:  # The user has asked for too few rows.
                        raise error_texts().missing_led(x, y, (chip, column, row))
                    table[index] = row * chip.width + column
                    index += 1
        return table


class _RGBBoard(RGBPanel, _Board):
    if not TYPE_CHECKING:
        # MicroPython searches base classes depth first, so it would find Panel's constructor.
        __init__ = _Board.__init__

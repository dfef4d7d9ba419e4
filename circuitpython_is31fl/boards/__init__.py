"""Ready-made panels for boards that one can buy, one module each.

Each takes the bus and, if it was changed, the address. ``rotation``, ``gamma`` and
``auto_write`` go to the panel; other keywords, such as ``brightness``, go to the chip.
"""

from array import array

from micropython import const

from .._core.base_canvas import Canvas
from ..panel import Panel, RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types

_HOLE = const(-1 << 9)  # as in panel.py


class _Board(Panel):
    _CHIP: "type[_types.Chip]"
    _ADDRESS: "int | None" = None  # by default, the chip's own
    _OPTIONS: "dict[str, object]" = {}  # for the chip, unless the user gives others
    _SIZE: "tuple[int, int]"

    if TYPE_CHECKING:

        def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
            """A pixel's LEDs on the chip: one, or red, green and blue. A hole has none."""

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
        if "charlieplexed" in self._CHIP._FEATURES:  # Its empty positions must be switched off.
            settings["fitted"] = (
                led for y in range(height) for x in range(width) for led in self._wiring(x, y)
            )
        chip = self._CHIP(i2c, address or self._ADDRESS, **settings)  # type: ignore[arg-type]
        # Not through Panel.__init__, which loads the checks that a user's own wiring needs.
        Canvas.__init__(self, width, height)
        self._wire_up((chip,), self._table_on(chip), rotation, gamma, auto_write)

    def _table_on(self, chip: "_types.Chip") -> "_types.LedTable":
        width, height = self._SIZE
        table = array("h", [_HOLE] * (width * height * self._CHANNELS))
        for y in range(height):
            for x in range(width):
                index = (y * width + x) * self._CHANNELS
                for column, row in self._wiring(x, y):
                    if chip.pixel(column, row) is None:  # the user asked for other `rows`
                        from .._checks import messages

                        raise messages.bad_wiring(f"Pixel ({x}, {y})", (chip, column, row), 1, 0)
                    table[index] = row * chip.width + column
                    index += 1
        return table


class _RGBBoard(RGBPanel, _Board):
    if not TYPE_CHECKING:
        __init__ = _Board.__init__  # MicroPython searches depth first, and would find Panel's

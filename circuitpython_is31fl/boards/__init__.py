"""Ready-made panels for boards that one can buy, one module each.

Each takes the bus and, if it was changed, the address. ``rotation``, ``gamma`` and
``auto_write`` go to the panel; other keywords, such as ``brightness``, go to the chip.
"""

from ..panel import Panel, RGBPanel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


class _Board(Panel):
    _CHIP: "_types.Fact"  # its class, whose keywords are its own
    _ADDRESS: "int | None" = None  # by default, the chip's own
    _ADDRESSES: "tuple[int, ...]" = ()  # if it has several chips: theirs, each with an equal width
    _OPTIONS: "dict[str, object]" = {}  # for the chip, unless the user gives others
    _SIZE: "tuple[int, int]"

    if TYPE_CHECKING:

        def _wiring(self, x: int, y: int) -> "list[tuple[int, int]]":
            """A pixel's LEDs on the chip: one, or red, green and blue. A hole has none."""

    def __init__(
        self,
        i2c: "_types.I2C",
        address: "int | None" = None,
        *,
        rotation: int = 0,
        gamma: float = 1.0,
        auto_write: bool = False,
        **options: "_types.Unpack[_types.BoardOptions]",
    ) -> None:
        width, height = self._SIZE
        if address and self._ADDRESSES:
            raise ValueError("This board's addresses are fixed")
        settings = dict(self._OPTIONS, **options)
        if "frames" in self._CHIP._FEATURES:  # charlieplexed: empty places must be switched off
            settings["fitted"] = (
                led for y in range(height) for x in range(width) for led in self._wiring(x, y)
            )
        chips = [
            self._CHIP(i2c, each, **settings)
            for each in self._ADDRESSES or (address or self._ADDRESS,)
        ]

        def wiring(x: int, y: int) -> "_types.Led | list[_types.Led] | None":
            leds = [(chips[x * len(chips) // width],) + led for led in self._wiring(x, y)]
            return leds[0] if len(leds) == 1 else leds or None

        Panel.__init__(
            self, width, height, wiring, rotation=rotation, gamma=gamma, auto_write=auto_write
        )


class _RGBBoard(RGBPanel, _Board):
    if not TYPE_CHECKING:
        __init__ = _Board.__init__  # MicroPython searches depth first, and would find Panel's

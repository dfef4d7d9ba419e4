"""Models of the IS31FL3742A and 3746A, for which no datasheet was found.

These allow only what other drivers agree on or a sibling confirms: no read, no fault test and no
test registers.
"""

from ._model import PAGE_LOCK, PAGE_SELECT
from ._scaling import EighteenColumnModel, NineSlotModel

_PAGING = (PAGE_SELECT, PAGE_SELECT, "W"), (PAGE_LOCK, PAGE_LOCK, "W")


class IS31FL3742A(NineSlotModel):
    """30 x 6 LEDs. Its current is taken to be the IS31FL3741's, which no source confirms."""

    _COLUMNS = 30
    _ROWS = 6
    _BLOCKS = {
        None: _PAGING,
        0: ((0x00, 0xB3, "W"),),
        2: ((0x00, 0xB3, "W"),),
        4: ((0x00, 0x02, "W"), (0x36, 0x36, "W"), (0x3F, 0x3F, "W")),
    }

    @property
    def deghost(self) -> "tuple[int, int]":
        """The codes of the SW and CS pulls in effect. 0 is none."""
        return self._function(0x02) >> 4 & 7, self._function(0x02) & 7

    def _pwm_register(self, x: int, y: int) -> "tuple[int, int]":
        return 0, 30 * y + x

    def _fault_conditions(self) -> "tuple[bool, str]":
        return False, "conditions that are not known"


class IS31FL3746A(EighteenColumnModel):
    """18 x 4 LEDs."""

    ADDRESSES = range(0x60, 0x70)
    _ROWS = _SLOTS = 4
    _BLOCKS = {
        None: _PAGING,
        0: ((0x01, 0x48, "W"),),
        1: ((0x01, 0x48, "W"), (0x50, 0x52, "W"), (0x5F, 0x60, "W"), (0x8F, 0x8F, "W")),
    }
    _FUNCTION_PAGE = 1
    _CONFIG = 0x50
    _THERMAL = 0x5F
    _RESET = 0x8F
    _LIT_TIME = _SLOT_TIME = 34e-6  # The chip's blanking time is not known.

    def _fault_conditions(self) -> "tuple[bool, str]":
        return False, "conditions that are not known"

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if page == 1 and {0x50: 0x08, 0x60: 0xE0}.get(register, 0) & value:
            raise self._error(
                f"{value:02X}h sets a bit of register {register:02X}h that is unknown"
            )
        super()._store(page, register, value)

"""The way out of the IS31FL3737's test mode. Nothing else may touch these registers."""

from micropython import const

from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import IS31FL3737, Chip

_TEST_ENABLE = const(0xE0)
_SCAN_STOP = const(0xE1)
_CURRENT_TRIM = const(0xE2)  # any value but 0 in a trim changes the chip for good
_CLOCK_TRIM = const(0xE3)

_LEAVE = const("leave test mode")


class TestMode(Part):
    ROLE = "test mode"
    chip: "IS31FL3737"

    def __init__(self, chip: "Chip") -> None:
        super().__init__(chip)
        self._served: object = None  # the last request, which is not tried again if it fails

    def leave(self) -> None:
        self.chip._wanted[_LEAVE] = object()
        self.chip._send()

    def after(self) -> None:
        chip = self.chip
        if chip._sent.get(_LEAVE) in (None, self._served):
            return
        self._served = chip._sent[_LEAVE]
        chip._bus.page = None  # the noise may have changed the page as well
        steps = (_TEST_ENABLE, chip._TEST_KEY), (_SCAN_STOP, 0), (_CURRENT_TRIM, 0)
        for register, value in steps + ((_CLOCK_TRIM, 0), (_TEST_ENABLE, 0)):
            chip._bus.write(chip._FUNCTION_PAGE, register, bytes((value,)))

"""The way out of the IS31FL3737's test mode. Nothing else may touch these registers."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host

_TEST_ENABLE = const(0xE0)
_SCAN_STOP = const(0xE1)
_CURRENT_TRIM = const(0xE2)  # any value but 0 in a trim changes the chip for good
_CLOCK_TRIM = const(0xE3)


def stop(chip: "Host", key: int) -> None:
    def send() -> None:
        # The noise may have changed the page as well.
        chip._bus.page = None
        steps = (_TEST_ENABLE, key), (_SCAN_STOP, 0), (_CURRENT_TRIM, 0), (_CLOCK_TRIM, 0)
        for register, value in steps + ((_TEST_ENABLE, 0),):
            chip._bus.write(chip._FUNCTION_PAGE, register, bytes((value,)))

    if chip._stale:
        chip.restore()
    chip._apply(send)

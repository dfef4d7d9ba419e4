"""The way out of the IS31FL3737's factory test mode. No other code may touch these registers."""

from micropython import const

from .. import _types

_TEST_ENABLE = const(0xE0)
_SCAN_STOP = const(0xE1)
_CURRENT_TRIM = const(0xE2)  # Any value but 0 in a trim register changes the chip permanently.
_CLOCK_TRIM = const(0xE3)


def leave(chip: "_types.Chip", key: int) -> None:
    """The job that unlocks the test registers with ``key``, clears them, and locks them again."""
    if chip._stale:
        chip._send(chip._write_all)
    chip._bus.page = None  # The noise may have changed the page as well.
    chip._bus.write(chip._FUNCTION_PAGE, _TEST_ENABLE, bytes((key,)))
    for register in _SCAN_STOP, _CURRENT_TRIM, _CLOCK_TRIM, _TEST_ENABLE:
        chip._bus.write(chip._FUNCTION_PAGE, register, b"\0")

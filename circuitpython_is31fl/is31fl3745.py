"""IS31FL3745: 18 x 8 LEDs."""

from micropython import const

from ._eighteen_column_chip import EighteenColumnChip

_PAGE_LOCK = const(0xFE)


class IS31FL3745(EighteenColumnChip):
    """18 x ``rows`` (8) LEDs, at an address from 0x20 to 0x2F."""

    _SIZE = 18, 8, 0x90
    _MAX_ROWS = 8
    _CURRENT_LAW = 343, 41 / 40

    def _is_this_chip(self) -> bool:
        # No source confirms what this chip's ID register holds, so ask the page lock.
        return self._bus.read(None, _PAGE_LOCK)[0] in (0x00, 0xC5)

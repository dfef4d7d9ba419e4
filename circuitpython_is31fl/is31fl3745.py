"""IS31FL3745: 18 x 8 LEDs."""

from ._eighteen_column_chip import EighteenColumnChip


class IS31FL3745(EighteenColumnChip):
    """18 x ``rows`` (8) LEDs, at an address from 0x20 to 0x2F."""

    _SIZE = 18, 8
    _TABLE_FORMAT = "144s"
    # No source confirms what this chip's ID register holds, so the probe asks the page lock.
    _PROBE = 0xFE
    _MOST_ROWS = 8
    _BLANKING = 41 / 40

"""IS31FL3743A: 18 x 11 LEDs."""

from ._eighteen_column_chip import EighteenColumnChip


class IS31FL3743A(EighteenColumnChip):
    """18 x ``rows`` (11) LEDs, at an address from 0x20 to 0x2F."""

    _SIZE = 18, 11
    _TABLE_FORMAT = "198s"
    _MOST_ROWS = 11
    _PROBE = 0xFC  # the ID register
    _BLANKING = 34.13 / 33

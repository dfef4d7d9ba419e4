"""IS31FL3743A: 18 x 11 LEDs."""

from ._eighteen_column_chip import EighteenColumnChip


class IS31FL3743A(EighteenColumnChip):
    """18 x ``rows`` (11) LEDs, at an address from 0x20 to 0x2F."""

    _SIZE = 18, 11
    _TABLE_FORMAT = "198s"
    _FEATURES = dict(
        rows=(1, 11, 11), probe=0xFC, power=(343, 34.13 / 33, 256), **EighteenColumnChip._FEATURES
    )

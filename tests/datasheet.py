"""Figures from the datasheets, in the form that they are printed. Nothing here is the drivers'."""

_ROWS_OF_16 = [0x00, 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x80, 0x90, 0xA0, 0xB0]
_ROWS_OF_18 = [0x01, 0x13, 0x25, 0x37, 0x49, 0x5B, 0x6D, 0x7F, 0x91, 0xA3, 0xB5]


def _grid(page, rows, columns):
    return [[(page, row + column) for column in columns] for row in rows]


# For each SW line, this table has the (page, register) of each CS line's PWM value.
PWM = {
    "3733": _grid(1, _ROWS_OF_16, range(16)),
    "3736": _grid(1, _ROWS_OF_16, [0x0, 0x2, 0x4, 0x6, 0x8, 0xA, 0xC, 0xE]),
    "3737": _grid(1, _ROWS_OF_16, [0x0, 0x1, 0x2, 0x3, 0x4, 0x5, 0x8, 0x9, 0xA, 0xB, 0xC, 0xD]),
    "3745": _grid(0, _ROWS_OF_18[:8], range(18)),
    "3743": _grid(0, _ROWS_OF_18, range(18)),
    "3717": _grid(0, [0x10, 0x18, 0x20, 0x28, 0x30, 0x38, 0x40, 0x48], range(8)),
    "3729": _grid(0, _ROWS_OF_16[:8], range(0x01, 0x11)),
    "3742": _grid(0, [0x00, 0x1E, 0x3C, 0x5A, 0x78, 0x96], range(30)),
    "3746": _grid(0, _ROWS_OF_18[:4], range(18)),
    "3731": _grid(0, [0x24, 0x34, 0x44, 0x54, 0x64, 0x74, 0x84, 0x94, 0xA4], range(16)),
    "3741": [
        first + second
        for first, second in zip(
            _grid(0, [0x00, 0x1E, 0x3C, 0x5A, 0x78, 0x96], range(30))
            + _grid(1, [0x00, 0x1E, 0x3C], range(30)),
            _grid(1, [0x5A, 0x63, 0x6C, 0x75, 0x7E, 0x87, 0x90, 0x99, 0xA2], range(9)),
        )
    ],
}
PWM_3717_7X9 = _grid(0, [0x10, 0x18, 0x20, 0x28, 0x30, 0x38, 0x40, 0x48, 0x50], range(7))
PWM_3729_15X9 = _grid(0, _ROWS_OF_16[:9], range(0x01, 0x10))

DEFAULT_ADDRESS = {
    "3729": 0x34,
    "3730": 0x60,
    "3742": 0x30,
    "3746": 0x60,
    "3717": 0x34,
    "3731": 0x74,
    "3733": 0x50,
    "3736": 0x50,
    "3737": 0x50,
    "3741": 0x30,
    "3743": 0x20,
    "3745": 0x20,
}

GAMMA_32 = """0 1 2 4 6 10 13 18  22 28 33 39 46 53 61 69  78 86 96 106 116 126 138 149
    161 173 186 199 212 226 240 255"""
GAMMA_64 = """0 1 2 3 4 5 6 7  8 10 12 14 16 18 20 22  24 26 29 32 35 38 41 44
    47 50 53 57 61 65 69 73  77 81 85 89 94 99 104 109  114 119 124 129 134 140 146 152
    158 164 170 176 182 188 195 202  209 216 223 230 237 244 251 255"""

"""Figures from the datasheets, in the form that they are printed. Nothing here is the drivers'.

`CHIPS` has one row for each chip. The common tests ask that row, and never compare a chip's name.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Row:
    address: int  # with every address pin at GND
    # For each SW line, the (page, register) of each CS line's PWM value, if LEDs have levels.
    pwm: list | None
    function_page: int | None  # None on a chip with no pages
    # What the registers hold after construction, by page.
    start_up: dict
    # For each setting, some values, each with its writes to the function page: "REGISTER VALUE,..."
    settings: dict
    # Some (options, ohms, PWM value, milliamperes) for one LED. None if no formula is known.
    currents: list | None
    pwm_with_nine_rows: list | None = None  # if the ninth row takes a CS line
    locks_pages: bool = False
    identifiable: bool = False  # whether its ID or its page lock can be read
    reads_back: bool = False  # whether its function registers can be read
    answers_in_shutdown: bool = True  # whether it is known to listen while SDB is low
    most_current: int | None = 255  # None if it has no global current register
    fault_current: int | None = None  # the global current of its fault test, if it has one
    has_rows: bool = False  # whether it can scan fewer rows
    methods: set = field(default_factory=set)  # those that not every chip has
    breathes: bool = False
    stores_frames: bool = False
    is_revision: bool = False  # whether it only adds a setting to another row's chip

    @property
    def writes_to_select_a_page(self):
        return 0 if self.function_page is None else 1 + self.locks_pages

    @property
    def fault_glow(self):
        """How bright the fault test makes an LED, as a share of the most."""
        return self.fault_current / self.most_current if self.fault_current else 0

    @property
    def starting_brightness(self):
        return 0.5 if self.most_current else 1.0


_ROWS_OF_8 = [0x10, 0x18, 0x20, 0x28, 0x30, 0x38, 0x40, 0x48, 0x50]
_ROWS_OF_16 = [0x00, 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x80, 0x90, 0xA0, 0xB0]
_ROWS_OF_18 = [0x01, 0x13, 0x25, 0x37, 0x49, 0x5B, 0x6D, 0x7F, 0x91, 0xA3, 0xB5]
_ROWS_OF_30 = [0x00, 0x1E, 0x3C, 0x5A, 0x78, 0x96]
FULL = 255 / 256


def _grid(page, rows, columns):
    return [[(page, row + column) for column in columns] for row in rows]


def _filled(first, last, value):
    return dict.fromkeys(range(first, last + 1), value)


def _breathing_chip(columns, switches):
    return Row(
        address=0x50,
        pwm=_grid(1, _ROWS_OF_16, columns),
        function_page=3,
        start_up={3: {0x00: 0x01, 0x01: 0x80, 0x0F: 7, 0x10: 7}, 0: _filled(0x00, 0x17, switches)},
        settings={
            "global_current": [(0, "01 00"), (255, "01 ff")],
            "enabled": [(False, "00 00")],
            "sync": [("leader", "00 41"), ("follower", "00 81"), (None, "00 01")],
            "deghost": [(False, "0f 00,10 00"), ((2, 5), "0f 02,10 05")]
            + [(True, "0f 07,10 07"), ((7, 7), "0f 07,10 07")],
        },
        # The datasheets print the first as 2.34: they leave out a factor of 255/256, and round up.
        currents=[({}, 20000, 181, 181 / 256 * 42 * FULL / 12.75), ({}, 20000, 255, 3.27)],
        locks_pages=True,
        identifiable=True,
        fault_current=0x01,
        methods={"led_enabled"},
        breathes=True,
    )


def _revision_b(row):
    hertz = [(8400, "00 01"), (4200, "00 09"), (26700, "00 11"), (2100, "00 19"), (1050, "00 21")]
    return replace(row, settings={**row.settings, "pwm_frequency": hertz}, is_revision=True)


def _eighteen_column_chip(rows, config, currents):
    return Row(
        address=0x20,
        pwm=_grid(0, _ROWS_OF_18[:rows], range(18)),
        function_page=2,
        start_up={2: {0x00: config, 0x01: 0x80, 0x02: 0x33}, 1: _filled(0x01, 18 * rows, 0xFF)},
        settings={
            "logic_level": [(2.4, f"00 {config | 0x08:02x}"), (1.4, f"00 {config:02x}")],
            "deghost": [(False, "02 00"), ((2, 5), "02 25"), (True, "02 33")],
            "phase_shift": [(True, "02 b3"), (False, "02 33")],
            "sync": [("leader", "25 c0"), ("follower", "25 80"), (None, "25 00")],
            "spread_spectrum": [(5, "25 10"), (15, "25 14"), (24, "25 18"), (34, "25 1c")],
            "spread_period": [(1200e-6, "25 01"), (820e-6, "25 02"), (660e-6, "25 03")],
            "rolloff_temperature": [(120, "24 04"), (100, "24 08"), (90, "24 0c")],
            "rolloff_current": [(0.75, "24 01"), (0.55, "24 02"), (0.3, "24 03")],
        },
        currents=currents,
        locks_pages=True,
        identifiable=True,
        reads_back=True,
        fault_current=0x01,
        has_rows=True,
        methods={"scaling"},
    )


CHIPS = {}
CHIPS["3717"] = Row(
    address=0x34,
    pwm=_grid(None, _ROWS_OF_8[:8], range(8)),
    pwm_with_nine_rows=_grid(None, _ROWS_OF_8, range(7)),
    function_page=None,
    start_up={None: {0xA0: 0x11, 0xA1: 0x40, 0xA2: 0x01, 0xA4: 0xAA}},
    settings={
        "global_current": [(127, "a1 7f")],
        "deghost": [(False, "a4 80"), ((7, 1), "a4 9f"), (True, "a4 aa")],
        "phase_shift": [(False, "a4 2a")],
        "pwm_frequency": [(256000, "a2 09,a0 19"), (32000, "a0 11,a2 01"), (8000, "a0 11,a2 02")]
        + [(2000, "a0 11,a2 03"), (1000, "a0 11,a2 04"), (500, "a0 11,a2 05")]
        + [(250, "a0 11,a2 06"), (125, "a0 11,a2 07")],
    },
    currents=[
        ({"rows": 9}, 10000, 181, 181 / 256 * 35 * 127 / 128 / 9.23),
        ({}, 10000, 181, 181 / 256 * 35 * 127 / 128 / 8.205),
    ],
    reads_back=True,
    most_current=127,
    fault_current=0x0F,
    has_rows=True,
)
CHIPS["3729"] = Row(
    address=0x34,
    pwm=_grid(None, _ROWS_OF_16[:8], range(0x01, 0x11)),
    pwm_with_nine_rows=_grid(None, _ROWS_OF_16[:9], range(0x01, 0x10)),
    function_page=None,
    start_up={
        None: {0xA0: 0x11, 0xA1: 0x20, 0xB0: 0x33, 0xB1: 0, 0xB2: 1, **_filled(0x90, 0x9F, 0xFF)}
    },
    settings={
        "global_current": [(64, "a1 40")],
        "deghost": [(False, "b0 00"), ((2, 5), "b0 25")],
        "phase_shift": [(True, "b0 b3")],
        "logic_level": [(2.4, "a0 19")],
        "spread_spectrum": [(5, "b1 10"), (34, "b1 1c")],
        "spread_period": [(660e-6, "b1 03")],
        "pwm_frequency": [(55000, "b2 00"), (4000, "b2 02"), (2000, "b2 03")]
        + [(1000, "b2 04"), (80000, "b2 07")],
    },
    currents=[
        ({"rows": 9}, 10000, 181, 34.2 * FULL / 9.32 * 181 / 256),
        ({}, 10000, 181, 34.2 * FULL / 8.29 * 181 / 256),
    ],
    reads_back=True,
    most_current=64,
    fault_current=0x0F,
    has_rows=True,
    methods={"scaling"},
)
CHIPS["3730"] = Row(
    address=0x60,
    pwm=None,
    function_page=None,
    start_up={None: {0x00: 0x00, 0x0D: 0x0B, 0x19: 0x40}},
    settings={"global_current": [(128, "19 80"), (5, "19 05")], "enabled": [(False, "00 80")]},
    currents=[
        ({"row_current": 40}, 10000, 1, 40 / 8 * 32 / 33),
        ({"row_current": 40, "matrices": 2}, 10000, 1, 40 / 16 * 32 / 33),
    ],
    answers_in_shutdown=False,
    most_current=128,
    has_rows=True,
)
CHIPS["3731"] = Row(
    address=0x74,
    pwm=_grid(0, [0x24, 0x34, 0x44, 0x54, 0x64, 0x74, 0x84, 0x94, 0xA4], range(16)),
    function_page=0x0B,
    start_up={0x0B: {0x00: 0, 0x01: 0, 0x0A: 1, 0xC2: 0x10}, 0: _filled(0x00, 0x11, 0xFF)},
    settings={"deghost": [(False, "c2 00"), (True, "c2 10")], "enabled": [(False, "0a 00")]},
    currents=[({}, 20000, 181, 64.7 / 20 * 181 / 256)],
    reads_back=True,
    answers_in_shutdown=False,
    most_current=None,
    methods={"led_enabled"},
    stores_frames=True,
)
CHIPS["3733"] = _breathing_chip(range(16), switches=0xFF)
CHIPS["3733B"] = _revision_b(CHIPS["3733"])
CHIPS["3736"] = _breathing_chip([0x0, 0x2, 0x4, 0x6, 0x8, 0xA, 0xC, 0xE], switches=0x55)
CHIPS["3737"] = replace(
    _breathing_chip([0x0, 0x1, 0x2, 0x3, 0x4, 0x5, 0x8, 0x9, 0xA, 0xB, 0xC, 0xD], switches=0x3F),
    methods={"led_enabled", "leave_test_mode"},
)
CHIPS["3737B"] = _revision_b(CHIPS["3737"])
CHIPS["3741"] = Row(
    address=0x30,
    pwm=[
        first + second
        for first, second in zip(
            _grid(0, _ROWS_OF_30, range(30)) + _grid(1, _ROWS_OF_30[:3], range(30)),
            _grid(1, [0x5A, 0x63, 0x6C, 0x75, 0x7E, 0x87, 0x90, 0x99, 0xA2], range(9)),
        )
    ],
    function_page=4,
    start_up={4: {0x00: 0x01, 0x01: 0x80, 0x02: 0x77}, 3: _filled(0x00, 0xAA, 0xFF)},
    settings={
        "logic_level": [(2.4, "00 09")],
        "deghost": [((2, 5), "02 52"), (True, "02 77")],
        "pwm_frequency": [(3600, "36 03"), (1800, "36 07"), (900, "36 0b")],
    },
    currents=[({}, 10000, 181, 38.3 * FULL * FULL / 10.125 * 181 / 256)],  # printed as 2.54
    locks_pages=True,
    identifiable=True,
    reads_back=True,
    fault_current=0x01,
    has_rows=True,
    methods={"scaling"},
)
# The 3742A and 3746A have no datasheet. No source says that any of their registers can be read.
CHIPS["3742A"] = Row(
    address=0x30,
    pwm=_grid(0, _ROWS_OF_30, range(30)),
    function_page=4,
    start_up={4: {0x00: 0x31, 0x01: 0x80, 0x02: 0x55, 0x36: 0x00}, 2: _filled(0x00, 0xB3, 0xFF)},
    settings={
        "deghost": [((2, 5), "02 25"), (True, "02 55")],
        "logic_level": [(2.4, "00 39")],
        "pwm_frequency": [(3600, "36 03"), (1800, "36 07"), (900, "36 0b")],
    },
    currents=None,
    locks_pages=True,
    has_rows=True,
    methods={"scaling"},
)
CHIPS["3743A"] = _eighteen_column_chip(
    rows=11, config=0x01, currents=[({}, 10000, 181, 34.3 * FULL * FULL / 11.377 * 181 / 256)]
)
CHIPS["3745"] = _eighteen_column_chip(
    rows=8,
    config=0x31,
    currents=[
        ({}, 10000, 181, 34.3 * FULL * FULL / 8.2 * 181 / 256),
        ({"rows": 4}, 10000, 181, 34.3 * FULL * FULL / 4.1 * 181 / 256),
        ({"rows": 1}, 10000, 255, 34.3 * FULL**3),
    ],
)
CHIPS["3746A"] = Row(
    address=0x60,
    pwm=_grid(0, _ROWS_OF_18[:4], range(18)),
    function_page=1,
    start_up={1: {0x50: 0x01, 0x51: 0x80, 0x52: 0x33, **_filled(0x01, 0x48, 0xFF)}},
    settings={
        "deghost": [((2, 5), "52 25")],
        "phase_shift": [(True, "52 b3")],
        "rolloff_temperature": [(90, "5f 0c")],
        "rolloff_current": [(0.55, "5f 02")],
        "spread_spectrum": [(15, "60 14")],
        "spread_period": [(820e-6, "60 02")],
    },
    currents=[({}, 10000, 181, 34.3 * FULL * FULL / 4 * 181 / 256)],
    locks_pages=True,
    has_rows=True,
    methods={"scaling"},
)


def chips_with(condition):
    """Return the name of each chip whose row meets a condition."""
    return [name for name, row in CHIPS.items() if condition(row)]


GAMMA_32 = """0 1 2 4 6 10 13 18  22 28 33 39 46 53 61 69  78 86 96 106 116 126 138 149
    161 173 186 199 212 226 240 255"""
GAMMA_64 = """0 1 2 3 4 5 6 7  8 10 12 14 16 18 20 22  24 26 29 32 35 38 41 44
    47 50 53 57 61 65 69 73  77 81 85 89 94 99 104 109  114 119 124 129 134 140 146 152
    158 164 170 176 182 188 195 202  209 216 223 230 237 244 251 255"""

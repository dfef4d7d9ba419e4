"""Each setting's bytes, from the datasheets' tables."""

import pytest

from circuitpython_is31fl import gamma
from circuitpython_is31fl.panel import Panel

import datasheet
from bench import (
    ALL_CHIPS,
    drawn,
    lit,
    pattern,
    positions,
    rig,
    state,
    writes,
)

FIELDS = [
    (name, row.function_page, setting, *case)
    for name, row in datasheet.CHIPS.items()
    for setting, cases in row.settings.items()
    for case in cases
]


@pytest.mark.parametrize("name, page, setting, value, expected", FIELDS)
def test_bytes_and_read_back_and_restore(name, page, setting, value, expected):
    chip, model = rig(name)
    setattr(chip, setting, value)
    sent = expected.split(",")
    assert writes(model) == [(page or 0, data) for data in sent]
    assert getattr(chip, setting) == value
    model.lose_power()
    chip.restore()
    for register, byte in map(bytes.fromhex, sent):
        assert model.register(page, register) == byte


def test_settings_that_share_a_register_leave_each_other_alone():
    chip, model = rig("3737B")
    chip.sync, chip.pwm_frequency, chip.enabled = "follower", 1050, False
    assert model.register(3, 0x00) == 0xA0

    chip, model = rig("3745")
    chip.logic_level, chip.rows, chip.phase_shift, chip.deghost = 2.4, 4, True, (1, 2)
    chip.sync, chip.spread_period, chip.spread_spectrum = "leader", 0.00082, 15
    chip.rolloff_current, chip.rolloff_temperature = 0.3, 120
    assert [model.register(2, at) for at in (0x00, 0x02, 0x24, 0x25)] == [0x79, 0x92, 0x07, 0xD6]
    assert model.spread_spectrum == (15, 820e-6) and model.phase_shift
    chip.spread_spectrum = 0
    assert model.register(2, 0x25) == 0xC2

    chip, model = rig("3717", rows=9)
    chip.pwm_frequency, chip.phase_shift, chip.deghost, chip.rows = 256000, False, (1, 2), 2
    assert [model.register(None, at) for at in (0xA0, 0xA2, 0xA4)] == [0x79, 0x09, 0x29]


@pytest.mark.parametrize(
    "name, setting, value, allowed",
    [
        ("3737B", "pwm_frequency", 8000, "8400, 4200, 26700, 2100, 1050"),
        ("3717", "pwm_frequency", None, "256000, 32000"),
        ("3737", "sync", "master", "None, 'leader', 'follower'"),
        ("3737", "deghost", (8, 0), "0 to 7"),
        ("3737", "deghost", 3, "True, False"),
        ("3717", "deghost", (7, 7), "destroy"),
        ("3717", "deghost", [7, 7], "destroy"),
        ("3731", "deghost", (1, 1), "False, True"),
        ("3717", "global_current", 128, "0 to 127"),
        ("3737", "brightness", 1.01, "0 to 1.0"),
        ("3737", "brightness", float("nan"), "0 to 1.0"),
        ("3729", "pwm_frequency", 500, "more than 4 rows"),
        ("3729", "global_current", 65, "0 to 64"),
        ("3730", "rows", 4, "5 to 8"),
        ("3745", "rows", 9, "1 to 8"),
        ("3745", "logic_level", 3.3, "1.4, 2.4"),
        ("3745", "spread_spectrum", 10, "0, 5, 15, 24, 34"),
    ],
)
def test_a_bad_value_says_what_is_allowed_and_changes_nothing(name, setting, value, allowed):
    chip, model = rig(name)
    before = getattr(chip, setting), state(model)
    with pytest.raises(ValueError, match=allowed):
        setattr(chip, setting, value)
    assert model.log == []
    chip.restore()
    assert (getattr(chip, setting), state(model)) == before


OPTIONAL_SETTINGS = """
    deghost logic_level phase_shift pwm_frequency rolloff_current rolloff_temperature rows
    spread_period spread_spectrum sync
""".split()


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_a_setting_that_the_chip_lacks_names_the_chip(name):
    (chip, _), row = rig(name), datasheet.CHIPS[name]
    for setting in OPTIONAL_SETTINGS:
        has = row.has_rows if setting == "rows" else setting in row.settings
        assert hasattr(chip, setting) == has
        if not has:
            with pytest.raises(AttributeError, match=f"IS31FL{name} has no {setting}"):
                setattr(chip, setting, 1)
    optional_methods = "scaling", "led_enabled", "leave_test_mode"
    assert {method for method in optional_methods if hasattr(chip, method)} == row.methods


@pytest.mark.parametrize("name, most", [("3737", 255), ("3717", 127), ("3731", 255)])
def test_brightness_is_the_global_current_and_never_rounds_to_off(name, most):
    chip, model = rig(name, auto_write=True)
    chip.pixel(0, 0, 1)
    for brightness, steps in (1, most), (0.0, 0), (1e-6, 1):
        chip.brightness = brightness
        assert (chip.global_current, chip.brightness) == (steps, steps / most)
        assert bool(lit(model)) == bool(steps)


def test_the_3731_dims_the_frame_on_show_and_reads_back_undimmed():
    chip, model = rig("3731")
    chip.fill(200)
    chip.show()
    chip.pixel(0, 0, 100)
    chip.brightness = 0.25
    assert (model.pwm(0, 0), chip[1, 0]) == (50, 200)
    chip.show()
    assert (model.pwm(0, 0), model.pwm(1, 0)) == (25, 50)


@pytest.mark.parametrize(
    "name, page, register, count, config, size",
    [
        ("3745", 2, 0x00, 7, 0x41, (18, 7)),
        ("3745", 2, 0x00, 1, 0xA1, (18, 1)),
        ("3743A", 2, 0x00, 4, 0x71, (18, 4)),
        ("3741", 4, 0x00, 8, 0x11, (39, 8)),
        ("3741", 4, 0x00, 1, 0x81, (39, 1)),
        ("3729", None, 0xA0, 9, 0x01, (15, 9)),
        ("3729", None, 0xA0, 1, 0x81, (15, 1)),
        ("3742A", 4, 0x00, 5, 0x41, (30, 5)),
        ("3746A", 1, 0x50, 2, 0x21, (18, 2)),
        ("3717", None, 0xA0, 9, 0x01, (7, 9)),
        ("3717", None, 0xA0, 1, 0x81, (8, 1)),
    ],
)
def test_rows(name, page, register, count, config, size):
    chip, model = rig(name, rows=count)
    assert (model.register(page, register), chip.width, chip.height) == (config, *size)

    chip, model = rig(name, auto_write=True)
    chip.image(pattern(chip))
    picture, usual = drawn(chip), chip.rows
    chip.rows = count
    assert (model.register(page, register), chip.width, chip.height) == (config, *size)
    chip.rows = usual
    kept = {(x, y): value for (x, y), value in picture.items() if x < size[0] and y < size[1]}
    assert drawn(chip) == kept and lit(model) == set(kept)


@pytest.mark.parametrize(
    "name, led, register, byte",
    [
        ("3733", (9, 2), 0x05, 0xFD),
        ("3736", (5, 1), 0x03, 0x51),
        ("3737", (6, 11), 0x17, 0x3E),
        ("3731", (15, 8), 0x11, 0x7F),
    ],
)
def test_led_enabled(name, led, register, byte):
    chip, model = rig(name, auto_write=True)
    chip.fill(255)
    chip.led_enabled(*led, False)
    chip.led_enabled(-1, 0, False)
    assert model.register(0, register) == byte
    assert [chip.led_enabled(*at) for at in (led, (0, 0), (99, 0))] == [False, True, None]
    model.lose_power()
    chip.restore()
    assert lit(model) == set(positions(chip)) - {led}
    chip.led_enabled(*led, True)
    assert led in lit(model)


@pytest.mark.parametrize(
    "name, led, expected",
    [
        ("3745", (17, 7), (1, "90 40")),
        ("3743A", (17, 10), (1, "c6 40")),
        ("3729", (15, 7), (0, "9f 40")),
        ("3742A", (29, 5), (2, "b3 40")),
        ("3746A", (17, 3), (1, "48 40")),
        ("3741", (29, 5), (2, "b3 40")),
        ("3741", (38, 8), (3, "aa 40")),
    ],
)
def test_scaling(name, led, expected):
    chip, model = rig(name, brightness=1, auto_write=True)
    assert chip.scaling(*led) == 255 and chip.scaling(-1, 0) is None
    chip.scaling(*led, 0x40)
    assert writes(model) == [expected]
    with pytest.raises(ValueError, match="0 to 255"):
        chip.scaling(*led, 256)
    chip.fill(255)
    model.lose_power()
    chip.restore()
    assert (chip.scaling(*led), model.light(*led), model.light(0, 0)) == (0x40, 0x40 / 255, 1)


def test_fill_scaling():
    chip, model = rig("3745")
    chip.fill_scaling((0xFF, 0xC0, 0x80))
    assert writes(model) == [(1, "01" + " ff c0 80" * 48)]
    chip.fill_scaling(7)
    assert writes(model) == [(1, "01" + " 07" * 144)]
    for bad in (), (1, 2, 3, 4), (1, 2, 256):
        with pytest.raises(ValueError):
            chip.fill_scaling(bad)
    assert chip.scaling(0, 0) == 7

    chip, model = rig("3741")
    chip.fill_scaling(pattern(chip))
    assert bytes(model.scaling(*led) for led in positions(model)) == pattern(chip)


def test_the_3729_scales_by_cs_line_and_scans_fast_enough():
    chip, model = rig("3729", rows=4)
    chip.fill_scaling((0xFF, 0xC0, 0x80))
    assert writes(model) == [(0, "90" + " ff c0 80" * 5 + " ff")]
    chip.scaling(1, 3, 9)
    assert chip.scaling(1, 0) == 9
    with pytest.raises(ValueError, match="whole CS lines"):
        chip.fill_scaling(pattern(chip))
    chip.pwm_frequency = 500
    with pytest.raises(ValueError, match="more than 4 rows"):
        chip.rows = 5
    chip.rows, chip.pwm_frequency = 2, 250
    assert model.register(None, 0xB2) == 6 and model.hazards == []


def test_thermal_roll_off_dims_a_hot_chip():
    chip, model = rig("3745", brightness=1, auto_write=True)
    chip.fill(255)
    chip.rolloff_temperature, chip.rolloff_current = 100, 0.55
    assert model.light(0, 0) == 1
    model.temperature = 105
    assert model.light(0, 0) == 0.55


def test_the_high_logic_level_shuts_out_a_low_voltage_bus():
    chip, model = rig("3745")
    model.bus_volts = 1.8
    chip.logic_level = 2.4
    with pytest.raises(OSError):
        chip.brightness = 1


@pytest.mark.parametrize("name, key", [("3737", "01"), ("3737B", "f7")])
def test_only_leave_test_mode_touches_the_test_registers(name, key):
    chip, model = rig(name, auto_write=True)
    chip.reset()
    chip.fill(255)
    model.enter_test_mode()
    chip.restore()
    assert len(lit(model)) == 12
    assert not [data for _, data in writes(model) if data.startswith("e")]
    chip.leave_test_mode()
    assert writes(model) == [
        (3, data) for data in (f"e0 {key}", "e1 00", "e2 00", "e3 00", "e0 00")
    ]
    assert not model.in_test_mode and len(lit(model)) == 144


def test_gamma_tables():
    assert gamma.GAMMA_32 == bytes(map(int, datasheet.GAMMA_32.split()))
    assert gamma.GAMMA_64 == bytes(map(int, datasheet.GAMMA_64.split()))


@pytest.mark.parametrize("wrapped", [False, True])
def test_enable_is_adafruits_name_for_enabled(wrapped):
    chip, model = rig("3741")
    display = Panel.tiled([[chip]]) if wrapped else chip
    for value in False, True:
        display.enable = value
        assert display.enable is display.enabled is model.running is value

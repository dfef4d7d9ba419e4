"""The models on their own, driven by literal bytes: a lax model would pass any driver."""

import pytest

from is31fl_simulator.hardware import I2C, MachineI2C
from is31fl_simulator.models import ProtocolError

import datasheet
from bench import CHIPS, ROOT, lit, model_of, positions


def play(name, script, model=None):
    """Make transfers: ``p3`` selects page 3, ``1122`` writes, ``11?2`` reads two bytes."""
    model = model or model_of(name)
    for word in script.split():
        if word[0] == "p":
            if datasheet.CHIPS[name].locks_pages:
                model.write(b"\xfe\xc5")
            model.write(bytes((0xFD, int(word[1:]))))
        else:
            data, _, count = word.partition("?")
            model.write(bytes.fromhex(data))
            if count:
                model.last_read = model.read(int(count)).hex()
    return model


@pytest.mark.parametrize(
    "name, script, problem",
    [
        ("3733", "fd01", "locked"),
        ("3745", "p1 fd00", "locked"),
        ("3733", "p4", "no page 4"),
        ("3731", "p8", "no page 8"),
        ("3733", "p3 00?1", "write-only"),
        ("3737", "p1 00?1", "write-only"),
        ("3737", "f0?1", "write-only"),
        ("3717", "b0?1", "write-only"),
        ("3737", "1800", "read-only"),
        ("3731", "p11 0700", "read-only"),
        ("3733", "p1 bf0000", "runs past BFh"),
        ("3737", "p3 100000", "runs past 10h"),
        ("3737", "47?2", "runs past 47h"),
        ("3733", "fec5 fd01c5", "runs past FDh"),
        ("3745", "900000", "runs past 90h"),
        ("3741", "b30000", "runs past B3h"),
        ("3745", "0000", "no register 00h"),
        ("3717", "0100", "no register 01h"),
        ("3733", "p3 e001", "no register E0h"),
        ("3737", "p1 0601", "for no LED"),
        ("3737B", "00ff", "for no LED"),
        ("3737", "p3 0011", "reserved"),
        ("3737B", "p3 e001 e100", "test key"),
        ("3737", "p3 e001 e201", "permanent"),
        ("3737", "p3 0212 0e00", "unavailable"),
        ("3737B", "p3 0013 0e00", "T4"),
        ("3737", "p3 0102 0005", "GCC at 01h"),
        ("3737", "p3 0101 0004", "running"),
        ("3737", "p3 0101 0005 p0 18?1", "two scans"),
        ("3743A", "p2 0101 0003", "pulls 30h"),
        ("3745", "p2 00b1", "SWS"),
        ("3717", "a4ff", "break the LEDs"),
        ("3717", "a019", "256 kHz"),
        ("3717", "a011 a10f b021", "A4h at 00h"),
        ("3729", "8f0000", "runs past 8Fh"),
        ("3729", "a101 a013", "B0h at 00h"),
        ("3730", "0d0f", "reserved"),
        ("3730", "0010", "reserved"),
        ("3730", "190000", "runs past 19h"),
        ("3742A", "p1", "no page 1"),
        ("3742A", "p4 0101 0033", "not known"),
        ("3746A", "p1 e001", "no register E0h"),
        ("3746A", "p1 5041", "SWS"),
        ("3731", "p11 0a01 p0 24?1", "software shutdown"),
    ],
)
def test_what_the_datasheets_forbid_is_an_error(name, script, problem):
    with pytest.raises(ProtocolError, match=problem):
        play(name, script)


@pytest.mark.parametrize("name", CHIPS)
def test_each_leds_register_is_the_datasheets(name):
    model = model_of(name)
    assert not model.running
    for x, y in positions(model):
        page, register = datasheet.CHIPS[name].pwm[y][x]
        value = (x + 40 * y) % 255 + 1
        play(name, f"{'' if page is None else f'p{page}'} {register:02x}{value:02x}", model)
    assert all(model.pwm(x, y) == (x + 40 * y) % 255 + 1 for x, y in positions(model))


@pytest.mark.parametrize(
    "name, script, expected",
    [
        ("3717", "a0?3", "100001"),
        ("3717", "a17f efae a1?1", "00"),
        ("3745", "fc?1", "40"),
        ("3745", "p2 00?3", "000033"),
        ("3745", "01aabb 01?2", "aabb"),
        ("3745", "01aa p2 2fae p0 01?1", "00"),
        ("3741", "p4 00?3", "000055"),
        ("3733", "fec5 fe?1", "c5"),
        ("3733", "p1 fe?1", "00"),
    ],
)
def test_power_on_values_auto_increment_and_reset(name, script, expected):
    assert play(name, script).last_read == expected


def test_light_needs_pwm_a_switch_current_and_both_shutdowns_off():
    steps = ["p1 00ff", "p0 0001", "p3 01ff", "p3 0001"]
    for missing in steps:
        assert not lit(play("3733", " ".join(step for step in steps if step != missing)))
    model = play("3733", " ".join(steps))
    assert model.light(0, 0) == 1
    model.sdb = False
    assert not lit(model)
    model.sdb = True
    assert not lit(play("3733", "11?1", model))


def test_the_3745_is_dimmer_while_it_scans_rows_that_it_lacks():
    assert play("3745", "01ff p1 01ff p2 0001ff").light(0, 0) == pytest.approx(8 / 11)


def test_breathing_latched_too_early_begins_in_the_wrong_phase():
    setup = "p0 0001 p2 0001 p3 01ff 0202001000 "
    assert play("3733", setup + "0001 0003 0e00").light(0, 0) == 1
    assert play("3733", setup + "0e00 0003").light(0, 0) == 0


def test_a_nack_keeps_the_bytes_before_it():
    model = model_of("3717")
    model.cut_after(4)
    with pytest.raises(OSError):
        model.write(b"\x10\x01\x02\x03")
    assert [model.pwm(x, 0) for x in range(3)] == [1, 2, 0]
    assert (model.byte_count, model.transfer_count) == (4, 1)


def test_the_3731_powers_up_with_noise_and_is_deaf_with_sdb_low():
    model = play("3731", "p11 0a01")
    assert len(lit(model)) > 30
    model.sdb = False
    with pytest.raises(OSError):
        model.write(b"")


def test_a_scan_leaves_out_a_chip_that_is_deaf():
    deaf, hearing = model_of("3731"), model_of("3733")
    buses = I2C(deaf, hearing), MachineI2C(deaf, hearing)
    assert [bus.scan() for bus in buses] == [[0x50, 0x74]] * 2
    deaf.sdb = hearing.sdb = False
    assert [bus.scan() for bus in buses] == [[0x50]] * 2
    assert buses[0].probe(0x50) and not buses[0].probe(0x74)


def test_a_reset_keeps_the_page_unless_the_model_is_told_otherwise():
    script = "p3 11?1 0001ff p0 0001 p1 00ff"  # It starts the chip with no new page select.
    assert lit(play("3733", script)) == {(0, 0)}
    forgetful = model_of("3733")
    forgetful.reset_keeps_page = False
    assert not lit(play("3733", script, forgetful))


def test_a_lenient_3737_reports_bits_for_no_led_and_keeps_the_others():
    model = model_of("3737")
    model.forgiven = []
    play("3737", "p0 00ffff p1 00ff 0dff p3 0001ff", model)
    assert (model.register(0, 0), model.register(0, 1)) == (0x3F, 0x3F)
    assert lit(model) == {(0, 0), (11, 0)}
    assert "FFh in register 00h is for no LED" in model.forgiven[0]


def test_the_models_import_nothing_from_the_drivers():
    sources = list((ROOT / "is31fl_simulator" / "models").glob("*.py"))
    assert sources and not any("circuitpython_is31fl" in path.read_text() for path in sources)

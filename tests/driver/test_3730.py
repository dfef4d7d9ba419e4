"""The IS31FL3730, whose LEDs are bits behind a latch. The common tests cover the rest."""

import pytest

from circuitpython_is31fl import health
from circuitpython_is31fl.power import Power
from is31fl_simulator.hardware import I2C, MachineI2C

from bench import cost, drawn, driver_class, lit, model_of, positions, rig, writes


@pytest.mark.parametrize("matrices, mode", [(1, 0x00), (2, 0x18)])
@pytest.mark.parametrize("rows, columns, shape", [(8, 8, 0), (7, 9, 1), (6, 10, 2), (5, 11, 3)])
def test_every_led_alone(rows, columns, shape, matrices, mode):
    chip, model = rig("3730", rows=rows, matrices=matrices, auto_write=True)
    assert (chip.width, chip.height) == (columns * matrices, rows)
    assert model.register(None, 0x00) == mode | shape
    for x, y in positions(chip):
        chip[x, y] = 1 + x
        register = 0x01 + x if x < columns else 0x0E + x - columns
        assert model.register(None, register) == 1 << y
        assert lit(model) == {(x, y)} and chip[x, y] == 1 + x
        chip[x, y] = 0


def test_both_matrices_change_at_one_latch():
    chip, model = rig("3730", matrices=2)
    seen = set()
    model.on_write = lambda: seen.add(len(lit(model)))
    chip[0, 0] = chip[15, 7] = 255
    chip.show()
    assert seen == {0, 2} and writes(model) == [(0, "15 80"), (0, "01 01" + " 00" * 11)]
    chip[0, 0] = 7
    assert cost(model, chip.show) == (0, 0)


@pytest.mark.parametrize("milliamps, code", [(5, 8), (35, 14), (40, 0), (75, 7)])
@pytest.mark.parametrize("reset", [False, True])
def test_the_current_is_set_before_any_picture(milliamps, code, reset):
    model, seen = model_of("3730"), set()
    model.on_write = lambda: lit(model) and seen.add(model.register(None, 0x0D))
    chip = driver_class("3730")(I2C(model), row_current=milliamps, reset=reset)
    chip.fill(1)
    chip.show()
    model.lose_power()
    assert health.check(chip)  # No register can tell, so the check writes everything.
    assert seen == {code} and len(lit(model)) == 64 and chip.row_current == milliamps


def test_a_chip_that_is_shut_down_stays_dark_while_it_is_restored():
    chip, model = rig("3730", auto_write=True)
    chip.fill(1)
    chip.enabled = False
    model.lose_power()
    seen = set()
    model.on_write = lambda: seen.add(len(lit(model)))
    chip.restore()
    assert seen == {0}


def test_a_change_of_shape_and_reset():
    chip, model = rig("3730", auto_write=True)
    chip[7, 4] = chip[7, 7] = 9
    chip.rows = 5
    assert chip.width == 11 and set(drawn(chip)) == lit(model) == {(7, 4)}
    chip.reset()
    assert (chip.width, model.width, lit(model)) == (8, 8, set())


def test_audio():
    chip, model = rig("3730", row_current=5)
    chip.follow_audio(-6)
    chip.follow_audio(None)
    assert [data for _, data in writes(model)] == ["0d 78", "00 04", "0d 08", "00 00"]


def test_a_power_limit_needs_no_resistor():
    chip, model = rig("3730", brightness=1, auto_write=True)
    Power(chip, limit=50)
    chip.fill(1)
    assert 48 < model.milliamps(1) <= 50


@pytest.mark.parametrize("bad", [{"row_current": 12}, {"matrices": 3}, {"rows": 9}])
def test_bad_arguments(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        rig("3730", **bad)


@pytest.mark.parametrize("kind", [I2C, MachineI2C])
def test_it_is_found_by_a_host_that_has_no_empty_write(kind):
    class BeagleBone(kind):
        def writeto(self, address, data, start=0, end=None):
            if not data[start:end]:
                raise OSError(95, "Operation not supported")
            return super().writeto(address, data[start:end])

    model = model_of("3730")
    driver_class("3730")(BeagleBone(model), auto_write=True).fill(1)
    assert len(lit(model)) == 64
    with pytest.raises(ValueError, match="No IS31FL3730 answers at 0x61"):
        driver_class("3730")(BeagleBone(model), 0x61)


@pytest.mark.parametrize("row_current", [5, 75])
def test_audio_gives_40_milliamperes_whatever_the_row_current(row_current):
    chip, model = rig("3730", brightness=1, auto_write=True, row_current=row_current)
    power, model.audio = Power(chip), 1.0
    chip.follow_audio(0)
    chip[0, 0] = 1
    assert power.milliamps == pytest.approx(40 / 8 * 32 / 33) == model.milliamps(1)
    power.limit = 50
    chip.fill(1)
    assert 47 < model.milliamps(1) <= 50

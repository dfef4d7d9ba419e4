"""Auto breath."""

import pytest

from circuitpython_is31fl import health
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.sync import synchronize
from is31fl_simulator.hardware import DigitalInOut

from bench import BREATHING, breathing_rig, cost, driver_class, left_running, lit, rig, writes


@pytest.mark.parametrize("name", BREATHING)
def test_start_follows_figure_16(name):
    chip, model = rig(name)
    breath = Breath(chip)
    breath.configure(2, rise=0.42, hold=26.88, fall=26.88, off=107.52, loops=612, begin="fall")
    breath.configure(3, rise=0.21, hold=0, fall=1.68, off=0, loops=4095, begin="off", end_lit=True)
    breath.start()
    assert writes(model)[-4:] == [
        (3, "02 00 02 00 00 30 f4 22 64 00 60 7f ff"),
        (3, "00 01"),
        (3, "00 03"),
        (3, "0e 00"),
    ]


@pytest.mark.parametrize(
    "name, expected", [("3733", "47 02"), ("3736", "4e 02"), ("3737", "49 02")]
)
def test_assignment(name, expected):
    chip, model = rig(name)
    breath = Breath(chip)
    breath.pixel(7, 4, 2)
    breath.pixel(-1, 4, 2)
    assert writes(model) == [(2, expected)]
    assert [breath.pixel(*led) for led in ((7, 4), (0, 0), (0, 12))] == [2, 0, None]


def test_fill_leaves_the_gaps_empty():
    chip, model = rig("3737")
    Breath(chip).fill(3)
    assert writes(model) == [(2, ("00" + (" 03" * 6 + " 00 00") * 24)[:-6])]


@pytest.mark.parametrize(
    "frequency, expected",
    [
        (8400, (0.84, 0, 1.68, 6.72)),
        (4200, (0.84, 0, 1.68, 6.72)),
        (26700, (1.12, 0, 2.24, 4.48)),
        (2100, (0.84, 0, 1.68, 6.72)),
        (1050, (1.68, 0, 1.68, 6.72)),
    ],
)
def test_times_snap_at_the_present_frequency(frequency, expected, clock):
    chip, model = rig("3737B", brightness=1)
    chip.pwm_frequency = frequency
    breath = Breath(chip)
    assert breath.configure(1, rise=1, hold=0.01, fall=2, off=6) == pytest.approx(expected)
    assert breath.times(1) == pytest.approx(expected)
    breath.fill(1)
    breath.start()
    clock.advance(expected[0])
    assert model.light(0, 0) == 1


@pytest.mark.parametrize(
    "bad, message",
    [
        ({"profile": 0}, "1 to 3"),
        ({"profile": 4}, "1 to 3"),
        ({"rise": 0}, "rise must be from 0.21 to 26.88 seconds"),
        ({"fall": 100}, "fall must be from 0.21 to 26.88"),
        ({"hold": -1}, "hold must be from 0 to 26.88"),
        ({"off": 500}, "off must be from 0 to 107.52"),
        ({"off": float("nan")}, "off"),
        ({"loops": 4096}, "0 to 4095"),
        ({"begin": "T1"}, "'rise', 'hold', 'fall', 'off'"),
    ],
)
def test_a_bad_profile_changes_nothing(bad, message):
    _, model, breath = breathing_rig()
    before = breath.times(1)
    model.log.clear()
    with pytest.raises(ValueError, match=message):
        breath.configure(**{"profile": 1, "rise": 6, **bad})
    assert breath.times(1) == before and model.log == []


def test_no_off_time_and_26700_hz_never_meet():
    chip, model, breath = breathing_rig("3737B", off=0)
    with pytest.raises(ValueError, match="off time"):
        chip.pwm_frequency = 26700
    assert chip.pwm_frequency == model.pwm_frequency == 8400
    breath.configure(1, off=0.21)
    chip.pwm_frequency = 26700
    with pytest.raises(ValueError, match="off at 26700 Hz must be from 0.07"):
        breath.configure(1, off=0)


def test_the_led_breathes_and_stop_hands_it_back(clock):
    chip, model, breath = breathing_rig()
    chip.fill(51)
    chip.show()
    start, seen = clock.now, []
    for moment in 0, 0.42, 1.0, 1.68, 2.2, 2.31 + 1.0:
        clock.now = start + moment
        seen.append(model.light(3, 4))
    assert seen == pytest.approx([0, 0.25, 1, 0.25, 0, 1], abs=0.01)
    assert model.light(0, 0) == 0.2 and breath.running and not breath.finished(1)
    breath.stop()
    assert model.light(3, 4) == 0.2 and not breath.running


@pytest.mark.parametrize(
    "profile, first, duration, last",
    [
        ({}, 0, 2.31 + 2.1, 0),
        ({"begin": "hold"}, 1, 2.31 + 1.26, 0),
        ({"begin": "fall"}, 1, 2.31 + 0.84, 0),
        ({"begin": "off"}, 0, 2 * 2.31, 0),
        ({"end_lit": True}, 0, 2 * 2.31 + 0.84, 1),
    ],
)
def test_two_loops(profile, first, duration, last, clock):
    _, model, breath = breathing_rig(loops=2, **profile)
    assert model.light(3, 4) == first
    clock.advance(duration - 0.01)
    assert not breath.finished(1)
    clock.advance(0.02)
    assert model.interrupt and breath.finished(1) and breath.finished(1)
    clock.advance(1.3)
    assert model.light(3, 4) == last and not breath.finished(2)


def test_start_forgets_a_finish_that_nobody_read(clock):
    _, _, breath = breathing_rig(loops=1)
    clock.advance(5)
    breath.start()
    assert not breath.finished(1)


def test_breathing_comes_back_after_a_cut_at_any_byte():
    chip, model, breath = breathing_rig(begin="hold")
    for count in range(cost(model, breath.start)[0]):
        model.cut_after(count, lose_power=True)
        with pytest.raises(OSError):
            breath.start()
        chip.show()
        assert lit(model) == {(3, 4)}, count


def test_reset_ends_breathing_and_the_object_still_works():
    chip, model, breath = breathing_rig(begin="hold")
    chip.reset()
    assert not breath.running and breath.pixel(3, 4) == 0 and not lit(model)
    breath.configure(1, begin="hold")
    breath.pixel(0, 0, 1)
    breath.start()
    assert lit(model) == {(0, 0)}


@pytest.mark.parametrize(
    "feature, name", [(Breath, "3745"), (Breath, "3741"), (Interrupts, "3717")]
)
def test_a_chip_without_it_is_named(feature, name):
    with pytest.raises(TypeError, match=f"IS31FL{name} has no"):
        feature(rig(name)[0])


def lose_power_and(action):
    return lambda chip, model: (model.lose_power(), action(chip))


def wake(chip, model):
    chip.hardware_shutdown = True
    chip.hardware_shutdown = False


@pytest.mark.parametrize(
    "rewrite", [wake, lose_power_and(health.check), lose_power_and(lambda chip: chip.restore())]
)
def test_a_blank_chip_gets_its_off_times_before_it_breathes_at_26700_hz(rewrite):
    chip, model = rig("3737B", shutdown_pin=DigitalInOut())
    chip.pwm_frequency = 26700
    breath, off_times = Breath(chip), set()
    breath.configure(1), breath.fill(1), breath.start()

    def watch():
        if model.register(3, 0x00) & 0x3A == 0x12:  # B_EN, and the code of 26.7 kHz
            off_times.update(model.register(3, t4) & 0x1E for t4 in (0x03, 0x07, 0x0B))

    model.on_write = watch
    rewrite(chip, model)
    assert off_times and 0 not in off_times and model.animating


@pytest.mark.parametrize("assign", [lambda breath: breath.fill(1), lambda b: b.pixel(0, 0, 1)])
def test_three_chips_start_within_seven_milliseconds_at_100_khz(assign):
    rigs = [rig("3736") for _ in range(3)]
    synchronize(*(chip for chip, _ in rigs))
    breaths = [Breath(chip) for chip, _ in rigs]
    for breath in breaths:
        breath.configure(1, loops=3), assign(breath)
    counts = [cost(model, breath.start) for breath, (_, model) in zip(breaths, rigs)]
    assert sum(9 * count + 2 * transfers for count, transfers in counts[1:]) / 100 <= 7
    assert all(model.animating for _, model in rigs)


def test_a_start_uses_our_assignments_whatever_the_chip_held(clock):
    earlier = left_running("3737")  # Each of its LEDs is breathing.
    unreset = driver_class("3737")(earlier.bus, reset=False)
    unreset.show()
    for chip, model in (unreset, earlier), rig("3737"):
        breath = Breath(chip)
        breath.configure(1, begin="hold", hold=26), breath.pixel(3, 4, 1)
        if chip is not unreset:
            model.lose_power(), chip.restore()
        breath.start()
        assert lit(model) == {(3, 4)}

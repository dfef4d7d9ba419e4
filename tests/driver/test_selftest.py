"""The self test, which must say what is really lit."""

import re
from types import SimpleNamespace

import pytest

from circuitpython_is31fl import selftest
from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.panel import Panel, RGBPanel
from is31fl_simulator.hardware import I2C, DigitalInOut

from bench import ALL_CHIPS, CLOCK, lit, model_of, pattern, positions, rig, state


@pytest.fixture
def watch(monkeypatch, capsys):
    """Run the test. Return its result, its lines with what was lit at each, and its report."""

    def watch(display, *models, **options):
        seen = {}

        def sleep(seconds):
            if line := capsys.readouterr().out.strip():
                leds = {(model.address, *led) for model in models for led in lit(model)}
                seen[line.splitlines()[-1].strip()] = leds

        monkeypatch.setattr(selftest, "time", SimpleNamespace(sleep=sleep, monotonic=CLOCK))
        return selftest.run(display, **options), seen, capsys.readouterr().out

    return watch


def named_by_their_lines(seen):
    """Check that each line that names SW and CS was printed while just that LED was lit."""
    lines = {line: re.search(r"SW(\d+) CS(\d+)(?: at (0x..))?$", line) for line in seen}
    for line, match in lines.items():
        if match:
            ((address, x, y),) = seen[line]
            assert (x + 1, y + 1) == (int(match[2]), int(match[1]))
            assert match[3] in (None, hex(address))
    return [line for line, match in lines.items() if match]


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_a_chip_lights_each_led_alone_and_is_left_as_it_was(name, watch):
    chip, model = rig(name, auto_write=True, brightness=0.8)
    chip.image(pattern(chip))
    before = state(model)
    passed, seen, _ = watch(chip, model)
    count = len(chip.buffer)
    assert passed and len(seen["Watch: every LED lit."]) == count
    alone = [leds for line, leds in seen.items() if f"/{count} pixel" in line]
    assert {len(leds) for leds in alone} == {1} and len(set().union(*alone)) == count
    assert state(model) == before and chip.auto_write and chip.buffer == pattern(chip)


def test_the_colours_come_first_and_the_pins_are_the_boards(watch):
    model = model_of("3741")
    display = Adafruit13x9(I2C(model))
    _, seen, _ = watch(display, model)
    assert list(seen)[:3] == [f"Watch: every LED {color}." for color in ("red", "green", "blue")]
    lines = named_by_their_lines(seen)
    assert len(lines) == 351
    for color in "red", "green", "blue":
        alone = [seen[line] for line in lines if f", {color}:" in line]
        assert seen[f"Watch: every LED {color}."] == set().union(*alone)


def test_the_glasses_rings_are_tested_too(watch):
    model = model_of("3741")
    _, seen, _ = watch(EyeLights(I2C(model)), model)
    assert sum("left_ring pixel" in line for line in named_by_their_lines(seen)) == 72
    assert len(seen["Watch: every LED red."]) == 86 + 2 * 24 - 18


def test_a_badge_has_positions_missing_colours_and_a_fault(watch):
    (left, first), (right, second) = rig("3737"), rig("3745")
    badge = RGBPanel.placed(
        [(0, 1.5, [(left, 0, 0), (right, 4, 1), None]), (0, 1.5, [None, (left, 1, 0), None])]
    )
    first.open_leds.add((5, 5))  # The badge has no LED there.
    second.shorted_leds.add((4, 1))
    passed, seen, report = watch(badge, first, second)
    assert not passed and "Watch: every LED blue." not in seen
    assert seen["3/3 pixel (1, 0), position (0, 1.5): SW1 CS2 at 0x50"] == {(0x50, 1, 0)}
    assert report.endswith(
        "  warning: pixels 0 and 1 are both at (0, 1.5)\n"
        "  IS31FL3737 at 0x50: no faults\n"
        "  IS31FL3745 at 0x20: 1 fault\n"
        "    short: pixel (0, 0), position (0, 1.5), green: SW2 CS5 at 0x20\n"
    )


@pytest.mark.parametrize("own, given, used", [(1, None, 64), (0.1, None, 26), (0.1, 1, 255)])
def test_the_brightness_is_a_quarter_at_most_unless_it_is_given(own, given, used, watch):
    chip, model = rig("3731", brightness=own)
    levels = []
    model.on_write = lambda: levels.append(model.pwm(0, 0))
    watch(Panel(1, 1, [[(chip, 0, 0)]]), model, brightness=given)
    assert max(levels) == used


@pytest.mark.parametrize("name, value", [("enabled", False), ("hardware_shutdown", True)])
def test_a_chip_that_is_shut_down_runs_just_for_the_test(name, value, watch):
    pin = DigitalInOut()
    chip, model = rig("3737", shutdown_pin=pin, brightness=0)
    pin.wire_to_sdb(model)
    setattr(chip, name, value)
    model.open_leds.add((1, 2))
    passed, seen, _ = watch(chip, model)
    assert not passed and len(seen["Watch: every LED lit."]) == 143
    assert getattr(chip, name) == value and chip.brightness == 0 and not model.running


@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("own, given", [(0.8, None), (0.2, 1.0)])
def test_everything_is_put_back_after_an_error(error, own, given, monkeypatch):
    chip, model = rig("3737", auto_write=True, brightness=own)
    chip.image(pattern(chip))
    before = state(model)

    def sleep(seconds):
        if error is OSError:
            model.cut_after(3)
        raise error

    monkeypatch.setattr(selftest, "time", SimpleNamespace(sleep=sleep))
    with pytest.raises(error):
        selftest.run(chip, brightness=given)
    if error is OSError:
        chip.show()
    assert state(model) == before and chip.auto_write and chip.buffer == pattern(chip)


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_names_stay_with_their_leds(rotation, watch):
    chip, model = rig("3737")
    badge = Panel.placed([(x, 0, (chip, x, 0)) for x in range(3)], rotation=rotation)
    _, seen, _ = watch(badge, model, names=["D1", "D2", "D3"])
    model.open_leds.add((0, 0))
    report = watch(badge, model, names=["D1", "D2", "D3"])[2]
    endings = sorted(line.rpartition(", ")[2] for line in named_by_their_lines(seen))
    assert endings == [f"D{n}: SW1 CS{n}" for n in (1, 2, 3)] and "D1: SW1 CS1" in report
    with pytest.raises(ValueError, match="names needs 3 items, not 1"):
        selftest.run(badge, names=["D1"])


def test_leds_that_are_fitted_but_in_no_pixel_are_listed(watch):
    chip, model = rig("3737")
    panel = Panel(1, 1, [[(chip, 0, 0)]])
    assert "SW1 CS12, SW2 CS1 and 131 more\n" in watch(panel, model)[2]
    model.open_leds.update(set(positions(model)) - {(0, 0), (4, 6)})
    assert "warning: fitted at 0x50, but in no pixel: SW7 CS5\n" in watch(panel, model)[2]
    model.open_leds.add((4, 6))
    assert "warning" not in watch(panel, model)[2]


def test_chips_with_one_address_are_told_apart(watch):
    (left, first), (right, second) = rig("3745", rows=1), rig("3745", rows=1)
    second.open_leds.add((0, 0))
    assert watch(Panel.tiled([[left, right]]), first)[2].endswith(
        "  IS31FL3745 at 0x20 (chips[0]): no faults\n"
        "  IS31FL3745 at 0x20 (chips[1]): 1 fault\n"
        "    open: pixel (18, 0): SW1 CS1 at 0x20 (chips[1])\n"
    )


def test_mistakes():
    with pytest.raises(TypeError, match="chip or a panel"):
        selftest.run("badge")
    with pytest.raises(ValueError, match="brightness"):
        selftest.run(rig("3737")[0], brightness=2)

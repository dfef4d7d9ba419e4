"""Every chip and LED board, on the firmware's own I2C bus."""

import pytest

from emulator.pico import Pico, PicoError
from is31fl_cli._catalog import all_boards

import datasheet
from bench import ALL_CHIPS, CHIPS, driver_class, pattern
from twins import Twin, light

DISPLAYS = {**{name: driver_class(name) for name in ALL_CHIPS}, **all_boards()}


@pytest.fixture(scope="module")
def pico(firmware, compiled_drive):
    with Pico(firmware, compiled_drive) as pico:
        pico.make_bus()
        pico.run("from circuitpython_is31fl import health")
        yield pico


def build(name):
    kind = DISPLAYS[name]
    return f"from {kind.__module__} import {kind.__name__}\ndisplay = {kind.__name__}(i2c)"


def show(step):
    """Return code that shows a picture in which neighbours differ, and a fifth of it is dark."""
    levels = f"(n + {step}) % 5 and 1 + {step} * n % 255 for n in range(len(display.buffer))"
    return f"display.image(bytes({levels}))\ndisplay.show()"


@pytest.mark.parametrize("name", CHIPS)
def test_a_picture_reaches_the_registers_that_the_datasheet_gives(name, pico):
    pico.devices.clear()
    model = pico.add_chip(name)
    pico.run(build(name))
    pico.run(f"display.image({pattern(model)}); display.show()")
    rows = datasheet.CHIPS[name].pwm
    found = bytes(model.register(page, at) for row in rows for page, at in row)
    assert found == pattern(model) and all(light([model]))


@pytest.mark.parametrize("name", DISPLAYS)
def test_it_lights_recovers_and_goes_dark(name, pico):
    with Twin() as twin:
        twin.run(build(name))
        models = twin.copy_chips_to(pico)
        pico.run(build(name))
        twin.run(show(7)), pico.run(show(7))
        assert light(models) == light(twin.models) and any(light(models))

        # First the address is not acknowledged, and then a byte in the middle of a frame.
        for step, count in (3, 0), (11, 9):
            models[0].cut_after(count)
            twin.run(show(step))
            with pytest.raises(PicoError, match="OSError"):
                pico.run(show(step))
            assert light(models) != light(twin.models)
            pico.run("display.show()")
            assert light(models) == light(twin.models)

        for model in models:
            model.lose_power()
        assert not any(light(models))
        pico.run("health.check(display)")
        assert light(models) == light(twin.models)

    pico.run("display.deinit()")
    assert not any(model.running or model.hazards for model in models) and not any(light(models))


def test_an_empty_address_gets_the_error_that_lists_the_bus(pico):
    pico.devices.clear()
    pico.add_chip("3731")
    with pytest.raises(PicoError, match="No IS31FL3737 answers at 0x50.* 0x74, which could be"):
        pico.run(build("3737"))


def test_a_brightness_half_way_between_two_steps_rounds_up_as_on_cpython(pico):
    model = pico.add_chip("3737")
    pico.run(build("3737"))
    for value, current in (0.1, 26), (0.3, 77), (0.5, 128), (0.7, 179), (0.9, 230):
        pico.run(f"display.brightness = {value}")
        assert model.register(3, 0x01) == current

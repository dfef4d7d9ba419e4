"""Errors that name their cause, and say what to do."""

import errno
import itertools
import re
from types import SimpleNamespace

import adafruit_tca9548a
import pytest

from circuitpython_is31fl import draw
from circuitpython_is31fl.canvas import Canvas
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.panel import Panel, RGBPanel
from is31fl_cli._main import main
from is31fl_simulator.hardware import I2C, MachineI2C

from bench import ALL_CHIPS, SCALING, driver_class, model_of, rig, writes


class LinuxBus:
    """A ``busio.I2C`` whose transfers end with the error codes that ``outcome`` gives, or 0."""

    def __init__(self, outcome):
        self._outcome, self.transfers = outcome, 0

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def scan(self):
        raise AssertionError("Blinka's scan stores bytes in devices")

    def writeto(self, address, data, *answer, **span):
        self.transfers += 1
        if code := self._outcome(address, len(data)):
            raise OSError(code, "failed")

    readfrom_into = writeto_then_readfrom = writeto


def in_turn(*codes):
    turns = itertools.cycle(codes)
    return lambda address, size: next(turns)


STUCK_BUSES = {
    "Pi 4, SDA low": lambda: in_turn(0),
    "Pi 4, SCL low": lambda: in_turn(errno.ETIMEDOUT),
    "Pi 5": lambda: in_turn(errno.EAGAIN),
    "Pi 5, mixed": lambda: in_turn(errno.EAGAIN, errno.EIO, errno.ETIMEDOUT),
    "BeagleBone": lambda: lambda address, size: errno.EBUSY if size else errno.EOPNOTSUPP,
}


@pytest.mark.parametrize("host", STUCK_BUSES)
def test_a_stuck_bus_is_named_within_ten_transfers(host, monkeypatch, capsys):
    # Where every write is taken, only a chip with an ID register can tell.
    for name in ["3741"] if host == "Pi 4, SDA low" else ALL_CHIPS:
        bus = LinuxBus(STUCK_BUSES[host]())
        with pytest.raises(ValueError, match="bus is stuck.*SDA or SCL"):
            driver_class(name)(bus)
        assert bus.transfers <= 10
    for words in ["scan"], ["text", "3731", "Hi"]:
        bus = LinuxBus(STUCK_BUSES[host]())
        monkeypatch.setattr("is31fl_cli._buses._open_linux_bus", lambda number, bus=bus: bus)
        assert main([*words, "--bus", "1"]) == 1 and "bus is stuck" in capsys.readouterr().err
        assert bus.transfers <= 10


@pytest.mark.parametrize("nack", [errno.EIO, errno.ENXIO])
def test_an_empty_or_a_crowded_bus_is_not_stuck(nack):
    for present in (), range(0x08, 0x30):
        bus = LinuxBus(lambda address, size, present=present: nack * (address not in present))
        with pytest.raises(ValueError, match="No IS31FL3731 answers"):
            driver_class("3731")(bus)


def test_the_devices_on_a_multiplexers_channel_are_listed():
    bus = LinuxBus(lambda address, size: errno.ENXIO * (address not in (0x70, 0x75)))
    with pytest.raises(ValueError, match="these answer: 0x70.*0x75, which could be an IS31FL3731"):
        driver_class("3731")(adafruit_tca9548a.TCA9548A(bus)[0])


@pytest.mark.parametrize(
    "name, printed, ours", [("3731", 0xE8, 0x74), ("3733", 0xA1, 0x50), ("3741", 0x60, 0x30)]
)
def test_an_8_bit_address_is_answered_with_its_7_bit_form(name, printed, ours):
    with pytest.raises(ValueError, match=f"their {printed:#x} is {ours:#x} here"):
        driver_class(name)(I2C(model_of(name)), printed)


@pytest.mark.parametrize(
    "method, advice",
    [("write_i2c_block_data", r"ExtendedI2C\(3\)"), ("mem_write", "not a pyb.I2C.*machine.I2C")],
)
def test_another_kind_of_bus_is_told_what_to_use(method, advice):
    with pytest.raises(TypeError, match=advice):
        driver_class("3733")(SimpleNamespace(**{method: None}))


@pytest.mark.parametrize("text", ["Нет устройства I2C по адресу: %x", "Kein Gerät: 0x%X"])
def test_a_missing_chip_is_explained_in_any_language(text, monkeypatch):
    def probe(i2c, address, probe):
        raise ValueError(text % address)

    monkeypatch.setattr("adafruit_bus_device.i2c_device.I2CDevice", probe)
    with pytest.raises(ValueError, match="No IS31FL3733 answers at 0x5a"):
        driver_class("3733")(I2C(), 0x5A)


@pytest.mark.parametrize("value", [(1, 2, 3), [1, 2, 3], "red", 0.5])
def test_pixel_refuses_a_colour_in_the_words_of_fill(value):
    chip, _ = rig("3733")
    for display in chip, Panel.tiled([[chip]]), Canvas(1, 1):
        messages = set()
        for call, position in (display.fill, ()), (display.pixel, (0, 0)):
            for arguments, options in ((*position, value), {}), (position, {"value": value}):
                with pytest.raises(TypeError, match="must be an integer from 0 to 255") as caught:
                    call(*arguments, **options)
                messages.add(str(caught.value))
        assert len(messages) == 1


@pytest.mark.parametrize("name", SCALING)
def test_endless_scales_are_refused(name):
    chip, model = rig(name)
    with pytest.raises(ValueError, match=f"{len(chip.buffer)} values at most"):
        chip.fill_scaling(itertools.cycle((255, 190, 150)))
    assert writes(model) == []


def test_a_read_whose_register_is_not_acknowledged_raises():
    class SoftI2C(MachineI2C):
        """Acts as MicroPython's does when a chip does not acknowledge a result's register."""

        holds_the_bus = False

        def writeto(self, address, buffer, stop=True):
            self.holds_the_bus = not stop
            return 0 if buffer == b"\x18" else super().writeto(address, buffer, stop)

        def readfrom_into(self, address, buffer, stop=True):
            self.holds_the_bus = not stop
            super().readfrom_into(address, buffer, stop)

        def readfrom_mem_into(self, address, register, buffer):
            if register != 0x18:
                super().readfrom_mem_into(address, register, buffer)

    bus = SoftI2C(model_of("3733"))
    chip = driver_class("3733")(bus)
    with pytest.raises(OSError):
        chip._bus.read(None, 0x18)
    assert not bus.holds_the_bus
    with pytest.raises(OSError):
        find_faults(chip)


@pytest.mark.parametrize(
    "call",
    [
        lambda chip, table: draw.text(chip, "A", 0, 0, 9, table),
        lambda chip, table: Font(table),
        lambda chip, table: Panel(1, 1, iter([table])),
        lambda chip, table: Panel(1, 1, [[table]]),
        lambda chip, table: Panel.placed([table]),
        lambda chip, table: RGBPanel.placed([(0, 0, table)]),
        lambda chip, table: RGBPanel.tiled([[chip]]).fill(table),
        lambda chip, table: chip.fill(table),
        lambda chip, table: setattr(chip, "sync", table),
        lambda chip, table: draw.bars(chip, [table], 9),
    ],
)
@pytest.mark.parametrize("table", [{chr(n): bytes(5) for n in range(99)}, [[0.5] * 99] * 4])
def test_no_error_prints_a_whole_font_or_table(call, table):
    with pytest.raises((TypeError, ValueError)) as caught:
        call(rig("3737")[0], table)
    assert len(str(caught.value)) <= 200


def test_a_slice_of_a_display_is_told_of_pixelstrip():
    chip, _ = rig("3737")
    for display in chip, RGBPanel.tiled([[chip]]):
        for position in slice(0, 2), (slice(0, 2), 1):
            with pytest.raises(TypeError, match="PixelStrip"):
                display[position] = 9
            with pytest.raises(TypeError, match="PixelStrip"):
                display[position]


def test_an_endless_table_of_leds_is_refused():
    with pytest.raises(ValueError, match="65535 pixels at most"):
        Panel.placed(itertools.repeat((0, 0, None)))


@pytest.mark.parametrize("name", ["3733", "3736", "3737", "3731"])
def test_a_chip_with_no_pwm_frequency_names_its_successor_that_has_one(name):
    with pytest.raises(AttributeError, match="has no pwm_frequency setting") as caught:
        rig(name)[0].pwm_frequency = 8400
    successors = [f"IS31FL{name}B"] if name + "B" in ALL_CHIPS else []
    assert re.findall(r"(IS31FL\w+) has it", str(caught.value)) == successors


def test_an_led_that_is_used_twice_is_named_by_its_pins_and_both_its_items():
    chip = rig("3731")[0]
    leds = [(chip, 0, 0), (chip, 4, 2), (chip, 1, 0), (chip, 4, 2)]
    with pytest.raises(ValueError, match="Item 3 .* cathode CA3, anode CA6. Item 1 has it too"):
        Panel.placed((x, 0, led) for x, led in enumerate(leds))
    with pytest.raises(ValueError, match=r"Pixel \(1, 1\) .* Pixel \(1, 0\) has it too"):
        Panel(2, 2, [leds[:2], leds[2:]])
    with pytest.raises(ValueError, match="outside the 16 x 9 of its IS31FL3731.$"):
        Panel(1, 1, [[(chip, 16, 0)]])

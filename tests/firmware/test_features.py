"""Each optional feature, used for the first time since the start, within the default stack."""

import textwrap

import pytest

from emulator.pico import Pico

from twins import Twin, light

WING = "from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing"
RGB = "from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9"
CHIP = "from circuitpython_is31fl.is31fl3737 import IS31FL3737"

# What each program lights is compared with CPython. Its asserts run on both.
PROGRAMS = {
    "settings": f"""
        {RGB}
        display = Adafruit13x9(i2c, auto_write=True)
        display.fill([9, 8, 7])
        display.deghost, display.global_current = (3, 4), 70
        display.chips[0].rows = 4
        display.chips[0].fill_scaling((255, 90, 9))
    """,
    "dimming_and_switches": f"""
        {WING}
        display = CharlieWing(i2c, auto_write=True, gamma=2.2, rotation=90)
        display.brightness = 0.25
        display.fill(200)
        display.chips[0].led_enabled(1, 1, False)
    """,
    "drawing": f"""
        {WING}
        from circuitpython_is31fl import draw
        display = CharlieWing(i2c, auto_write=True, brightness=0.5)
        draw.bars(display, [1, 2, 4, 8], 90)
        draw.blend(display, 200, 0.5)
        draw.line(display, 0, 0, 14, 6, 255)
        draw.scroll(display, 1, 0)
    """,
    "pictures": f"""
        {RGB}
        from circuitpython_is31fl import draw
        display = Adafruit13x9(i2c, auto_write=True)
        draw.sample(display, [[0xFF, b"abc"], [True, (1, 2, 3)]])
        draw.blit(display, [[0, 1]], 3, 3, palette=[0x102030, [4, 5, 6]])
    """,
    "text": f"""
        {WING}
        from circuitpython_is31fl import draw, font5x7
        from circuitpython_is31fl.font import Font
        from circuitpython_is31fl.marquee import Marquee
        display = CharlieWing(i2c, auto_write=True, brightness=0.5)
        font = Font(font5x7, proportional=True)
        marquee = Marquee(display, "\\u00e9\\u0153", lambda index: 90 + index, font=font)
        marquee.step(), marquee.update("Hi"), marquee.step()
        draw.text(display, "\\u00b0C", 0, 0, 255)
    """,
    "strip": f"""
        {RGB}
        from circuitpython_is31fl.strip import PixelStrip
        strip = PixelStrip(Adafruit13x9(i2c), auto_write=True)
        strip[2:4] = [0xFF8000, (1, 2, 3)]
    """,
    "walls": f"""
        {CHIP}
        from circuitpython_is31fl.panel import RGBPanel
        from circuitpython_is31fl.wiring import Tile
        wall = RGBPanel.tiled([[IS31FL3737(i2c), Tile(IS31FL3737(i2c, 0x55), 180)]])
        wall[5, 1] = 0x102030
        wall.show()
        wall.brightness = 0.25
        wall.deghost = False
        wall.restore()
    """,
    "breath_and_interrupts": f"""
        {CHIP}
        from circuitpython_is31fl.breath import Breath
        from circuitpython_is31fl.interrupts import Interrupts
        chip = IS31FL3737(i2c)
        breath = Breath(chip)
        breath.configure(1, 0.21, 0, 0.21, 0, 1, end_lit=True)
        breath.pixel(3, 4, 1)
        breath.start()
        sleep(0.7)
        assert breath.finished(1) and Interrupts(chip).take("breath1")
    """,
    "frames": f"""
        {WING}
        from circuitpython_is31fl.frames import Frames
        display = CharlieWing(i2c, brightness=0.5)
        frames = Frames(display)
        display[2, 2] = 90
        frames.flip()
        frames.store(4)
        frames.play(0.011, first=2, count=2, loops=1)
        sleep(0.05)
        assert frames.finished and frames.position == 4
    """,
    "power_limit": f"""
        {WING}
        from circuitpython_is31fl.power import Power
        display = CharlieWing(i2c, auto_write=True)
        power = Power(display.chips[0], 20000, limit=50)
        display.fill(255)
        assert 45 < power.milliamps <= 50
    """,
    "sync": f"""
        {CHIP}
        from circuitpython_is31fl.panel import Panel
        from circuitpython_is31fl.sync import synchronize
        wall = Panel.tiled([[IS31FL3737(i2c), IS31FL3737(i2c, 0x55)]], auto_write=True)
        synchronize(*wall.chips)
        wall.fill(9)
        wall.enabled = False
        wall.enabled = True
    """,
    "white_balance": f"""
        {RGB}
        display = Adafruit13x9(i2c, auto_write=True)
        display.white_balance = 0.3, 0.7, 0.9
        display.fill(0xFFFFFF)
    """,
    "test_mode": f"""
        {CHIP}
        chip = IS31FL3737(i2c, auto_write=True)
        chip.leave_test_mode()
        chip[1, 2] = 3
    """,
}


@pytest.fixture
def pico(firmware, source_drive, compiled_drive):
    # MicroPython's compiler uses the same stack as calls do. CircuitPython's has its own.
    with Pico(firmware, compiled_drive if firmware.is_circuitpython else source_drive) as pico:
        pico.make_bus()
        pico.run("from time import sleep")
        yield pico


@pytest.mark.parametrize("name", PROGRAMS)
def test_it_lights_what_it_does_on_cpython(name, pico):
    # Most programs call the library from a function, which takes one more level of the stack.
    body = textwrap.indent(textwrap.dedent(PROGRAMS[name]), "    ")
    program = f"def main():{body}\nmain()"
    with Twin() as twin:
        twin.run("from bench import TIME; sleep = TIME.sleep")
        twin.run(program)
        models = twin.copy_chips_to(pico)
        pico.run(program)
        assert light(models) == light(twin.models) and any(light(models))


@pytest.mark.parametrize("name", ["3737", "3745", "3717"])  # one for each way to test the LEDs
def test_the_fault_test_finds_an_open_and_a_short(name, pico):
    model = pico.add_chip(name)
    model.open_leds.add((7, 2)), model.shorted_leds.add((1, 5))
    printed = pico.run(f"""
        from circuitpython_is31fl.faults import find_faults
        from circuitpython_is31fl.is31fl{name} import IS31FL{name}
        print(*find_faults(IS31FL{name}(i2c)))
    """)
    assert printed == "[(7, 2)] [(1, 5)]\n"


def test_a_shutdown_pin_darkens_the_chip_and_brings_its_picture_back(pico):
    model = pico.sdb_pins[2] = pico.add_chip("3741")
    if pico.firmware.is_circuitpython:
        pico.run("import digitalio; pin = digitalio.DigitalInOut(board.GP2)")
    else:
        pico.run("pin = machine.Pin(2)")
    pico.run(f"{RGB}; display = Adafruit13x9(i2c, shutdown_pin=pin, auto_write=True)")
    pico.run("display.hardware_shutdown = True; display.fill(0x010101)")
    assert not model.sdb
    pico.run("display.hardware_shutdown = False")
    assert all(light([model]))
    pico.run("display.deinit()")
    assert not model.sdb


def test_the_self_test_names_the_leds_of_a_badge_and_finds_its_fault(pico):
    pico.add_chip("3737").open_leds.add((1, 0))
    printed = pico.run(f"""
        {CHIP}
        from circuitpython_is31fl import selftest
        from circuitpython_is31fl.panel import RGBPanel
        chip = IS31FL3737(i2c)
        print(selftest.run(RGBPanel.placed([(2.5, 4, [(chip, 0, 0), (chip, 1, 0), None])])))
    """)
    assert printed.startswith("Watch: every LED red.\nWatch: every LED green.\nWatch: one")
    assert printed.endswith("open: pixel (0, 0), position (2.5, 4), green: SW1 CS2\nFalse\n")


def test_five_hundred_placed_leds_come_from_a_generator(pico):
    models = [pico.add_chip("3745", 0x20 + number) for number in range(11)]
    printed = pico.run("""
        from circuitpython_is31fl.is31fl3745 import IS31FL3745
        from circuitpython_is31fl.panel import RGBPanel
        from circuitpython_is31fl.wiring import led

        def items():
            for n in range(500):
                line = "D%d,%d,%d,%d,%.2f,%.4f" % (n, n // 48, n % 8 + 1, n % 48 // 8, n / 4, n / 7)
                _, chip, sw, triple, x, y = line.split(",")
                lines = [3 * int(triple) + color for color in (1, 2, 3)]
                yield float(x), float(y), [led(chips[int(chip)], sw=int(sw), cs=cs) for cs in lines]

        chips = [IS31FL3745(i2c, 0x20 + number) for number in range(11)]
        pendant = RGBPanel.placed(items())
        pendant.fill(0x102030)
        pendant.show()
        print(pendant.positions[499][0])
    """)
    assert printed == "124.75\n" and sum(map(bool, light(models))) == 1500

"""A call of each part of the public API, and arguments of every kind to make it with."""

NUMBERS = """
    None; False; True; -1; 0; 1; 2; 3; 5; 9; 90; 0x50; 255; 256; 20000; 0x102030; 1 << 70
    0.0; 0.01; 0.25; 0.5; 1.0; 1.5; 2.0; 2.4; 90.0; 4200.0; -0.5; float('inf'); float('nan')
"""
TEXTS = "''; 'A'; 'abc'; 'a\\nb'; '\\u00e9\\u2603'; 'up'; 'SW'; 'GRB'; 'open'; 'off'"
# Each of these holds the numbers of each of the CONTENTS.
CONTAINERS = """
    tuple(%s); list(%s); bytes(%s); bytearray(%s); memoryview(bytes(%s)); array('B', %s)
    array('h', %s); array('f', %s); memoryview(array('H', %s)); named(%s); deque(%s, 9)
    iter(%s); map(bool, %s); tuple(map(bool, %s)); list(map(float, %s)); OwnSequence(%s)
"""
CONTENTS = "[]", "[2]", "[1, 2]", "[1, 2, 3]", "[3, 0, 1, 2]", "[1, 2, 3, 0, 5, 6]"
OTHERS = """
    range(0); range(2); range(1, 4); range(6); range(18); bytes(range(18)); array('h', range(18))
    (0.5, 1, 0.25); [True] * 3; array('f', [1, 0.5, 0])
    {1: 2}.values(); [[1, 2, 3], [4, 5, 6]]; [(1, 2, 3)] * 6; [b'abc'] * 6; [range(3)] * 2
    ['# #', '.#.']; ('#',)
"""

# In each call, `x` is the argument. on_board/calls.py defines the other names.
DRAWING = """
    D.pixel(x, 1, 9); D.pixel(1, x, 9); D.pixel(1, 1, x); D.pixel(x, 0); D[x]; D[x] = 9
    D[x, 1] = 9; D[1, 1] = x; D.fill(x); D.image(x); D.image([x, x]); D.image([x] * 6)
    D.image((x, 3, 2)); D.image(b'\\0\\1\\0\\1\\1\\0', x); D.image(b'\\0\\1\\0\\1\\1\\0', [x, 9])
    D.auto_write = x; draw.hline(D, x, 1, 2, 9); draw.vline(D, 1, 0, x, 9)
    draw.line(D, x, 0, 2, x, 9); draw.line(D, 0, 0, 2, 1, x); draw.rect(D, 0, 0, x, x, 9)
    draw.rect(D, 0, 0, 3, 2, x); draw.rect(D, -1, -1, 5, 5, 9, x); draw.fill_rect(D, x, x, 2, 2, 9)
    draw.scroll(D, x, 0); draw.scroll(D, 0, x); draw.scroll(D, 1, 0, x); draw.blit(D, x)
    draw.blit(D, [x]); draw.blit(D, [[x]]); draw.blit(D, [[x, 9]], key=9); draw.blit(D, [[9]], x, x)
    draw.blit(D, (x, 2, 1)); draw.blit(D, (x, 3, 1), -1); draw.blit(D, (b'a', x, 1))
    draw.blit(D, [[1, (1, 2, 3)]], key=x); draw.blit(D, [[0, 1]], palette=x)
    draw.blit(D, [[9]], wrap=x); draw.sample(D, [x]); draw.sample(D, (x, 2, 1))
    draw.blend(D, x, 0.5); draw.blend(D, 200, x); draw.bars(D, x, 9); draw.bars(D, [x, 2], 9)
    draw.bars(D, [1, 2], x); draw.bars(D, [1, 2], 9, low=x); draw.bars(D, [1, 2], 9, high=x)
    draw.bars(D, [1, 2], 9, x=x, height=x); draw.bars(D, [1, 2], 9, width=x)
    draw.text(D, x, 0, 0, 9); draw.text(D, 'H', x, x, 9); draw.text(D, 'H', 0, 0, x)
    draw.text(D, 'H', 0, 0, lambda index: x); draw.text(D, 'H', 0, 1, 9, baseline=x)
    scroll(D, x, 9); scroll(D, 'H', x); scroll(D, 'H', 9, background=x); scroll(D, 'H', 9, x=x)
    scroll(D, 'H', 9, y=x); scroll(D, 'H', 9, width=x); scroll(D, 'H', 9, gap=x)
    scroll(D, 'H', 9, direction=x); strip(D)[0] = x; strip(D)[0:2] = x; strip(D).fill(x)
"""
SUBJECTS = {
    "one_colour": DRAWING.replace("D", "d.panel"),
    "rgb": DRAWING.replace("D", "d.rgb"),
    "subclass": DRAWING.replace("D", "d.subclass"),
    "settings": """
        d.chip.brightness = x; d.chip.global_current = x; d.chip.enabled = x; d.chip.deghost = x
        d.chip.deghost = x, 1; d.chip.pwm_frequency = x; d.chip.sync = x; d.scaled.rows = x
        d.scaled.logic_level = x; d.scaled.phase_shift = x; d.scaled.rolloff_current = x
        d.scaled.rolloff_temperature = x; d.scaled.spread_spectrum = x; d.framed.deghost = x
        d.framed.brightness = x; d.scaled.scaling(x, 1, 9); d.scaled.scaling(1, 1, x)
        d.scaled.fill_scaling(x); d.lines.fill_scaling(x); d.lines.scaling(x, x, x)
        d.chip.led_enabled(x, x, False); d.chip.led_enabled(1, 1, x); d.dots.decimal_point(x, x)
        d.dots.chips[0].follow_audio(x); IS31FL3717(bus, x); IS31FL3717(bus, rows=x).height
        IS31FL3717(bus, brightness=x, auto_write=x, probe=x, reset=x).brightness
        IS31FL3730(bus, matrices=x).width; IS31FL3730(bus, row_current=x).row_current
        IS31FL3731(bus, fitted=x); IS31FL3731(bus, fitted=[x]); IS31FL3731(bus, fitted=[(x, x)])
        Framework16(bus, max_scaling=x); d.lite.pixel(x, x, 9); d.lite.pixel(1, 1, x)
        d.lite.fill(x); d.lite.brightness = x; lite.IS31FL3717(bus, x)
    """,
    "panels": """
        d.panel.rotation = x; d.panel.gamma = x; d.rgb.gamma = x; d.pair.brightness = x
        d.rgb.white_balance = x; d.rgb.white_balance = x, 1, 0.5
        d.pair.enabled = x; d.pair.deghost = x; d.panel.leds(x, x); Canvas(x, x).buffer
        RGBCanvas(x, 1).buffer; light(Panel(x, 1, lambda *at: (d.chip,) + at))
        light(Panel(1, 1, [[(d.chip, x, x)]])); light(Panel(2, 3, {x: (d.chip, 1, 1)}))
        light(Panel(1, 1, [[(d.chip, 0, 0)]], rotation=x))
        light(Panel.placed([(x, x, (d.chip, 0, 0)), (3, 1, (d.chip, 1, 0))]))
        list(Panel.placed([(x, 1, (d.chip, 0, 0))]).positions); d.placed.positions[x]
        light(Panel.tiled([[wiring.Tile(d.panel, x)]]))
        light(Panel.tiled([[wiring.Tile(d.panel, mirror=x)]])); wiring.led(d.chip, sw=x, cs=x)
        light(Panel.tiled([[d.panel, wiring.Gap(x if x != 20000 else 4, 1)]]))
        light(RGBPanel.tiled([[d.chip]], along=x)); light(RGBPanel.tiled([[d.scaled]], order=x))
        wiring.charlieplexed(d.framed, x, cathode=1, anode=2)
        wiring.charlieplexed(d.framed, 'A', cathode=x, anode=4); draw.text_width(x)
        draw.text(d.chip, 'a1', 0, 0, 9, Font(font3x5, proportional=x, spacing=x))
        draw.text(d.chip, 'A', 0, 0, 9, Font(font3x5, {'A': x}))
        draw.text(d.chip, 'A', 0, 0, 9, Font(font3x5, {x: ['#']}))
        draw.text(d.chip, 'AB', 0, 0, 9, Font(None, {'A': x}))
        draw.text(d.chip, 'AB', 0, 0, 9, Font(None, {'A': [[1, x]]}))
    """,
    "features": """
        d.breath.configure(x); d.breath.configure(1, x, x, x, x); d.breath.configure(1, loops=x)
        d.breath.configure(1, end_lit=x); d.breath.configure(1, begin=x); d.breath.times(x)
        d.breath.pixel(x, x, 1); d.breath.pixel(1, 1, x); d.breath.fill(x); d.breath.finished(x)
        d.frames.store(x); d.frames.visible = x; d.frames.play(x); d.frames.play(0.1, x, x, x)
        d.frames.play_audio(x); d.frames.blink(x, x, True); d.frames.blink(1, 1, x, x)
        d.frames.led_enabled(1, 1, x, x); d.frames.blink_period = x; d.frames.fade = x
        d.frames.fade = x, 0.1, x; d.frames.shared_pwm = x; d.frames.audio_modulation = x
        d.frames.audio_gain = x; d.frames.audio_agc = x; d.interrupts.on_open = x
        d.interrupts.auto_clear = x; d.interrupts.take(x); Power(d.chip, x).milliamps
        Power(d.chip, 20000, x).milliamps; Power(d.framed, 20000, x).limit
    """,
}


def items(text):
    return [item.strip() for line in text.strip().split("\n") for item in line.split("; ")]


ARGUMENTS = items(NUMBERS) + items(TEXTS) + items(OTHERS)
ARGUMENTS += [container % contents for container in items(CONTAINERS) for contents in CONTENTS]

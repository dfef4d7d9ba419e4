"""PixelStrip under the real adafruit_led_animation, and under KMK's pattern of calls."""

import importlib
import itertools
import pkgutil
import random

import adafruit_led_animation.animation
import pytest
from adafruit_led_animation.grid import PixelGrid
from adafruit_pixelbuf import PixelBuf

from circuitpython_is31fl.canvas import RGBCanvas
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.strip import PixelStrip

from bench import count_shows, lit, positions, rig

AMBER = 255, 100, 0


class Decoder:
    rms_level = 400


ANIMATIONS = {
    "blink.Blink": (AMBER,),
    "chase.Chase": (AMBER,),
    "colorcycle.ColorCycle": (),
    "comet.Comet": (AMBER,),
    "customcolorchase.CustomColorChase": (),
    "grid_rain.MatrixRain": (),
    "grid_rain.Rain": (AMBER,),
    "grid_rain.RainbowRain": (),
    "multicolor_comet.MulticolorComet": ([AMBER, 0x00FF00],),
    "pacman.Pacman": (),
    "pulse.Pulse": (AMBER,),
    "rainbow.Rainbow": (),
    "rainbowchase.RainbowChase": (),
    "rainbowcomet.RainbowComet": (),
    "rainbowsparkle.RainbowSparkle": (),
    "solid.Solid": (),
    "sparkle.Sparkle": (AMBER,),
    "sparklepulse.SparklePulse": (AMBER,),
    "volume.Volume": (AMBER, Decoder()),
}
each_display = pytest.mark.parametrize("kind", [RGBPanel, Panel, None])


def strip_on(kind, **options):
    chip, model = rig("3745")
    display = kind.tiled([[chip]]) if kind else chip
    return PixelStrip(display, **options), display, model


def test_the_list_has_every_animation_module():
    found = pkgutil.iter_modules(adafruit_led_animation.animation.__path__)
    assert {module.name for module in found} == {name.split(".")[0] for name in ANIMATIONS}


@each_display
@pytest.mark.parametrize("name", ANIMATIONS)
def test_animation(name, kind, monkeypatch):
    ticks = itertools.count(0, 20_000_000)
    monkeypatch.setattr(adafruit_led_animation, "monotonic_ns", lambda: next(ticks))
    random.seed(1)
    strip, display, model = strip_on(kind)
    module, class_name = name.split(".")
    module = importlib.import_module(f"adafruit_led_animation.animation.{module}")
    target = strip
    if "rain." in name:
        target = PixelGrid(strip, display.width, display.height, alternating=False)
    first = AMBER if class_name == "Solid" else 0.01
    animation = getattr(module, class_name)(target, first, *ANIMATIONS[name])
    ever_lit = False
    for _ in range(25):
        animation.animate()
        sent = [model.pwm(*led) for led in positions(model)]
        ever_lit |= any(sent)
    assert ever_lit
    strip.show()
    sent = [model.pwm(*led) for led in positions(model)]
    if kind is RGBPanel:
        assert sent == [level for color in strip[:] for level in color]
    else:
        expected = [0.299 * red + 0.587 * green + 0.114 * blue for red, green, blue in strip[:]]
        assert sent == pytest.approx(expected, abs=0.51)


@each_display
def test_kmk(kind):
    strip, _, model = strip_on(kind)
    assert isinstance(strip, PixelBuf)
    strip.auto_write = False
    strip[len(strip) - 1] = (0, 255, 0)
    assert not lit(model)
    strip.show()
    assert lit(model) == {(16, 7) if kind is RGBPanel else (17, 7)}
    strip.fill((9, 9, 9))
    strip.show()
    assert len(lit(model)) == 144
    strip.deinit()
    assert not model.running


def test_reads_are_unscaled_tuples_and_auto_write_shows_once():
    strip, display, model = strip_on(RGBPanel, brightness=0.5, auto_write=True)
    display.auto_write = True
    shows = count_shows(display)
    strip[0] = 0xC86400
    assert (strip[0], strip[0:1], strip.n) == ((200, 100, 0), ((200, 100, 0),), 48)
    assert (model.pwm(0, 0), model.pwm(1, 0), len(shows)) == (100, 50, 1)


@pytest.mark.parametrize("kind", [list, tuple, bytes])
def test_a_slice_of_a_strip_means_what_it_means_on_a_board(kind):
    strip = PixelStrip(RGBCanvas(6, 1))
    strip[0:2] = kind([1, 2, 3, 4, 5, 6])
    strip[2:5] = kind([7, 8, 9])
    strip[5:] = kind([10, 11, 12])
    assert strip[:] == ((1, 2, 3), (4, 5, 6), (0, 0, 7), (0, 0, 8), (0, 0, 9), (10, 11, 12))

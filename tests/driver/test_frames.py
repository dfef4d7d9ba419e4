"""The IS31FL3731's stored frames."""

import pytest

from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from is31fl_simulator.hardware import I2C
from is31fl_simulator.models import ProtocolError

from bench import (
    cost,
    lit,
    model_of,
    needs_the_queue,
    positions,
    rig,
    writes,
)


def movie():
    """Store frames in which frame n has LED (n, 0) lit."""
    chip, model = rig("3731")
    frames = Frames(chip)
    for frame in range(8):
        chip.fill(0)
        chip.pixel(frame, 0, 200)
        frames.store(frame)
    model.log.clear()
    return chip, model, frames


def test_frames_never_stored_are_blank():
    chip, model = rig("3731")
    frames = Frames(chip)
    for frames.visible in range(8):
        assert model.frame == frames.visible and not lit(model)


def test_store_and_visible():
    chip, model, frames = movie()
    assert lit(model) == {(0, 0)}
    frames.visible = 5
    assert writes(model) == [(11, "01 05")] and lit(model) == {(5, 0)}
    chip.show()
    assert lit(model) == {(7, 0)} and model.frame == frames.position == 5


def test_show_and_store_write_their_own_frame_alone():
    chip, model, frames = movie()
    frames.visible = 5
    model.log.clear()
    chip.fill(9)
    frames.store(3)
    chip.show()
    assert [page for page, _ in writes(model)] == [3, 5]


def test_flip_never_shows_half_a_frame():
    chip, model = rig("3731")
    frames, seen = Frames(chip), set()
    model.on_write = lambda: seen.add((model.light(0, 0), model.light(15, 8)))
    for level in 51, 102, 255:
        chip.fill(level)
        frames.flip()
    assert seen == {(0, 0), (0.2, 0.2), (0.4, 0.4), (1, 1)}


def test_play_as_in_the_datasheets_example(clock):
    _, model, frames = movie()
    assert frames.play(0.25, first=3, count=3, loops=3) == pytest.approx(0.253)
    assert writes(model)[-3:] == [(11, "02 33"), (11, "03 17"), (11, "00 0b")]
    clock.advance(0.1)
    seen = []
    for _ in range(9):
        assert not frames.finished
        seen.append(frames.position)
        clock.advance(0.253)
    assert seen == [3, 4, 5] * 3
    assert frames.position == 6 and frames.finished and frames.finished
    frames.play(0.704)
    assert writes(model)[-3:] == [(11, "02 00"), (11, "03 00"), (11, "00 08")]
    assert not frames.finished
    clock.advance(1)
    frames.stop()
    assert lit(model) == {(0, 0)}


@pytest.mark.parametrize(
    "setting, value, expected",
    [
        ("blink_period", 1.35, ["05 0d"]),
        ("blink_period", 0, ["05 00"]),
        ("fade", (0.416, 0.056, 0.052), ["08 41", "09 14"]),
        ("fade", None, ["09 00"]),
        ("shared_pwm", True, ["05 20"]),
        ("audio_modulation", True, ["06 01"]),
        ("audio_gain", 21, ["0b 07"]),
        ("audio_agc", "slow", ["0b 08"]),
        ("audio_agc", "fast", ["0b 18"]),
    ],
)
def test_setting_bytes(setting, value, expected):
    chip, model, frames = movie()
    setattr(frames, setting, value)
    assert writes(model) == [(11, data) for data in expected]
    assert getattr(frames, setting) == pytest.approx(value)
    model.lose_power()
    chip.restore()
    assert all(model.register(11, at) == byte for at, byte in map(bytes.fromhex, expected))


def test_blink(clock):
    chip, model, frames = movie()
    chip.fill(255)
    chip.show()
    frames.blink(9, 2, True)
    frames.blink(0, 0, True, frame=3)
    frames.blink_period = 0.54
    assert [model.register(frame, 0x17) for frame in range(8)] == [0x02] * 8
    assert [frames.blink(*at) for at in ((9, 2), (0, 0), (0, 0, None, 3), (16, 0))] == [
        True,
        False,
        True,
        None,
    ]
    for clock.now, dark in (0.1, set()), (0.4, {(9, 2)}):
        assert set(positions(model)) - lit(model) == dark


def test_fade(clock):
    _, model, frames = movie()
    frames.fade = 0.416, 0.056, 0.416
    frames.visible = 1
    start, seen = clock.now, []
    for moment in 0.208, 0.44, 0.68, 1:
        clock.now = start + moment
        seen += [model.light(0, 0) * 255, model.light(1, 0) * 255]
    assert seen == pytest.approx([100, 0, 0, 0, 0, 100, 0, 200])


def test_audio():
    _, model, frames = movie()
    model.audio = 0.25
    frames.audio_modulation = True
    assert model.light(0, 0) == 50 / 255
    with pytest.raises(ValueError, match="audio_modulation"):
        frames.fade = 1, 0.1, 1
    frames.audio_modulation = False
    frames.audio_gain = 9
    model.log.clear()
    assert frames.play_audio(644e-6) == pytest.approx(644e-6)
    assert writes(model) == [(11, "0c 0e"), (11, "00 10")] and lit(model) == {(5, 0)}


def test_shared_pwm():
    _, model, frames = movie()
    frames.visible, frames.shared_pwm = 4, True
    assert lit(model) == {(0, 0)}


@pytest.mark.parametrize("upset", ["power", "shutdown", "brightness"])
def test_every_frame_survives(upset, clock):
    chip, model, frames = movie()
    frames.play(0.11)
    if upset == "power":
        model.lose_power()
        chip.restore()
    elif upset == "shutdown":
        chip.enabled = False
        chip.enabled = True
    else:
        chip.brightness = 0.5
    clock.advance(0.05)
    for frame in range(8):
        assert lit(model) == {(frame, 0)}
        assert model.pwm(frame, 0) == (100 if upset == "brightness" else 200)
        clock.advance(0.11)


def test_a_store_cut_short_is_finished_by_the_next_call():
    chip, model, frames = movie()
    chip.fill(9)
    for count in range(0, cost(model, lambda: frames.store(2))[0], 7):
        chip.fill(10 + count)
        model.cut_after(count, lose_power=True)
        with pytest.raises(OSError):
            frames.store(2)
        frames.visible = 2
        assert {model.pwm(*led) for led in positions(model)} == {10 + count}
        frames.visible = 0
        assert lit(model) == {(0, 0)}


def test_reset_forgets_the_frames():
    chip, model, frames = movie()
    frames.visible = 3
    chip.reset()
    chip.pixel(9, 1, 9)
    chip.show()
    assert lit(model) == {(9, 1)}
    frames.visible = 3
    assert not lit(model)


def test_on_a_board_pixels_are_the_boards_and_only_fitted_leds_are_on():
    model = model_of("3731")
    wing = CharlieWing(I2C(model))
    frames = Frames(wing)
    wing.pixel(0, 0, 255)
    frames.blink(0, 0, True)
    frames.flip()
    assert model.frame == 1 and lit(model) == {(7, 0)} and model.register(1, 0x12) == 0x80
    assert sum(model.switched_on(*led) for led in positions(model)) == 15 * 7


def test_bad_arguments_change_nothing():
    _, model, frames = movie()
    for call, message in [
        (lambda: frames.store(8), "0 to 7"),
        (lambda: setattr(frames, "visible", -1), "0 to 7"),
        (lambda: frames.play(5), "0.011 to 0.704"),
        (lambda: frames.play(0.1, first=8), "0 to 7"),
        (lambda: frames.play(0.1, count=0), "1 to 8"),
        (lambda: frames.play(0.1, loops=8), "0 to 7"),
        (lambda: setattr(frames, "fade", (1, 9, 1)), "stay_dark"),
        (lambda: setattr(frames, "fade", 1), "fade_out, stay_dark, fade_in"),
        (lambda: setattr(frames, "audio_gain", 4), "0, 3, 6"),
        (lambda: Frames(Panel.tiled([[rig("3731")[0], rig("3731")[0]]])), "one chip"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    assert model.log == []
    with pytest.raises(TypeError, match="IS31FL3737 has no stored frames"):
        Frames(rig("3737")[0])


def test_an_led_switched_off_in_one_frame_stays_lit_in_the_others():
    chip, model = rig("3731")
    frames = Frames(chip)
    chip.pixel(2, 1, 200)
    for frame in range(8):
        frames.store(frame)
    frames.led_enabled(2, 1, False, frame=5)
    for frames.visible in range(8):
        assert bool(lit(model)) == frames.led_enabled(2, 1) == (frames.visible != 5)


@needs_the_queue
def test_a_store_that_interrupts_a_panels_show_has_its_gamma():
    chip, model = rig("3731")
    panel = Panel.tiled([[chip]], gamma=2)
    frames = Frames(panel)

    def timer():
        model.on_write = None
        frames.store(3)

    panel[2, 1] = 51
    model.on_write = timer
    panel.show()
    frames.visible = 3
    assert lit(model) == {(2, 1)} and model.pwm(2, 1) == 10  # 255 * 0.2 ** 2


@pytest.mark.parametrize("play", [lambda frames: frames.play(0.1), Frames.play_audio])
def test_audio_modulation_rests_while_the_3731_plays(play):
    chip, model = rig("3731")
    frames = Frames(chip)
    frames.audio_modulation = True
    play(frames)
    frames.audio_modulation = True
    chip.restore()
    assert model.register(11, 0x06) == 0 and not frames.audio_modulation
    model.cut_after(0)
    with pytest.raises(OSError):
        frames.stop()
    chip.show()
    assert model.register(11, 0x06) == 1 and frames.audio_modulation
    with pytest.raises(ProtocolError, match="picture mode"):
        model.write(b"\xfd\x0b"), model.write(b"\x00\x08")


def test_shared_pwm_animates_through_each_frames_switches(clock):
    chip, model = rig("3731", auto_write=True)
    frames = Frames(chip)
    chip.fill(200)
    chip.led_enabled(9, 0, False)
    frames.shared_pwm = True
    model.log.clear()
    frames.led_enabled(1, 0, False, frame=1)
    assert writes(model) == [(1, "00 fd fd" + " ff" * 16)]
    assert [frames.led_enabled(1, 0, frame=n) for n in (0, 1)] == [True, False]
    model.lose_power()
    chip.restore()
    frames.play(0.11, count=2)
    seen = []
    for _ in range(2):
        clock.advance(0.06)
        seen.append(len(lit(model)))
    assert seen == [143, 142]

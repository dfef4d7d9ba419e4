"""The displays, calls and timers that test_interruptions.py tries against each other."""

from circuitpython_is31fl import draw, health
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize

SCENARIOS = []


def scenario(function):
    SCENARIOS.append(function)
    return function


def setting(target, name, value):
    """Return a function that sets an attribute."""
    return lambda: setattr(target, name, value)


def health_check(display):
    """Return a function that asserts that the display is healthy."""

    def check():
        assert health.check(display)

    return check


def show_two_pixels(display):
    display.pixel(0, 0, 40)
    display.pixel(1, 1, 90)
    display.show()


def draw_without_showing(display):
    display.pixel(1, 0, 255)
    display.pixel(2, 0, 255)
    display.pixel(2, 1, 255)


def usual_timers(display, without=()):
    timers = {
        "draw": lambda: display.pixel(0, 1, 200),
        "draw and show": lambda: (display.pixel(0, 1, 200), display.show()),
        "show": display.show,
        "disable": setting(display, "enabled", False),
        "dim": setting(display, "brightness", 0.01),
        "restore": display.restore,
    }
    return {name: timer for name, timer in timers.items() if name not in without}


def two_3745s(stage):
    return [stage.chip("3745", address, rows=2, line=True) for address in (0x20, 0x21)]


@scenario
def limited_3717_with_a_pin(stage):
    chip = stage.chip("3717", rows=3, pin=True)
    show_two_pixels(chip)
    power = stage.limit(chip, 12)
    health.check(chip)
    draw_without_showing(chip)
    actions = {
        "show": chip.show,
        "brightness": setting(chip, "brightness", 0.5),
        "pwm_frequency": setting(chip, "pwm_frequency", 256000),
        "deghost": setting(chip, "deghost", (7, 1)),
        "hardware_shutdown": setting(chip, "hardware_shutdown", True),
        "rows": setting(chip, "rows", 2),
        "restore": chip.restore,
        "reset": chip.reset,
        "deinit": chip.deinit,
        "limit": setting(power, "limit", 5),
        "check": health_check(chip),
    }
    timers = {
        "deghost": setting(chip, "deghost", (1, 7)),
        "pwm_frequency": setting(chip, "pwm_frequency", 8000),
        "global_current": setting(chip, "global_current", 100),
        "hardware_shutdown": setting(chip, "hardware_shutdown", True),
        "rows": setting(chip, "rows", 4),
        "reset": chip.reset,
        "limit": setting(power, "limit", 8),
        "check": health_check(chip),
    }
    return chip, actions, usual_timers(chip) | timers


@scenario
def hardware_shutdown(stage):
    chip = stage.chip("3730", pin=True)
    show_two_pixels(chip)
    chip.hardware_shutdown = True
    draw_without_showing(chip)
    actions = {"wake": setting(chip, "hardware_shutdown", False)}
    return chip, actions, usual_timers(chip) | {"follow_audio": lambda: chip.follow_audio(3)}


@scenario
def limited_3730(stage):
    chip = stage.chip("3730")
    show_two_pixels(chip)
    stage.limit(chip, 5)
    draw_without_showing(chip)
    actions = {"show": chip.show, "follow_audio": lambda: chip.follow_audio(None)}
    return chip, actions, usual_timers(chip) | {"rows": setting(chip, "rows", 7)}


@scenario
def scales(stage):
    # No later burst darkens an LED here: a mix of two frames may pass a limit, as the manual says.
    chip = stage.chip("3746A", rows=2)
    chip.pixel(0, 0, 130)
    chip.show()
    chip.scaling(1, 0, 9)
    stage.limit(chip, 12)
    draw_without_showing(chip)
    actions = {
        "show": chip.show,
        "scaling": lambda: chip.scaling(0, 0, 70),
        "fill_scaling": lambda: chip.fill_scaling(200),
        "check": health_check(chip),
    }
    timers = {
        "scaling": lambda: chip.scaling(1, 0, 255),
        "phase_shift": setting(chip, "phase_shift", True),
        "reset": chip.reset,
    }
    return chip, actions, usual_timers(chip) | timers


@scenario
def line_scales(stage):
    chip = stage.chip("3729", rows=2)
    show_two_pixels(chip)
    actions = {"scaling": lambda: chip.scaling(0, 0, 70), "find_faults": lambda: find_faults(chip)}
    return chip, actions, usual_timers(chip)


@scenario
def two_pwm_pages(stage):
    chip = stage.chip("3741", rows=2)
    show_two_pixels(chip)
    draw_without_showing(chip)
    return chip, {"show": chip.show}, usual_timers(chip)


@scenario
def faults(stage):
    chip = stage.chip("3717", rows=2)
    show_two_pixels(chip)
    stage.limit(chip, 12)
    draw_without_showing(chip)
    timers = {
        "fill and show": lambda: (chip.fill(255), chip.show()),
        "deghost": setting(chip, "deghost", False),
        "check": health_check(chip),
    }
    return chip, {"find_faults": lambda: find_faults(chip)}, usual_timers(chip) | timers


def start_breathing(chip):
    """Show two pixels, and start a third LED at the top of a long breath."""
    show_two_pixels(chip)
    breath = Breath(chip)
    breath.configure(1, begin="hold", hold=26)
    breath.pixel(2, 0, 1)
    breath.start()
    return breath


@scenario
def first_health_check(stage):
    chip = stage.chip("3745", rows=2)
    show_two_pixels(chip)
    return chip, {"check": health_check(chip)}, usual_timers(chip)


@scenario
def breathing(stage):
    chip = stage.chip("3737")
    breath, interrupts = start_breathing(chip), Interrupts(chip)
    health.check(chip)
    actions = {
        "deghost": setting(chip, "deghost", False),
        "led_enabled": lambda: chip.led_enabled(0, 0, False),
        "assign": lambda: breath.pixel(1, 0, 1),
        "configure": lambda: breath.configure(1, begin="off", off=26, loops=9),
        "stop": breath.stop,
        "finished": lambda: breath.finished(1),
        "take": lambda: (setattr(interrupts, "on_open", True), interrupts.take("open")),
        "leave_test_mode": chip.leave_test_mode,
        "check": health_check(chip),
    }
    timers = {
        "deghost": setting(chip, "deghost", (1, 2)),
        "led_enabled": lambda: chip.led_enabled(1, 1, False),
        "assign": lambda: breath.pixel(2, 1, 1),
        "stop": breath.stop,
        "reset": chip.reset,
    }
    return chip, actions, usual_timers(chip) | timers


@scenario
def limited_3731(stage):
    chip = stage.chip("3731")
    show_two_pixels(chip)
    stage.limit(chip, 3)
    draw_without_showing(chip)
    actions = {"show": chip.show, "led_enabled": lambda: chip.led_enabled(0, 0, False)}
    timers = {"led_enabled": lambda: chip.led_enabled(1, 1, False)}
    return chip, actions, usual_timers(chip) | timers


@scenario
def dimmed_colors(stage):
    panel = RGBPanel.tiled([[stage.chip("3731")]])
    panel.brightness = 0.1
    panel[0, 0] = 0x010280
    actions = {
        "show": panel.show,
        "draw": lambda: panel.__setitem__((0, 1), (1, 2, 200)),
        "read a pixel": lambda: panel[0],
        "read a setting": lambda: panel.chips[0].enabled,
        "white balance": lambda: setattr(panel, "white_balance", (panel.white_balance[0], 1, 0.5)),
    }
    return panel, actions, usual_timers(panel) | {"gamma": setting(panel, "gamma", 2)}


@scenario
def first_use_of_a_feature(stage):
    leader, chip = two_3745s(stage)
    power = Power(chip, 10000)
    show_two_pixels(chip)
    draw_without_showing(chip)
    actions = {
        "synchronize": lambda: synchronize(leader, chip),
        "limit": setting(power, "limit", 30),
    }
    return chip, actions, usual_timers(chip, without=["restore"])


@scenario
def glasses(stage):
    display = stage.board(EyeLights, "3741")
    display.left_ring[0, 0] = 0x102030
    timers = {
        "draw and show": lambda: (display.right_ring.__setitem__((3, 0), 9), display.show()),
        "gamma": setting(display.left_ring, "gamma", 2),
    }
    return display, {"show": display.show}, timers


@scenario
def glasses_with_a_lit_matrix(stage):
    display = stage.board(EyeLights, "3741")
    display.fill(5), display.left_ring.fill(9), display.show()
    display.left_ring.fill(0)
    return display, {"show": display.show}, {"matrix": lambda: (display.fill(7), display.show())}


@scenario
def panels_that_share_a_chip(stage):
    chip = stage.chip("3717", rows=2)
    top, bottom = (Panel(3, 1, [[(chip, x, y) for x in range(3)]]) for y in range(2))
    bottom.fill(30), bottom.show()
    top.fill(200)
    timers = {"the other": lambda: (bottom.__setitem__(1, bottom[0] + 60), bottom.show())}
    return top, {"show": top.show}, timers


@scenario
def stored_frames(stage):
    chip = stage.chip("3731")
    show_two_pixels(chip)
    frames = Frames(chip)
    frames.audio_modulation = True
    stage.models[0].audio = 1
    draw_without_showing(chip)
    actions = {
        "flip": frames.flip,
        "play": lambda: frames.play(0.7, count=1),
        "led_enabled": lambda: frames.led_enabled(0, 0, False, 0),
        "position": lambda: frames.position,
    }
    timers = {
        "stop": frames.stop,
        "store": lambda: frames.store(5),
        "reset": chip.reset,
        "led_enabled": lambda: frames.led_enabled(1, 1, False, 0),
    }
    return chip, actions, usual_timers(chip, without=["dim", "restore"]) | timers


@scenario
def panel_of_two_chips(stage):
    chips = stage.chip("3717", 0x34, rows=2), stage.chip("3717", 0x35, rows=2)
    panel = Panel(3, 2, lambda x, y: (chips[y], x, y), gamma=1.5)
    show_two_pixels(panel)
    draw_without_showing(panel)
    actions = {
        "show": panel.show,
        "rotation": setting(panel, "rotation", 180),
        "gamma": setting(panel, "gamma", 2.2),
        "enable": setting(panel, "enabled", True),
        "brightness": setting(panel, "brightness", 0.5),
        "reset a chip": chips[0].reset,
        "restore": panel.restore,
        "deinit": panel.deinit,
        "check": health_check(panel),
    }
    timers = {
        "gamma": setting(panel, "gamma", 3),
        "rotation": setting(panel, "rotation", 180),
        "deghost": setting(panel, "deghost", False),
        "rows": setting(chips[0], "rows", 3),
        "check": health_check(panel),
    }
    return panel, actions, usual_timers(panel) | timers


@scenario
def quarter_turns(stage):
    chip = stage.chip("3717", rows=2)
    panel = Panel(3, 2, lambda x, y: (chip, x, y))
    show_two_pixels(panel)
    draw_without_showing(panel)
    actions = {"rotation": setting(panel, "rotation", 90), "show": panel.show}
    return panel, actions, usual_timers(panel) | {"rotation": setting(panel, "rotation", 270)}


@scenario
def drawing_with_auto_write(stage):
    panel = RGBPanel.tiled([[stage.chip("3717", rows=2)]], auto_write=True)
    actions = {
        "rect": lambda: draw.rect(panel, 0, 0, 1, 2, 9),
        "line": lambda: draw.line(panel, 0, 0, 0, 1, (1, 2, 3)),
    }
    timers = {
        "show": panel.show,
        "disable": setting(panel, "enabled", False),
        "draw": lambda: panel.__setitem__((1, 1), 0x405060),
    }
    return panel, actions, timers


@scenario
def subclass_with_its_own_pixel(stage):
    class Subclass(Panel):
        def pixel(self, x, y, value=None):
            return super().pixel(x, y, value)

    panel = Subclass.tiled([[stage.chip("3717", rows=2)]], auto_write=True)
    actions = {"hline": lambda: draw.hline(panel, 0, 0, 2, 9)}
    return panel, actions, {"disable": setting(panel, "enabled", False)}


@scenario
def synchronized_panel(stage):
    leader, follower = two_3745s(stage)
    synchronize(leader, follower)
    panel = Panel(3, 2, lambda x, y: ((follower, leader)[y], x, y))
    show_two_pixels(panel)
    draw_without_showing(panel)

    def restart_the_leader():
        leader.enabled = False
        leader.enabled = True

    actions = {
        "show": panel.show,
        "disable": setting(panel, "enabled", False),
        "restart the leader": restart_the_leader,
        "reset the leader": leader.reset,
    }
    timers = {"enable": setting(panel, "enabled", True), "restore the follower": follower.restore}
    return panel, actions, usual_timers(panel) | timers


@scenario
def follower_alone(stage):
    leader, follower = two_3745s(stage)
    synchronize(leader, follower)
    show_two_pixels(follower)
    draw_without_showing(follower)
    timers = {
        "disable the leader": setting(leader, "enabled", False),
        "reset the leader": leader.reset,
        "swap roles": lambda: synchronize(follower, leader),
    }
    return follower, {"show": follower.show}, timers

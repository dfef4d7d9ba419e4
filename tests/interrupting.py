"""Runs a call again and again, and interrupts it at each line of the library in turn.

If a timer interrupts, the result must be that of the two calls one after the other, in either
order. If an exception interrupts, one ``show()`` must make each chip hold what the driver says.
"""

import contextlib
import functools
import sys

from circuitpython_is31fl.power import Power
from is31fl_simulator.hardware import I2C, DigitalInOut

from bench import CLOCK, PACKAGE, driver_class, model_of, positions

OHMS = 10000
LIBRARY = str(PACKAGE)
SETTINGS = "enabled brightness deghost hardware_shutdown sync rows pwm_frequency".split()
IN_STEPS = ["deinit"]  # A timer may come between this call's shutting down and its blanking.


class Stage:
    """Simulated chips on one bus, set up by a scenario.

    A scenario is a function that builds displays on the stage. It returns the display to check,
    the calls to interrupt, and the timers to interrupt them with. Both of those are dicts by name.
    """

    def __init__(self, scenario):
        CLOCK.now = 0.0
        self.bus, self.models, self.chips, self.excesses = I2C(), [], [], []
        self.display, self.actions, timers = scenario(self)
        self.timers = {f"timer: {name}": timer for name, timer in timers.items()}

    def board(self, display_class, name, address=None, **options):
        """Build a display. ``pin`` gives it an SDB pin, and ``line`` joins its SYNC pin."""
        model = model_of(name, address)
        model.log = None
        self.models.append(model)
        self.bus.models[model.address] = model
        if options.pop("pin", False):
            options["shutdown_pin"] = DigitalInOut()
            options["shutdown_pin"].wire_to_sdb(model)
        if options.pop("line", False):
            model.sync_line = self.models
        display = display_class(self.bus, model.address, **options)
        self.chips += getattr(display, "chips", [display])
        return display

    def chip(self, name, address=None, **options):
        return self.board(driver_class(name), name, address, brightness=1, **options)

    def limit(self, chip, milliamps):
        """Set a limit, and watch the current after every transfer."""
        power, model = Power(chip, OHMS, milliamps), self.models[self.chips.index(chip)]
        write = model.write

        def watched(data):
            write(data)
            if len(data) > 1 and data[0] < 0xF0 and model.milliamps(OHMS) > milliamps + 0.001:
                # A fault test lights every LED at its own small current.
                if model.light(0, 0) > 15 / 64 or len(set(lights(model))) > 1:
                    self.excesses.append(round(model.milliamps(OHMS)))

        model.write = watched
        return power

    def run(self, name):
        """Make one of the scenario's calls, or fire one of its timers."""
        (self.actions.get(name) or self.timers[name])()

    def seen(self):
        """Return what the driver says, and what the chips do."""
        display = self.display
        says = [[getattr(chip, name, None) for name in SETTINGS] for chip in self.chips]
        says += [display.auto_write, display.width, bytes(display.buffer)]
        return says, self.held()

    def held(self):
        names = "running sdb sync deghost height pwm_frequency animating".split()
        return [
            ([getattr(model, name, None) for name in names], lights(model)) if model.sdb else None
            for model in self.models
        ]

    def check_safety(self):
        assert not self.bus.locked, "the bus is left locked"
        assert not self.excesses, f"{self.excesses} mA were drawn"
        assert not [hazard for model in self.models for hazard in model.hazards], "a hazard"


def lights(model):
    """Return the light of a model's corners, where most scenarios draw."""
    if model.width * model.height > 200:
        return [model.running and model.pwm(*led) for led in positions(model)]
    columns, rows = (0, 1, 2, model.width - 1), (0, 1, model.height - 1)
    return [round(model.light(x, y), 6) for y in rows for x in columns]


@contextlib.contextmanager
def tracing(at_line):
    def trace(frame, event, _):
        if event == "line":
            at_line(frame)
        return trace

    sys.settrace(lambda frame, *_: trace if frame.f_code.co_filename.startswith(LIBRARY) else None)
    try:
        yield
    finally:
        sys.settrace(None)


def lines_run(scenario, action):
    """Return each line as it is run, with the line that called its function."""
    # This run loads the modules, so that none is loaded while the lines are counted.
    Stage(scenario).run(action)
    stage, lines = Stage(scenario), []
    with tracing(lambda at: lines.append((at.f_code, at.f_lineno, at.f_back.f_lineno))):
        stage.run(action)
    return lines


def steps_to_interrupt(scenario, action, exhaustive):
    """Return the numbers of the steps to interrupt, which are the first runs of each line.

    If ``exhaustive``, they are the first and the last run for each line that calls it.
    """
    lines = [line if exhaustive else line[:2] for line in lines_run(scenario, action)]
    first = {line: number for number, line in reversed(list(enumerate(lines)))}
    last = {line: number for number, line in enumerate(lines)} if exhaustive else {}
    return sorted({*first.values(), *last.values()})


@functools.cache
def in_sequence(scenario, *calls):
    """Return the result of calls one after the other: at once, and after a further ``show()``."""
    stage = Stage(scenario)
    for call in calls:
        stage.run(call)
    at_once = stage.seen()
    stage.display.show()
    return at_once, stage.seen()


def interrupt(scenario, action, step, interruption):
    """Interrupt an action at one step, with the name of a timer or the class of an exception."""
    stage, where, steps_left = Stage(scenario), [], [step]

    def at_line(frame):
        steps_left[0] -= 1
        if steps_left[0] == -1:
            sys.settrace(None)
            where.append(f"{frame.f_code.co_filename[len(LIBRARY) :]}:{frame.f_lineno}")
            if not isinstance(interruption, str):
                raise interruption
            stage.run(interruption)

    try:
        if isinstance(interruption, str):
            with tracing(at_line):
                stage.run(action)
            _check_timer(stage, scenario, action, interruption)
        else:
            with contextlib.suppress(interruption), tracing(at_line):
                stage.run(action)
                raise AssertionError("the exception was swallowed")
            _check_exception(stage, scenario, action)
        assert where, "that line was never reached"
    except Exception as error:
        raise AssertionError(f"{interruption!r} at {where}: {error!r:.600}") from error


def _check_timer(stage, scenario, action, interruption):
    stage.check_safety()
    orders = (
        in_sequence(scenario, action, interruption),
        in_sequence(scenario, interruption, action),
    )
    at_once = stage.seen()
    stage.display.show()
    stage.check_safety()
    if action in IN_STEPS and stage.seen() not in [later for _, later in orders]:
        _check_copy(stage)
        return
    assert stage.seen() in [later for _, later in orders], "wrong after a show()"
    assert at_once in [first for first, _ in orders] + [stage.seen()], "wrong at once"


def _check_exception(stage, scenario, action):
    assert not stage.bus.locked, "the bus is left locked"
    auto_write = in_sequence(scenario)[0][0][-3], in_sequence(scenario, action)[0][0][-3]
    assert stage.display.auto_write in auto_write, "auto_write is changed"
    for display in [stage.display] + stage.chips:
        display.show()
    stage.check_safety()
    if stage.seen() not in (in_sequence(scenario)[1], in_sequence(scenario, action)[1]):
        _check_copy(stage)
        # The call is half done, and doing it again must finish it.
        stage.run(action)
        stage.display.show()
        done = in_sequence(scenario, action)[1], in_sequence(scenario, action, action)[1]
        assert stage.seen() in done, "it cannot be finished"
    stage.display.deinit()
    for chip in getattr(stage.display, "chips", [stage.display]):
        assert not stage.models[stage.chips.index(chip)].running, "it cannot be shut down"


def _check_copy(stage):
    """Check that writing everything again makes no difference."""
    held = stage.held()
    for chip in stage.chips:
        chip.restore()
    assert stage.held() == held, "a chip differs from the driver"

"""Runs a statement again and again, and breaks in on it at each line of the library in turn.

A timer's statement must leave what the two would leave one after the other, in either order. After
an exception, one ``show()`` must make each chip a copy of what the driver says.
"""

import contextlib
import functools
import sys

from circuitpython_is31fl import draw, health
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.breath import Breath
from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
from circuitpython_is31fl.panel import Panel, RGBPanel
from circuitpython_is31fl.power import Power
from circuitpython_is31fl.sync import synchronize
from is31fl_simulator.hardware import I2C, DigitalInOut

from bench import CLOCK, PACKAGE, driver_class, model_of, positions

OHMS = 10000
LIBRARY = str(PACKAGE)
TOOLS = Breath, EyeLights, Frames, Interrupts, Panel, Power, RGBPanel, find_faults, synchronize
SETTINGS = "enabled brightness deghost hardware_shutdown sync rows pwm_frequency".split()
IN_STEPS = ["d.deinit()"]  # a timer may come between its shutting down and its blanking
compiled = functools.cache(lambda statement: compile(statement, statement, "exec"))


class Stage:
    """Chips on one bus, with their SYNC pins joined. The set-up names its display ``d``."""

    def __init__(self, setup):
        CLOCK.now = 0.0
        self.bus, self.models, self.chips = I2C(), [], []
        self.names = {tool.__name__: tool for tool in TOOLS}
        self.names.update(draw=draw, health=health, chip=self.chip, board=self.board)
        self.names.update(limit=self.limit, models=self.models, CLOCK=CLOCK)
        self.budgets, self.excesses = {}, []
        self.run(setup)
        self.display = self.names["d"]

    def board(self, kind, name, address=None, **options):
        model = model_of(name, address)
        model.log = None
        self.models.append(model)
        self.bus.models[model.address] = model
        if options.pop("pin", False):
            options["shutdown_pin"] = DigitalInOut()
            options["shutdown_pin"].wire_to_sdb(model)
        if options.pop("line", False):
            model.sync_line = self.models
        display = kind(self.bus, model.address, **options)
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

    def run(self, statement):
        exec(compiled(statement), self.names)

    def seen(self):
        """What the driver says, and what the chips do."""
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
    """Most scenes draw only in these corners."""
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


def lines_run(setup, action):
    """Each line as it is run, with the line that called its function."""
    Stage(setup).run(action)  # so that no module is loaded while the lines are counted
    stage, lines = Stage(setup), []
    with tracing(lambda at: lines.append((at.f_code, at.f_lineno, at.f_back.f_lineno))):
        stage.run(action)
    return lines


def moments(setup, action, exhaustive):
    """Where to break in: at every line, the first time that it runs.

    If ``exhaustive``, that is for each line that calls it, and the last time too.
    """
    lines = [line if exhaustive else line[:2] for line in lines_run(setup, action)]
    first = {line: number for number, line in reversed(list(enumerate(lines)))}
    last = {line: number for number, line in enumerate(lines)} if exhaustive else {}
    return sorted({*first.values(), *last.values()})


@functools.cache
def in_turn(setup, *statements):
    """What statements leave one after the other: at once, and after a further ``show()``."""
    stage = Stage(setup)
    for statement in statements:
        stage.run(statement)
    at_once = stage.seen()
    stage.display.show()
    return at_once, stage.seen()


def break_in(setup, action, moment, intruder):
    """``intruder`` is a statement, or an exception's class."""
    stage, where, left = Stage(setup), [], [moment]

    def at_line(frame):
        left[0] -= 1
        if left[0] == -1:
            sys.settrace(None)
            where.append(f"{frame.f_code.co_filename[len(LIBRARY) :]}:{frame.f_lineno}")
            if not isinstance(intruder, str):
                raise intruder
            stage.run(intruder)

    try:
        if isinstance(intruder, str):
            with tracing(at_line):
                stage.run(action)
            _check_timer(stage, setup, action, intruder)
        else:
            with contextlib.suppress(intruder), tracing(at_line):
                stage.run(action)
                raise AssertionError("the exception was swallowed")
            _check_exception(stage, setup, action)
        assert where, "that line was never reached"
    except Exception as error:
        raise AssertionError(f"{intruder!r} at {where}: {error!r:.600}") from error


def _check_timer(stage, setup, action, intruder):
    stage.check_safety()
    orders = in_turn(setup, action, intruder), in_turn(setup, intruder, action)
    at_once = stage.seen()
    stage.display.show()
    stage.check_safety()
    if action in IN_STEPS and stage.seen() not in [later for _, later in orders]:
        _check_copy(stage)
        return
    assert stage.seen() in [later for _, later in orders], "wrong after a show()"
    assert at_once in [first for first, _ in orders] + [stage.seen()], "wrong at once"


def _check_exception(stage, setup, action):
    assert not stage.bus.locked, "the bus is left locked"
    auto_write = in_turn(setup)[0][0][-3], in_turn(setup, action)[0][0][-3]
    assert stage.display.auto_write in auto_write, "auto_write is changed"
    for display in [stage.display] + stage.chips:
        display.show()
    stage.check_safety()
    if stage.seen() not in (in_turn(setup)[1], in_turn(setup, action)[1]):
        _check_copy(stage)
        # It is half done, and doing it again must finish it.
        stage.run(action)
        stage.display.show()
        done = in_turn(setup, action)[1], in_turn(setup, action, action)[1]
        assert stage.seen() in done, "it cannot be finished"
    stage.display.deinit()
    for chip in getattr(stage.display, "chips", [stage.display]):
        assert not stage.models[stage.chips.index(chip)].running, "it cannot be shut down"


def _check_copy(stage):
    """Writing everything afresh must make no difference."""
    held = stage.held()
    for chip in stage.chips:
        chip.restore()
    assert stage.held() == held, "a chip is no copy of the driver"

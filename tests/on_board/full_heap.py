"""Runs one of scenarios.py on MicroPython's unix port, with the heap full at each step.

Garbage collection is off during a call, so each further block of room lets it get a little further.
The arguments are the scenario's name, and by what share the room grows: 0 tries every block.
"""

import gc
import sys


class NoWaiting:
    sleep = staticmethod(lambda seconds: None)


sys.modules["time"] = NoWaiting

from checks import with_room  # noqa: E402

from circuitpython_is31fl._core import jobs  # noqa: E402
from circuitpython_is31fl.power import Power  # noqa: E402
from is31fl_simulator import hardware, models  # noqa: E402

import scenarios  # noqa: E402

LOW, HIGH = 0x80, 0x81  # In the log, these stand for the levels of a model's SDB pin.


class Bus:
    """A bus that needs no memory while it is ``logging``. `replay` then serves the models.

    Meanwhile it answers reads with the ``answers`` of a run that had room.
    """

    def __init__(self):
        self.real, self.clock = hardware.MachineI2C(), models.Clock()
        self.log, self.logged, self.logging = bytearray(20000), 0, False
        self.answers, self.answered = [], 0

    def writeto(self, address, data):
        if self.logging:
            self._note(address, 0, data)
            return len(data)
        self.clock.advance(0.02)
        return self.real.writeto(address, data)

    def readfrom_mem_into(self, address, register, data):
        if not self.logging:
            self.clock.advance(0.02)
            self.real.readfrom_mem_into(address, register, data)
            self.answers.append(bytes(data))
            return
        self._note(address, 1, data, register)
        answer = self.answers[self.answered] if self.answered < len(self.answers) else b""
        self.answered += 1
        for index in range(min(len(data), len(answer))):
            data[index] = answer[index]

    def drive_sdb(self, address, level):
        if self.logging:
            self._note(address, HIGH if level else LOW, b"")
        else:
            self.real.models[address].sdb = bool(level)

    def _note(self, address, kind, data, register=0):
        log, at = self.log, self.logged
        log[at], log[at + 1] = address, kind
        log[at + 2], log[at + 3] = register, len(data)
        for index in range(len(data)):
            log[at + 4 + index] = data[index]
        self.logged = at + 4 + len(data)

    def replay(self):
        self.logging, at = False, 0
        while at < self.logged:
            address, kind, register, size = self.log[at : at + 4]
            data, at = self.log[at + 4 : at + 4 + size], at + 4 + size
            if kind in (LOW, HIGH):
                self.drive_sdb(address, kind == HIGH)
            elif kind:
                self.readfrom_mem_into(address, register, data)
            else:
                self.writeto(address, data)


class Pin:
    def __init__(self, bus, address):
        self.bus, self.address = bus, address

    def switch_to_output(self, value=False):
        self.bus.drive_sdb(self.address, value)

    value = property(None, switch_to_output)


class Stage:
    """Has the members that a scenario uses, as the class in interrupting.py does."""

    def __init__(self, scenario):
        self.bus, self.models, self.chips = Bus(), [], []
        self.display, self.actions, _ = scenario(self)
        self.bus.answers = []

    def board(self, display_class, name, address=None, pin=False, line=False, **options):
        model = getattr(models, "IS31FL" + name)(address, self.bus.clock)
        self.models.append(model)
        self.bus.real.models[model.address] = model
        if pin:
            options["shutdown_pin"] = Pin(self.bus, model.address)
        if line:
            model.sync_line = self.models
        display = display_class(self.bus, model.address, **options)
        self.chips += list(getattr(display, "chips", [display]))
        return display

    def chip(self, name, address=None, **options):
        module = __import__("circuitpython_is31fl.is31fl" + name[:4], None, None, True)
        return self.board(getattr(module, "IS31FL" + name), name, address, brightness=1, **options)

    def limit(self, chip, milliamps):
        return Power(chip, 10000, milliamps)

    def held(self):
        """Return what each chip does, and the light of the corner where the scenarios draw."""
        names = "running sync deghost height pwm_frequency animating".split()
        return [
            model.sdb
            and [getattr(model, name, None) for name in names]
            + [round(model.light(x, y), 6) for y in range(2) for x in range(9)[: model.width]]
            for model in self.models
        ]

    def finish(self, action):
        self.actions[action]()
        self.display.show()
        return self.held()


def sweep(scenario, action, growth):
    """Return how often the action ran out of memory before it had room enough."""
    stage = Stage(scenario)
    stage.actions[action]()
    answers = stage.bus.answers[:]
    stage.display.show()
    right = stage.held(), stage.finish(action)
    blocks = failures = 0
    while True:
        stage = Stage(scenario)
        stage.bus.answers, stage.bus.logging = answers[:], True
        if with_room(blocks, stage.actions[action]):
            return failures
        where = f"{action}, with room for {blocks} blocks: "
        stage.bus.replay()
        assert not jobs._thread_lock.locked(), where + "other threads are locked out"
        for display in [stage.display] + stage.chips:
            display.show()
        held = stage.held()
        for chip in stage.chips:
            chip.restore()
        assert stage.held() == held, where + "a chip differs from the driver"
        assert stage.finish(action) in right, where + "the next call shows the wrong picture"
        assert not any(model.hazards for model in stage.models), where + "a hazard"
        failures += 1
        blocks += 1 + int(blocks * growth)
        gc.collect()


chosen = getattr(scenarios, sys.argv[1])
assert sum(sweep(chosen, action, float(sys.argv[2])) for action in Stage(chosen).actions)
print("passed")

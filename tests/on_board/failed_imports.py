"""Lets the import of a module run out of memory, and then makes the first use of that module."""

import sys

from checks import raises, with_room

from circuitpython_is31fl import draw
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.panel import Panel


class Bus:
    broken = False

    def writeto(self, address, data):
        if self.broken:
            raise OSError(5)
        return len(data)

    def readfrom_mem_into(self, address, register, data):
        pass


bus = Bus()
chip = IS31FL3737(bus, probe=False)
panel = Panel.tiled([[chip]])


def meet_a_bus_error():
    bus.broken = True
    panel.fill(1)
    try:
        panel.show()
    except OSError:
        pass
    finally:
        bus.broken = False


# The order matters, because a bus error loads the messages too. MicroPython's dicts have none.
FIRST_USES = (
    ("_checks.messages", lambda: raises(ValueError, "value must be", chip.pixel, 0, 0, 256)),
    ("_core.all_chips", meet_a_bus_error),
    ("_core.settings", lambda: setattr(chip, "enabled", True)),
    ("_panel.gamma_curve", lambda: setattr(panel, "gamma", 2)),
    ("_text", lambda: draw.text_width("Hi")),
)


def leave_an_empty_entry(name):
    """Cause the firmware's fault for which ``repair_imports`` exists."""
    for blocks in range(40):
        with_room(blocks, lambda: __import__(name))
        if name in sys.modules:
            break
    assert name in sys.modules and sys.modules.get(name) is None, name


for module, first_use in FIRST_USES:
    leave_an_empty_entry("circuitpython_is31fl." + module)
    first_use()
assert panel.gamma == 2 and chip.enabled
print("passed")

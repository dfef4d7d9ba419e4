"""Compares a frame's time in a shrunk copy with that in a compiled copy of whole modules."""

from __future__ import annotations

import statistics
import tempfile
from pathlib import Path

from ..drive import is31fl
from ..firmware import Firmware
from ..pico import MAKE_BUS, Pico
from .footprint import CLOCK, Case
from .peers import add_chips

_PROGRAM = """\
import gc, time
{bus}
{before}
{clock}
def frame(step):
    {code}
    display.show()
frame(1)
gc.collect()
start = now()
for step in range(2, 22):
    frame(step)
print(now() - start)
"""
# Where things land on the heap moves a time by up to a fifth, so each run starts differently.
_LAYOUTS = ["; ".join(f"other{index} = 0" for index in range(count)) for count in range(1, 36, 7)]


def time_ratio(case: Case, firmware: Firmware) -> float:
    """Return the time of a frame when shrunk, divided by its time otherwise."""
    return _time(case, firmware, "--shrink") / _time(case, firmware)


def _time(case: Case, firmware: Firmware, *options: str) -> float:
    """Return the median time of twenty frames, over several layouts of the heap."""
    bus, times = MAKE_BUS[firmware.family], []
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.py")
        text = _PROGRAM.format(bus=bus, before=case.before, clock=CLOCK, code=case.code)
        program.write_text(text, "utf-8")
        is31fl("install", program, "--to", Path(folder, "lib"), "--mpy", firmware.family, *options)
        for layout in _LAYOUTS:
            with Pico(firmware, Path(folder)) as pico:
                add_chips(pico)
                pico.run(layout)
                times.append(int(pico.run("import program")))
    return statistics.median(times)

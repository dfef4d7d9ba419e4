"""Measures the time and the heap that a few lines take, each from a fresh start."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import NamedTuple

from ..drive import compile_all, copy_libraries, is31fl
from ..firmware import Firmware
from ..pico import MAKE_BUS, Pico
from .peers import ADAFRUITS, add_chips

CLOCK = 'now = getattr(time, "ticks_us", None) or (lambda: time.monotonic_ns() // 1000)'
_SCRIPT = """\
import gc, time
{bus}
{before}
{clock}
start = end = used = 0
gc.collect()
used = gc.mem_alloc()
start = now()
{code}
end = now()
gc.collect()
print(end - start, gc.mem_alloc() - used)
"""


class Case(NamedTuple):
    """The code to measure, and the code that runs before it."""

    code: str
    before: str = ""
    installed: bool = False  # whether the library comes from ``is31fl install``
    shrunk: bool = False  # whether it comes from ``is31fl install --shrink``, for just this code
    compiled: bool = False  # whether the manual's row is for compiled files

    @property
    def is_adafruits(self) -> bool:
        return self.code.startswith("from adafruit_")


class Cost(NamedTuple):
    seconds: float
    kilobytes: float  # of heap
    file_kilobytes: float


def cost_of(case: Case, firmware: Firmware, compiled: bool = False) -> Cost | None:
    """Measure a case, or return ``None`` if there is no such thing.

    Adafruit's drivers need Blinka on MicroPython, and a shrunk copy is always compiled.
    """
    if (case.is_adafruits and not firmware.is_circuitpython) or (case.shrunk and not compiled):
        return None
    bus = MAKE_BUS[firmware.family]
    script = _SCRIPT.format(bus=bus, before=case.before, clock=CLOCK, code=case.code)
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "lib")
        _fill(library, case, firmware)
        if compiled:
            compile_all(library, firmware)
        files = sum(path.stat().st_size for path in library.rglob("*.*py"))
        with Pico(firmware, Path(folder)) as pico:
            add_chips(pico)
            microseconds, size = map(int, pico.run(script).split())
    return Cost(microseconds / 1e6, size / 1000, files / 1000)


def _fill(library: Path, case: Case, firmware: Firmware) -> None:
    """Give a ``lib`` folder what the case imports."""
    if case.is_adafruits:
        copy_libraries(library, *ADAFRUITS)
    elif case.shrunk:
        program = library.with_name("program.py")
        program.write_text(f"{case.before}\n{case.code}", "utf-8")
        is31fl("install", program, "--to", library, "--shrink", "--mpy", firmware.family)
        program.unlink()
        if "PixelStrip" in case.code and not firmware.is_circuitpython:
            copy_libraries(library, "adafruit_pixelbuf")
    elif case.installed:
        is31fl("install", "--all", "--to", library)
    else:
        copy_libraries(library, "circuitpython_is31fl")
        is31fl("lite", "CharlieWing", "-o", library / "wing.py")
        is31fl("lite", "adafruit_13x9", "-o", library / "rgb.py")
        is31fl("lite", "adafruit_13x9", "--text", "-o", library / "rgb_with_text.py")

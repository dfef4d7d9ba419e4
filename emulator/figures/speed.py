"""Runs the scripts of the ``benchmarks`` folder."""

from __future__ import annotations

import tempfile
from pathlib import Path

from ..drive import copy_libraries, is31fl
from ..firmware import Firmware
from ..pico import Pico
from .peers import ADAFRUITS, add_chips

PARTS = "benchmark", "drawing", "keys", "programs"
_BENCHMARKS = Path(__file__).parents[2] / "benchmarks"
_SIGN_OF_AN_EMULATOR = 0x11  # The benchmarks use the firmware's bus only if this address answers.
_MOST_SECONDS = 3600


def output_of(firmware: Firmware, part: str) -> str:
    """Run one of the `PARTS` as the main program, and return what it prints."""
    main, others = "code.py", ["adafruit_display_text", *ADAFRUITS]
    if not firmware.is_circuitpython:  # Adafruit's drivers would need Blinka there.
        main, others = "main.py", ["adafruit_bus_device"]
    with tempfile.TemporaryDirectory() as folder:
        drive = Path(folder)
        copy_libraries(drive / "lib", "circuitpython_is31fl", *others)
        for script in _BENCHMARKS.glob("*.py"):
            name = main if script.stem == part else script.name
            (drive / name).write_bytes(script.read_bytes())
        is31fl("lite", "CharlieWing", "--text", "-o", drive / "lite_wing.py")
        is31fl("lite", "adafruit_13x9", "--text", "-o", drive / "lite_13x9.py")
        with Pico(firmware, drive) as pico:
            add_chips(pico)
            pico.devices[_SIGN_OF_AN_EMULATOR] = pico.devices[0x30]
            output = pico.wait(_MOST_SECONDS)
    if "Traceback" in output or ("no module named" in output and firmware.is_circuitpython):
        raise ValueError(f"{part}.py failed on {firmware.name}:\n{output}")
    return output

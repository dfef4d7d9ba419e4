"""Runs one script on the emulated Pico, and prints its output and which LEDs are lit."""

from __future__ import annotations

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from is31fl_cli._catalog import CHIP_NAMES
from is31fl_simulator.models import Model, ProtocolError

from .drive import copy_libraries
from .firmware import Firmware, missing_tool
from .pico import Pico, PicoError


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m emulator", description=__doc__)
    add = parser.add_argument
    add("firmware", type=Path, metavar="FIRMWARE.uf2")
    add("script", type=Path, metavar="SCRIPT.py", help="its bus must have SDA on GP4, SCL on GP5")
    chips = "put a model on the bus, such as 3737B or 3731@0x75"
    add("--chip", type=_chip, action="append", default=[], help=chips)
    add("--lib", action="append", default=[], metavar="PACKAGE", help="copy this one to lib too")
    options = parser.parse_args()
    if advice := missing_tool():
        sys.exit(f"The emulator cannot start: {advice}")
    try:
        _run(options)
    except (OSError, PicoError, ProtocolError, ValueError) as error:
        sys.exit(str(error))


def _chip(text: str) -> tuple[str, int | None]:
    name, _, address = text.upper().partition("@")
    if name not in CHIP_NAMES:
        raise argparse.ArgumentTypeError(f"needs one of {', '.join(CHIP_NAMES)}, not {name}")
    return name, int(address, 0) if address else None


def _run(options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        copy_libraries(Path(folder, "lib"), "circuitpython_is31fl", *options.lib)
        shutil.copy(options.script, Path(folder, "script.py"))
        with Pico(Firmware(options.firmware), Path(folder)) as pico:
            chips = [pico.add_chip(*chip) for chip in options.chip]
            print(pico.run("import script"), end="")
    for chip in chips:
        print(f"{type(chip).__name__} at {hex(chip.address)}:", *_picture(chip), sep="\n")


def _picture(chip: Model) -> list[str]:
    columns, rows = range(chip.width), range(chip.height)
    return ["".join("#" if chip.light(x, y) else "." for x in columns) for y in rows]


if __name__ == "__main__":
    main()

"""Finds the firmware files, and says what is missing for running them."""

from __future__ import annotations

import importlib.util
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path

FLASH_SIZE = 0x200000
_FLASH_START = 0x10000000
_UF2_BLOCK, _UF2_HEADER, _UF2_MAGIC = 512, 32, b"UF2\n"
_UF2_ADDRESS_AND_SIZE = struct.Struct("<12xII")
_PACKAGES = "fatfs", "littlefs", "rp2040py"


class Firmware:
    """A ``.uf2`` file of CircuitPython or MicroPython for the Raspberry Pi Pico.

    :raises ValueError: If the file is something else.
    """

    def __init__(self, path: Path) -> None:
        self.flash = _flash_from(path)
        banner = re.search(rb"(CircuitPython|MicroPython) v?(\d+\.\d+\.\d+)\S* on ", self.flash)
        if not banner:
            raise ValueError(f"{path} is neither CircuitPython nor MicroPython")
        self.name = f"{banner[1].decode()} {banner[2].decode()}"
        self.family = banner[1].decode().lower()  # as sys.implementation.name gives it
        self.version = tuple(map(int, banner[2].split(b".")))
        self.is_circuitpython = self.family == "circuitpython"


def folder() -> Path:
    """Return the folder that holds the firmware files."""
    return Path(os.environ.get("IS31FL_FIRMWARE") or "~/.cache/is31fl/firmware").expanduser()


def installed() -> list[Firmware]:
    """Return each firmware in `folder`: CircuitPython first, and the oldest first."""
    found = [Firmware(path) for path in folder().glob("[!.]*.uf2")]
    return sorted(found, key=lambda firmware: (firmware.family, firmware.version))


def missing_tool() -> str | None:
    """Return what to install so that the emulator can run, or ``None`` if it can."""
    if not shutil.which("node"):
        return "install Node.js, and then run: npm install --prefix emulator"
    has_rp2040js = ["node", "--eval", "require.resolve('rp2040js')"]
    if subprocess.run(has_rp2040js, cwd=Path(__file__).parent, capture_output=True).returncode:
        return "run: npm install --prefix emulator"
    if not all(map(importlib.util.find_spec, _PACKAGES)):
        return "run, with Python 3.10 or later: pip install -r emulator/requirements.txt"
    return None


def missing() -> str | None:
    """Return what to install so that the `installed` firmware can run, or ``None`` if it can."""
    if not installed():
        return f"put the .uf2 files that docs/contributing.rst names into {folder()}"
    return missing_tool()


def _flash_from(path: Path) -> bytes:
    """Return the contents of a Pico's flash after a ``.uf2`` file has been copied to it."""
    image, flash = path.read_bytes(), bytearray(b"\xff" * FLASH_SIZE)
    if not image.startswith(_UF2_MAGIC) or len(image) % _UF2_BLOCK:
        raise ValueError(f"{path} is not a whole .uf2 file")
    for block in range(0, len(image), _UF2_BLOCK):
        address, size = _UF2_ADDRESS_AND_SIZE.unpack_from(image, block)
        start = address - _FLASH_START
        if not 0 <= start <= FLASH_SIZE - size:
            raise ValueError(f"{path} is not for a Raspberry Pi Pico")
        flash[start : start + size] = image[block + _UF2_HEADER : block + _UF2_HEADER + size]
    return bytes(flash)

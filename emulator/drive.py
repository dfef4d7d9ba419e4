"""Fills a folder with libraries, and turns it into the drive that a Pico's firmware expects."""

from __future__ import annotations

import contextlib
import importlib.util
import io
import shutil
from pathlib import Path

from is31fl_cli._install.compiling import Compiler
from is31fl_cli._main import main

from .firmware import FLASH_SIZE, Firmware

_FAT_START, _FAT_SECTOR = 0x100000, 512
_LITTLEFS_START, _LITTLEFS_BLOCK, _FLASH_PAGE = 0xA0000, 4096, 256
_LITTLEFS_2_0 = 0x20000  # the version of the format, which every MicroPython reads


def copy_libraries(folder: Path, *names: str) -> Path:
    """Copy packages that this Python can import into a folder, and return that folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        spec = importlib.util.find_spec(name)
        if spec and spec.submodule_search_locations:
            caches = shutil.ignore_patterns("__pycache__")
            shutil.copytree(spec.submodule_search_locations[0], folder / name, ignore=caches)
        elif spec and spec.origin:
            shutil.copy(spec.origin, folder)
        else:
            raise ValueError(f"{name} is not installed")
    return folder


def compile_all(folder: Path, firmware: Firmware) -> None:
    """Replace each ``.py`` file in a folder with an ``.mpy`` file for the firmware."""
    compiler = Compiler(firmware.family)
    for path in list(folder.rglob("*.py")):
        compiled = compiler.compile(path.relative_to(folder), path.read_bytes())
        path.with_suffix(".mpy").write_bytes(compiled)
        path.unlink()


def is31fl(*arguments: object) -> None:
    """Run the ``is31fl`` command, without its report of what it wrote."""
    with contextlib.redirect_stdout(io.StringIO()):
        if main([str(argument) for argument in arguments]):
            raise ValueError(f"is31fl {arguments[0]} failed")


def flash_image(firmware: Firmware, drive: Path) -> bytes:
    """Return the whole flash: the firmware, and then a file system with the folder's contents."""
    if firmware.is_circuitpython:
        return firmware.flash[:_FAT_START] + _fat(drive, FLASH_SIZE - _FAT_START)
    return firmware.flash[:_LITTLEFS_START] + _littlefs(drive, FLASH_SIZE - _LITTLEFS_START)


def _fat(drive: Path, size: int) -> bytes:
    import fatfs  # The tests import this module even where the emulator's packages are missing.

    memory = bytearray(size)
    disk = fatfs.RamDisk(memory, sector_size=_FAT_SECTOR, sector_count=size // _FAT_SECTOR)
    volume = fatfs.create_extended_partition(disk)
    volume.mkfs()
    volume.mount()
    # The order of the files changes how long an import takes, so it must be the same everywhere.
    for path in sorted(drive.rglob("*")):
        name = "/" + path.relative_to(drive).as_posix()
        if path.is_dir():
            volume.makedirs(name)
        else:
            volume.write_file(name, path.read_bytes())
    volume.unmount()
    return bytes(memory)


def _littlefs(drive: Path, size: int) -> bytes:
    from littlefs import LittleFS

    volume = LittleFS(
        block_size=_LITTLEFS_BLOCK,
        block_count=size // _LITTLEFS_BLOCK,
        prog_size=_FLASH_PAGE,
        disk_version=_LITTLEFS_2_0,
    )
    for path in sorted(drive.rglob("*")):
        name = path.relative_to(drive).as_posix()
        if path.is_dir():
            volume.mkdir(name)
        else:
            with volume.open(name, "wb") as file:
                file.write(path.read_bytes())
    return bytes(volume.context.buffer)

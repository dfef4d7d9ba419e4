"""``is31fl install``: copies the modules that a program can reach, without their documentation."""

from __future__ import annotations

import ast
import contextlib
import io
import os
import re
import shutil
import textwrap
import tokenize
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import circuitpython_is31fl

from .._errors import UsageError, print_error
from .imports import ImportSearch
from .library import PACKAGE, SOURCE
from .stripping import stripped

_NOTES = {"adafruit_bus_device": " (on CircuitPython only, where most builds include it)"}


def run(options: Namespace) -> None:
    folder, programs = Path(options.to), [Path(name) for name in options.programs]
    _check_destination(folder, programs)
    search = ImportSearch()
    for program in programs:
        search.follow(program, "", [program.parent, program.parent / "lib", folder])
    if not search.modules:
        raise UsageError(
            f"{programs[0]} imports nothing from {PACKAGE}, so there is nothing to copy"
        )
    files = {
        path.relative_to(SOURCE): stripped(path.read_text("utf-8")).encode()
        for path in sorted(search.modules)
    }
    target = folder / PACKAGE
    try:
        _replace(target, files)
    except OSError as error:
        raise UsageError(f"cannot write {target}: {error.strerror}") from error
    print(f"Wrote {len(files)} files, {sum(map(len, files.values())) / 1000:.0f} kB, to {target}:")
    names = " ".join(path.as_posix() for path in files)
    print(textwrap.fill(names, 79, initial_indent="  ", subsequent_indent="  "))
    for library in sorted(search.libraries):
        print(f"They also need {library}{_NOTES.get(library, '')}.")
    for location in search.computed_imports:
        print_error(
            f"warning: {location} computes the name that it imports, so that import is not followed"
        )


def _check_destination(folder: Path, programs: list[Path]) -> None:
    """Refuse a folder in which replacing the package would destroy more than a copy of it."""
    target = (folder / PACKAGE).resolve()
    in_a_clone = (target.parent / "is31fl_cli").is_dir()
    if in_a_clone or target.is_relative_to(SOURCE) or SOURCE.is_relative_to(target):
        raise UsageError(f"{folder} holds the library's own source: give --to another folder")
    if (folder / PACKAGE).is_symlink() or (target.exists() and not target.is_dir()):
        raise UsageError(f"{folder / PACKAGE} is a link or a file, and not a copy: move it away")
    if any(program.resolve().is_relative_to(target) for program in programs):
        raise UsageError(f"the program is inside {folder / PACKAGE}, which would be replaced")
    if not folder.resolve().parent.is_dir():
        raise UsageError(f"there is no folder {folder.parent}: check that the drive is connected")


def _replace(target: Path, files: dict[Path, bytes]) -> None:
    """Make a folder hold just these files. If that fails, it gets its earlier files back.

    The earlier files wait in memory, because a small drive has no room for two copies.
    """
    target.parent.mkdir(exist_ok=True)
    paths = [path for path in target.rglob("*") if path.is_file()]
    earlier = {path.relative_to(target): path.read_bytes() for path in paths}
    block = os.statvfs(target.parent).f_frsize if hasattr(os, "statvfs") else 512
    needed = _space_for(files, block)
    room = shutil.disk_usage(target.parent).free + _space_for(earlier, block)
    if needed > room:
        raise UsageError(
            f"the copy needs {needed / 1000:.0f} kB, and the drive has room for {room / 1000:.0f}: "
            "make room, or generate a small driver with `is31fl lite`"
        )
    try:
        _write_folder(target, files)
    except BaseException:
        with contextlib.suppress(OSError):  # The first error says more.
            _write_folder(target, earlier)
        raise


def _space_for(files: dict[Path, bytes], block: int) -> int:
    """Return the bytes that files take on a drive, where each file and folder has whole blocks."""
    folders = {path.parent for path in files}
    return block * (len(folders) + sum(-(-len(data) // block) for data in files.values()))


def _write_folder(target: Path, files: dict[Path, bytes]) -> None:
    if target.exists():
        shutil.rmtree(target)
    for path, data in files.items():
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        with open(target / path, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # The user may unplug the drive as soon as the command ends.

"""``is31fl install``: copies the modules that a program can reach, without their documentation."""

from __future__ import annotations

import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from .._errors import UsageError, print_error
from . import changes, library, target
from .compiling import Compiler
from .contents import plain_files, shrunk_files
from .drive import check_version, drive_of
from .imports import ImportSearch
from .library import PACKAGE

# The other libraries that the package imports, and when a user has to install each.
_LIBRARIES = {
    "adafruit_bus_device": "Only CircuitPython uses it, and most builds include it.",
    "adafruit_pixelbuf": "Only PixelStrip uses it.",
}


def run(options: Namespace) -> None:
    try:
        _install(options)
    except BrokenPipeError:
        raise
    except OSError as error:
        path = error.filename or options.to
        raise UsageError(f"cannot use {path}: {error.strerror or error}") from error


def _install(options: Namespace) -> None:
    programs = [Path(name) for name in options.programs]
    folder = _folder_for(programs, options.to)
    options.to = folder  # An error's message may have to name it.
    target.check(folder, programs)
    compiler = _compiler_for(options, [folder, *programs])
    search = None if options.all else _search(programs, folder, options.shrink)
    if search and compiler and options.shrink:
        files, warnings = shrunk_files(search, compiler, sees_drive=bool(drive_of(folder)))
    else:
        files = plain_files(search.modules if search else library.modules(), compiler)
        advice = "Imports there may have been missed: if so, use --all"
        warnings = [f"warning: {each}. {advice}" for each in (search.warnings if search else ())]
    copy = folder / PACKAGE
    planned, kept = changes.plan(copy, files), target.users_files(copy)
    changes.apply(copy, planned)
    # The warnings come first, so that they appear even if the output's reader has gone.
    for warning in warnings:
        print_error(warning)
    if options.shrink:
        _say(f"The copy in {copy} has {_amount(files)}.")
        _say("Run this command again whenever your program uses something new.")
    else:
        _report(copy, files, planned)
    if kept:
        _say(f"Kept {_count(len(kept))} of your own:")
        _list(kept, copy)
    for name in sorted(search.libraries if search else _LIBRARIES):
        _say(f"They also need {name}. {_LIBRARIES[name]}")
    _say("Your program itself was not copied. Eject the drive before you unplug it.")


def _folder_for(programs: list[Path], given: str | None) -> Path:
    """Return the ``--to`` folder. By default it is ``lib`` on the program's own drive."""
    if given is not None:
        return Path(given)
    if not (drive := programs and drive_of(programs[0])):
        raise UsageError(
            "give --to a folder, such as CIRCUITPY/lib, or name a program that is on that drive"
        )
    return drive / "lib"


def _compiler_for(options: Namespace, paths: list[Path]) -> Compiler | None:
    """Return the compiler that ``--mpy`` names, or that ``--shrink`` needs for a path's drive."""
    if options.mpy is not None:
        return Compiler(options.mpy)
    if not options.shrink:
        return None
    drive = next(filter(None, map(drive_of, paths)), None)
    if not drive:
        raise UsageError(
            "--shrink writes compiled files: add --mpy circuitpython or --mpy micropython"
        )
    check_version(drive)
    return Compiler("circuitpython")


def _search(programs: list[Path], folder: Path, read_compiled: bool) -> ImportSearch:
    """Follow the programs' imports, and raise ``UsageError`` if none leads to the library."""
    search = ImportSearch(programs, folder, read_compiled)
    if not search.modules:
        unseen = f", unless through this: {'; '.join(search.warnings)}" if search.warnings else ""
        raise UsageError(
            f"{programs[0]} imports nothing from {PACKAGE}{unseen}. To copy the whole library, "
            "use --all"
        )
    return search


def _report(copy: Path, files: dict[Path, bytes], made: list[changes.Change]) -> None:
    """Print what was written and removed."""
    written = {change.path: change.after for change in made if change.after is not None}
    if written:
        _say(f"Wrote {_amount(written)}, to {copy}:")
        _list(sorted(written), copy)
    if len(written) < len(files):
        _say(f"{copy} is up to date, with {_amount(files)}.")
    if removed := len(made) - len(written):
        _say(f"Removed {_count(removed)} of the library that this copy does not need.")


def _amount(files: dict[Path, bytes]) -> str:
    return f"{_count(len(files))}, {sum(map(len, files.values())) / 1000:.0f} kB"


def _count(files: int) -> str:
    return "1 file" if files == 1 else f"{files} files"


def _list(paths: Iterable[Path], copy: Path) -> None:
    names = " ".join(path.relative_to(copy).as_posix() for path in paths)
    _say(textwrap.fill(names, 79, initial_indent="  ", subsequent_indent="  "))


def _say(line: str) -> None:
    """Print a line, with escapes for any characters of a path that the output cannot encode."""
    encoding = sys.stdout.encoding or "utf-8"
    print(line.encode(encoding, "backslashreplace").decode(encoding))

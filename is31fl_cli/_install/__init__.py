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
from .imports import ImportSearch
from .library import PACKAGE, SOURCE
from .stripping import stripped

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
    folder, programs = Path(options.to), [Path(name) for name in options.programs]
    target.check(folder, programs)
    compiler = None if options.mpy is None else Compiler(options.mpy)
    if options.all:
        modules, libraries, warnings = library.modules(), set(_LIBRARIES), []
    else:
        search = ImportSearch(programs, folder)
        modules, libraries, warnings = sorted(search.modules), search.libraries, search.warnings
    if not modules:
        unseen = f", unless through this: {'; '.join(warnings)}" if warnings else ""
        raise UsageError(
            f"{programs[0]} imports nothing from {PACKAGE}{unseen}. To copy the whole library, "
            "use --all"
        )
    files = {path: stripped((SOURCE / path).read_text("utf-8")).encode() for path in modules}
    if compiler:
        files = {
            path.with_suffix(".mpy"): compiler.compile(path, source)
            for path, source in files.items()
        }
    copy = folder / PACKAGE
    planned, kept = changes.plan(copy, files), target.users_files(copy)
    changes.apply(copy, planned)
    # The warnings come first, so that they appear even if the output's reader has gone.
    for warning in warnings:
        print_error(f"warning: {warning}. Imports there may have been missed: if so, use --all")
    _report(copy, files, planned, kept)
    for name in sorted(libraries):
        _say(f"They also need {name}. {_LIBRARIES[name]}")
    _say("Your program itself was not copied. Eject the drive before you unplug it.")


def _report(
    copy: Path, files: dict[Path, bytes], made: list[changes.Change], kept: list[Path]
) -> None:
    """Print what was written, removed and left in the copy."""
    written = {change.path: change.after for change in made if change.after is not None}
    if written:
        _say(f"Wrote {_amount(written)}, to {copy}:")
        _list(sorted(written), copy)
    if len(written) < len(files):
        _say(f"{copy} is up to date, with {_amount(files)}.")
    if removed := len(made) - len(written):
        _say(f"Removed {_count(removed)} of the library that this copy does not need.")
    if kept:
        _say(f"Kept {_count(len(kept))} of your own:")
        _list(kept, copy)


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

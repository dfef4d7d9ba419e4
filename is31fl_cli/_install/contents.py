"""Builds the files of a copy, in memory. Each has its path in the package."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from .._linker import link
from . import library
from .compiling import Compiler
from .imports import ImportSearch
from .shrinking import usage_of
from .shrinking.doubts import Keep, notes_on
from .stripping import stripped


def plain_files(modules: Iterable[Path], compiler: Compiler | None) -> dict[Path, bytes]:
    """Return the files of a copy that has the whole of some modules."""
    if compiler:
        return _compiled(_sources(modules), compiler, line_numbers=True)
    return {path: source.encode() for path, source in _sources(modules).items()}


def shrunk_files(
    search: ImportSearch, compiler: Compiler, sees_drive: bool
) -> tuple[dict[Path, bytes], list[str]]:
    """Return the files of a shrunk copy, and a note for each thing that has made it larger."""
    usage, doubts = usage_of(search, sees_drive)
    notes, kept = notes_on(doubts), {doubt.keep for doubt in doubts}
    if kept & {Keep.LIBRARY, Keep.MODULES}:
        modules = library.modules() if Keep.LIBRARY in kept else search.modules
        return plain_files(modules, compiler), notes
    sources = link(_sources(search.modules), usage, compiler.firmware())
    # Line numbers would be those of a source that nobody has.
    return _compiled(sources, compiler, line_numbers=False), notes


def _sources(modules: Iterable[Path]) -> dict[Path, str]:
    return {path: stripped((library.SOURCE / path).read_text("utf-8")) for path in sorted(modules)}


def _compiled(
    sources: dict[Path, str], compiler: Compiler, line_numbers: bool
) -> dict[Path, bytes]:
    return {
        path.with_suffix(".mpy"): compiler.compile(path, source.encode(), line_numbers)
        for path, source in sources.items()
    }

"""Follows imports from file to file, to find the modules that a program can reach."""

from __future__ import annotations

import ast
import os
import re
from collections import deque
from pathlib import Path
from typing import NamedTuple

from .._errors import UsageError
from .library import PACKAGE, SOURCE, modules
from .parsing import Unreadable, parse
from .statements import FileScan, Import
from .target import users_files

# A firmware runs these by itself, as well as the main program.
_STARTUP_FILES = "boot.py", "safemode.py", "repl.py"
_MAIN_PROGRAMS = "code.txt", "code.py", "main.txt", "main.py"
# Most CircuitPython drives have some of these in compiled form. None imports a user's modules.
_ADAFRUITS_LIBRARY = re.compile(r"(adafruit_\w+|asyncio|neopixel|simpleio)\b")


class UserFile(NamedTuple):
    """A file that the search has read, and that is not one of the library's."""

    path: Path
    package: str
    tree: ast.Module
    is_published: bool  # whether it is of a well-known library that does not import ours


class ImportSearch:
    """Follows imports through the user's files and the package. It runs none of them.

    Letter case is ignored in the names of modules, as it is on a CIRCUITPY drive.

    :param programs: The user's programs.
    :param folder: The folder that will hold the copy of the package.
    :param read_compiled: Whether to follow ``.mpy`` files too, and not only to warn of them.
    :raises UsageError: If a program cannot be read, or imports a module that the library lacks.
    """

    def __init__(self, programs: list[Path], folder: Path, read_compiled: bool = False) -> None:
        self.modules: set[Path] = set()  # the package's files, relative to it
        self.libraries: set[str] = set()  # the other libraries that those import
        self.warnings: list[str] = []  # one for each place that could not be followed
        self.files: list[UserFile] = []
        self.unreadable: list[str] = []  # the warnings about files that were not read in full
        self.absent: list[tuple[UserFile, Import]] = []  # the imports of which no file was found
        self._programs, self._read_compiled = programs, read_compiled
        self._library = {path.as_posix() for path in modules()}
        self._seen: set[tuple[str, str]] = set()
        self._waiting: deque[tuple[Path, str]] = deque()  # files, each with its package's name
        # The user's own modules inside the copy, each with the parts of its name.
        self._added = {
            path: path.relative_to(folder).with_suffix("").parts
            for path in users_files(folder / PACKAGE)
            if path in _module_files(path.parent, path.stem)
        }
        roots = [program.parent for program in programs] + [_root_of(folder)]
        self._folders = list(dict.fromkeys([*roots, *(root / "lib" for root in roots), folder]))

        self._follow([(program, "") for program in programs], required=True)
        startup = [path for root in roots for name in _STARTUP_FILES for path in _named(root, name)]
        self._follow([(path, "") for path in startup])
        if self.modules:  # Otherwise the user has named the wrong program.
            self._follow([(path, ".".join(parts[:-1])) for path, parts in self._added.items()])
            # The drive's main program shares the copy, even if it is not the one that was named.
            mains = [path for name in _MAIN_PROGRAMS for path in _named(_root_of(folder), name)]
            self._follow([(path, "") for path in mains])

    def _follow(self, files: list[tuple[Path, str]], required: bool = False) -> None:
        """Follow files and all that they import. A missing module is an error if ``required``."""
        self._waiting += files
        while self._waiting:
            path, package = self._waiting.popleft()
            if (key := (os.path.abspath(path), package)) in self._seen:
                continue
            self._seen.add(key)
            tree = self._tree_of(path, package)
            findings = list(FileScan(tree, package).findings())
            is_foreign = not any(map(_imports_ours, findings))
            file = UserFile(path, package, tree, is_foreign and is_published(package or path.stem))
            if not path.is_relative_to(SOURCE):
                self.files.append(file)
            for found in findings:
                location = f"{path}, line {found.line}"
                if not isinstance(found, Import):
                    self._warn(f"{location}, {found.reason}")
                elif missing := self._add(found, file):
                    if required:
                        raise UsageError(f"{location}: there is no module {missing}")
                    self._warn(f"{location}, imports {missing}, which does not exist")

    def _warn(self, problem: str) -> None:
        if problem not in self.warnings:
            self.warnings.append(problem)

    def _tree_of(self, path: Path, package: str) -> ast.Module:
        """Return as much of a file as can be read, and warn of the rest."""
        if path.suffix.lower() == ".mpy" and path.is_file() and not self._read_compiled:
            is_adafruits = _ADAFRUITS_LIBRARY.match(package or path.stem)
            if not is_adafruits or PACKAGE.encode() in path.read_bytes():
                self._warn(f"{path} is compiled")
            return ast.Module([], [])
        try:
            return parse(path)
        except Unreadable as error:
            if path in self._programs and not error.may_run:
                raise UsageError(str(error)) from error
            self._warn(str(error))
            self.unreadable.append(str(error))
            return error.plain_imports()

    def _add(self, found: Import, importer: UserFile) -> str | None:
        """Queue the files that an import loads. Return the name of a module that we lack."""
        parts = [part for part in found.module.split(".") if part]
        names = [part.lower() for part in (*parts, found.member)]
        if PACKAGE in names:  # It need not come first, as in lib.circuitpython_is31fl.
            start = names.index(PACKAGE)
            return self._add_ours(names[start + 1 : -1], found.member if names[start:-1] else "")
        if importer.path.is_relative_to(SOURCE):
            if found.module.startswith("adafruit_"):  # The rest come with the interpreter.
                self.libraries.add(parts[0])
            return None
        member = [found.member] if found.member else []
        depth = self._queue_users(parts + member)
        if names[0] == "lib":  # The --to folder may have another name until it is on the drive.
            depth = max(depth, 1 + self._queue_users(parts[1:] + member))
        if depth < len(parts):
            self.absent.append((importer, found))
        return None

    def _add_ours(self, parts: list[str], member: str) -> str | None:
        """Queue what ``from PACKAGE.parts import member`` loads, or return a missing name."""
        for count in range(len(parts)):
            self._queue_ours(parts[:count])
        path = self._queue_ours(parts)
        if path:
            if path.stem != "__init__" or member in ("", "*"):
                return None
            # Here the case counts, because a member with capitals is meant as a class. A module
            # is looked for first, because a package that imports its own module has that name too.
            parts = [*parts, member]
            if self._queue_ours(parts) or member in _names_in(path):
                return None
        name = ".".join((PACKAGE, *parts))
        added = [".".join(each).lower() + "." for each in self._added.values()]
        return None if any(each.startswith(name.lower() + ".") for each in added) else name

    def _queue_ours(self, parts: list[str]) -> Path | None:
        """Queue a module of the package and return its file, if there is such a module."""
        for name in "/".join((*parts, "__init__.py")), "/".join(parts) + ".py":
            if name in self._library:
                path = Path(name)
                self.modules.add(path)
                self._waiting.append((SOURCE / path, ".".join((PACKAGE, *path.parent.parts))))
                return SOURCE / path
        return None

    def _queue_users(self, parts: list[str]) -> int:
        """Queue every file that could be one of the user's modules, or a package above it.

        Return for how many of the parts of its name there is a file or a folder.
        """
        folders = self._folders
        for count, part in enumerate(parts):
            above = ".".join(parts[:count])
            files = [path for each in folders for path in _module_files(each, part)]
            self._waiting += [(path, above) for path in files]
            folders = [path for each in folders for path in _named(each, part) if path.is_dir()]
            if not (files or folders):
                return count
            for folder in folders:
                package = ".".join(parts[: count + 1])
                self._waiting += [(path, package) for path in _module_files(folder, "__init__")]
        return len(parts)


def is_published(module: str) -> bool:
    """Return whether a module is of a well-known library, which knows nothing of ours."""
    return bool(_ADAFRUITS_LIBRARY.match(module)) or module.partition(".")[0] == "kmk"


def _imports_ours(found: object) -> bool:
    return isinstance(found, Import) and PACKAGE in f"{found.module}.{found.member}".lower()


def _root_of(folder: Path) -> Path:
    """Return the top of the drive that the ``--to`` folder is on, or stands for."""
    if Path(os.path.abspath(folder)).name.lower() != "lib":
        return folder
    return Path(os.path.normpath(folder / os.pardir))


def _named(folder: Path, name: str) -> list[Path]:
    """Return the entries of a folder that have a name, in any letter case."""
    entries = os.listdir(folder) if folder.is_dir() else []
    return [folder / entry for entry in sorted(entries) if entry.lower() == name.lower()]


def _module_files(folder: Path, name: str) -> list[Path]:
    """Return a module's files in a folder. A firmware takes the ``.mpy`` if there is no ``.py``."""
    return _named(folder, f"{name}.py") or _named(folder, f"{name}.mpy")


def _names_in(path: Path) -> set[str]:
    """Return the names that a module defines or imports."""
    nodes = list(ast.walk(parse(path)))
    variables = {node.id for node in nodes if isinstance(node, ast.Name)}
    return variables | {getattr(node, "name", "") for node in nodes}

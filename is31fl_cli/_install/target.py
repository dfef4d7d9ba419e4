"""Looks at the folder that the copy goes into: whether it is safe, and what the user has there."""

from __future__ import annotations

import os
from pathlib import Path

from .._errors import UsageError
from .library import PACKAGE, SOURCE, owned_folders, owned_paths

# The top of a clone or an unpacked archive has some of these, and a copy of the package has none.
_PROJECT_ENTRIES = ".git", "pyproject.toml", "is31fl_cli", PACKAGE


def check(folder: Path, programs: list[Path]) -> None:
    """Raise ``UsageError`` if writing a copy into ``folder`` could do harm, or cannot work."""
    target, real_folder = folder / PACKAGE, _resolved(folder)
    for each in real_folder, *real_folder.parents:
        if each.name.lower() == PACKAGE and (each == real_folder or _is_package(each)):
            raise UsageError(
                f"{each} is the package's own folder: give --to the folder that holds the "
                "libraries, such as CIRCUITPY/lib"
            )
    if _holds_the_project(folder) or SOURCE.is_relative_to(real_folder / PACKAGE):
        raise UsageError(
            f"{folder} holds the library's own source: give --to another folder. If Thonny put it "
            "on a drive, delete is31fl_cli and is31fl_simulator there"
        )
    if any(os.path.lexists(target / name) for name in _PROJECT_ENTRIES):
        raise UsageError(
            f"{target} is a clone or an unpacked archive, and not a copy: give --to another folder"
        )
    if not real_folder.parent.is_dir():
        raise UsageError(f"there is no folder {folder.parent}: check that the drive is connected")
    if os.path.lexists(folder) and not folder.is_dir():
        raise UsageError(f"{folder} is not a folder: give --to a folder, such as CIRCUITPY/lib")
    _refuse_obstacles(target)
    for program in programs:
        if is_ours(program, target):
            raise UsageError(f"{program} has the name of one of the library's files: move it away")


def is_ours(path: Path, target: Path) -> bool:
    """Return whether a file is one of the library's own, in the copy at ``target``."""
    path, target = _resolved(path), _resolved(target)
    if not path.is_relative_to(target):
        return False
    # Our names are in lower case. Only the file system knows whether DRAW.PY is the same file.
    name = Path(str(path.relative_to(target)).lower())
    return name in owned_paths() and (target / name).exists() and path.samefile(target / name)


def users_files(target: Path) -> list[Path]:
    """Return the files that the user has put into the copy, without caches and hidden files."""
    found = []
    for folder, subfolders, names in os.walk(target):
        subfolders[:] = [name for name in subfolders if not name.startswith((".", "__pycache__"))]
        found += [Path(folder, name) for name in names if not name.startswith(".")]
    return sorted(path for path in found if not is_ours(path, target))


def _resolved(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Unlike Path.resolve, this accepts a loop of links.


def _is_package(folder: Path) -> bool:
    return (folder / "__init__.py").exists() or (folder / "__init__.mpy").exists()


def _holds_the_project(folder: Path) -> bool:
    """Return whether the package in a folder is that of a clone, an archive or a pip install."""
    # The first release had a simulator, but no command.
    is_first_release = (folder / "is31fl_simulator").is_dir() and (folder / "setup.py").exists()
    return is_first_release or (folder / "is31fl_cli").is_dir()


def _refuse_obstacles(target: Path) -> None:
    """Refuse a link or a wrong kind of entry at one of our paths. A link leads out of the copy."""
    for folder in (target / name for name in owned_folders()):
        if folder.is_symlink() or _is_junction(folder) or folder.is_file():
            raise UsageError(f"{folder} is a link or a file, and not a copy: move it away")
    for file in sorted(target / path for path in owned_paths()):
        if file.is_symlink() or (file.exists() and not file.is_file()):
            raise UsageError(f"{file} is a link or a folder, and not a copy: move it away")


def _is_junction(folder: Path) -> bool:
    """Return whether a folder is Windows's other kind of link, which ``is_symlink`` misses."""
    return folder.is_dir() and _resolved(folder).parent != _resolved(folder.parent)

"""Works out how a copy of the package must change, and then changes it."""

from __future__ import annotations

import contextlib
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from .._errors import UsageError, print_error
from .library import owned_folders, owned_paths

_SECTOR = 512  # the smallest block that a drive has, in bytes
_INCOMPLETE = "The copy is incomplete, and your program may not start."
_UNDONE = "The incomplete copy was taken back, so the drive is as it was."


class Change(NamedTuple):
    """One file's contents before and after. ``None`` means that there is no such file."""

    path: Path
    before: bytes | None
    after: bytes | None


def plan(target: Path, files: dict[Path, bytes]) -> list[Change]:
    """Return the changes, in order, that leave just ``files`` of the library's in ``target``.

    :raises UsageError: If the drive has no room for them.
    """
    writes: list[Change] = []
    removals: list[Change] = []
    for name in sorted(owned_paths()):
        path = target / name
        change = Change(path, _contents(path), files.get(name))
        if change.before != change.after:
            (removals if change.after is None else writes).append(change)
    drive = target.parent if target.parent.is_dir() else target.parent.parent
    block = os.statvfs(drive).f_frsize if hasattr(os, "statvfs") else _SECTOR
    free = shutil.disk_usage(drive).free
    # Files that shrink go first, to make room for the others.
    writes.sort(key=lambda change: _growth(change, block) >= 0)
    for changes in writes + removals, _making_room(writes, removals):
        needed = _most_space(changes, block)
        if needed <= free:
            return changes
    raise UsageError(
        f"the copy needs {needed / 1000:.0f} kB more, and the drive has room for "
        f"{free / 1000:.0f}: make room, or generate a small driver with `is31fl lite`"
    )


def apply(target: Path, changes: list[Change]) -> None:
    """Make the changes. If one fails, undo them all as far as the drive allows.

    :raises UsageError: If a change failed. The message says what state the copy is in.
    """
    started = []
    try:
        for change in changes:
            started.append(change)
            _store(target, change.path, change.after)
    except OSError as error:
        state = _UNDONE if _undo(target, started) else _INCOMPLETE
        raise UsageError(
            f"cannot change {started[-1].path}: {error.strerror or error}. {state} Check that the "
            "drive has room and is not read-only, eject it, plug it in again, and repeat this "
            "command"
        ) from error
    except KeyboardInterrupt:
        if not _undo(target, started):
            print_error(f"{_INCOMPLETE} Repeat this command")
        raise
    finally:
        _remove_empty_folders(target)


def _making_room(writes: list[Change], removals: list[Change]) -> list[Change]:
    """Return an order for a drive that is too full to hold the old files beside the new ones.

    Modules that are no longer needed go first. One that is needed stays in its old form, ``.py``
    or ``.mpy``, until its new form has been written.
    """
    spare = {change.path: change for change in removals}
    replacements = []
    for write in writes:
        replacements.append(write)
        twin = write.path.with_suffix(".mpy" if write.path.suffix == ".py" else ".py")
        if twin in spare:
            replacements.append(spare.pop(twin))
    return [*spare.values(), *replacements]


def _growth(change: Change, block: int) -> int:
    """Return how many more bytes of the drive a file will take. A file has whole blocks."""
    before, after = (-(-len(data or b"") // block) for data in (change.before, change.after))
    return block * (after - before)


def _most_space(changes: list[Change], block: int) -> int:
    """Return the most free space, in bytes, that the changes take up at any moment."""
    most = used = 0
    folders: set[Path] = set()
    for change in changes:
        new_folders = {each for each in change.path.parents if not each.exists()} - folders
        folders |= new_folders
        used += _growth(change, block) + block * len(new_folders)
        most = max(most, used)
    return most


def _contents(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _store(target: Path, path: Path, data: bytes | None) -> None:
    """Write a file of the copy, or remove it if ``data`` is ``None``."""
    # Writing to a hard link would also change the file under its other name.
    if data is None or (path.exists() and path.stat().st_nlink > 1):
        path.unlink(missing_ok=True)
    if data is None:
        return
    if not path.parent.is_dir():
        # No folder above this one is made, because the drive may just have been unplugged.
        target.parent.mkdir(exist_ok=True)
        path.parent.mkdir(parents=True)
    with open(path, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())  # This makes a failing drive report its error now.


def _undo(target: Path, changes: list[Change]) -> bool:
    """Give each file its earlier contents, and return whether that worked."""
    try:
        for change in reversed(changes):
            if _contents(change.path) != change.before:
                _store(target, change.path, change.before)
        return target.parent.is_dir()  # On a drive that has gone, new files only seem removed.
    except OSError:
        return False


def _remove_empty_folders(target: Path) -> None:
    """Remove the library's own folders where they are empty, the innermost first."""
    for name in reversed(owned_folders()):
        folder = target / name
        # Windows keeps a folder that a program has open. An empty folder does no harm.
        with contextlib.suppress(OSError):
            if not os.listdir(folder):
                os.rmdir(folder)

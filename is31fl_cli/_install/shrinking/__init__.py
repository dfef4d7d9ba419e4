"""Works out what a program uses of the library, so that ``--shrink`` can leave out the rest."""

from __future__ import annotations

import ast

from ..._linker import Usage
from ..._linker.usage import CONTEXT_METHODS
from ..imports import ImportSearch, is_published
from .attributes import scan_attributes
from .doubts import Doubt, Keep, doubt_at
from .firmware import FIRMWARE_MODULES
from .modules import scan_modules
from .subclasses import scan_subclasses


def usage_of(search: ImportSearch, sees_drive: bool) -> tuple[Usage, list[Doubt]]:
    """Return what the files of a search use, and the doubts that make the copy keep more.

    If a doubt keeps whole modules or the whole library, the usage is incomplete and the copy must
    not be linked. Only such doubts are returned then.

    :param sees_drive: Whether the search was of the microcontroller's own drive.
    """
    usage = Usage()
    doubts = [Doubt(text, "which hides its code", Keep.LIBRARY) for text in search.unreadable]
    doubts += scan_modules(search.files, usage) + _absent_modules(search, sees_drive)
    doubts += scan_subclasses(search.files, usage)
    absent = {found.module for _, found in search.absent}
    for file in search.files:
        doubts += scan_attributes(file, usage, absent)
    kept = {doubt.keep for doubt in doubts}
    usage.all_keywords = bool(kept & {Keep.KEYWORDS, Keep.PUBLIC, Keep.MEMBERS})
    if Keep.PUBLIC in kept:
        usage.all_public = True
        usage.attributes.update(CONTEXT_METHODS)
    if Keep.MEMBERS in kept:
        usage.attribute_prefixes.add("")
    for keep in Keep.LIBRARY, Keep.MODULES:
        if keep in kept:
            return usage, [doubt for doubt in doubts if doubt.keep is keep]
    return usage, doubts


def _absent_modules(search: ImportSearch, sees_drive: bool) -> list[Doubt]:
    """Return a doubt for each module that the search did not find, and that may call our code.

    One that is not even on the drive came with the firmware, so it knows nothing of this library.
    """
    return [
        doubt_at(
            file,
            found.line,
            f"imports {found.module}, which is not beside it or in lib",
            Keep.PUBLIC if sees_drive or is_published(found.module) else Keep.MODULES,
        )
        for file, found in search.absent
        if found.module.partition(".")[0] not in FIRMWARE_MODULES
        # A published library works without the optional libraries that it tries to import.
        if not file.is_published or found.module in _required_by(file.tree)
    ]


def _required_by(tree: ast.Module) -> set[str | None]:
    """Return the modules that a file imports at its top, outside any ``try``."""
    names = {node.module for node in tree.body if isinstance(node, ast.ImportFrom)}
    imports = [node for node in tree.body if isinstance(node, ast.Import)]
    return names | {alias.name for node in imports for alias in node.names}

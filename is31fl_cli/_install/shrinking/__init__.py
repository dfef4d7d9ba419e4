"""Works out what a program uses of the library, so that ``--shrink`` can leave out the rest."""

from __future__ import annotations

import ast

from ..._linker import Usage
from ..imports import ImportSearch, is_published
from .attributes import scan_attributes
from .doubts import Doubt, Keep, doubt_at
from .firmware import FIRMWARE_MODULES
from .modules import scan_modules


def usage_of(search: ImportSearch) -> tuple[Usage, list[Doubt]]:
    """Return what the files of a search use, and the doubts that make the copy keep more.

    If a doubt keeps whole modules or the whole library, the usage is incomplete and the copy must
    not be linked. Only such doubts are returned then.
    """
    usage = Usage()
    doubts = [Doubt(text, "which hides its code", Keep.LIBRARY) for text in search.unreadable]
    doubts += scan_modules(search.files, usage) + _absent_modules(search)
    for file in search.files:
        doubts += scan_attributes(file, usage)
    kept = {doubt.keep for doubt in doubts}
    usage.all_keywords = bool(kept & {Keep.KEYWORDS, Keep.PUBLIC, Keep.MEMBERS})
    usage.all_public = Keep.PUBLIC in kept
    if Keep.MEMBERS in kept:
        usage.attribute_prefixes.add("")
    for keep in Keep.LIBRARY, Keep.MODULES:
        if keep in kept:
            return usage, [doubt for doubt in doubts if doubt.keep is keep]
    return usage, doubts


def _absent_modules(search: ImportSearch) -> list[Doubt]:
    """Return a doubt for each module that the search did not find, and that may call our code."""
    return [
        doubt_at(
            file,
            found.line,
            f"imports {found.module}, which is not beside it or in lib",
            Keep.PUBLIC if is_published(found.module) else Keep.MEMBERS,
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

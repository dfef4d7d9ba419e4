"""Finds the user's subclasses that may use a display before its constructor has run.

That ends in an ``AttributeError`` about a private attribute, whose name must then stay.
"""

from __future__ import annotations

import ast

from circuitpython_is31fl._core.chip import Chip
from circuitpython_is31fl.panel import RGBPanel

from ..._linker import Usage, trees
from ..imports import UserFile
from .doubts import Doubt, Keep, doubt_at

_DISPLAY_MEMBERS = {*dir(Chip), *dir(RGBPanel)}


def scan_subclasses(files: list[UserFile], usage: Usage) -> list[Doubt]:
    """Return a doubt for each such constructor. ``usage`` must already have the imports."""
    nodes = [
        (file, node) for file in files if not file.is_published for node in ast.walk(file.tree)
    ]
    ours = _derived_names([node for _, node in nodes], usage)
    return [
        doubt_at(file, method.lineno, "calls the base class's __init__ late or never", Keep.MEMBERS)
        for file, node in nodes
        if isinstance(node, ast.ClassDef) and node.name in ours
        for method in node.body
        if isinstance(method, ast.FunctionDef) and method.name == "__init__"
        if not _starts_with_base(method)
    ]


def _derived_names(nodes: list[ast.AST], usage: Usage) -> set[str]:
    """Return the names that may stand for one of our classes, or for a subclass of one."""
    names = {name for imported in usage.imports.values() for name in imported}
    sources: list[tuple[str, str]] = []  # each name, with one that it derives from
    for node in nodes:
        if isinstance(node, ast.alias) and node.asname:
            sources.append((node.asname, node.name))
        elif isinstance(node, ast.ClassDef):
            sources += [(node.name, ast.unparse(base).rpartition(".")[2]) for base in node.bases]
    while new := {name for name, source in sources if source in names} - names:
        names |= new
    return names


def _starts_with_base(constructor: ast.FunctionDef) -> bool:
    """Return whether a constructor calls another, before it uses any member of a display."""
    for statement in constructor.body:
        used = [node for node in trees.walk(statement) if isinstance(node, ast.Attribute)]
        if any(node.attr == "__init__" for node in used):
            return True
        if any(it.attr in _DISPLAY_MEMBERS and ast.unparse(it.value) == "self" for it in used):
            return False
    return False

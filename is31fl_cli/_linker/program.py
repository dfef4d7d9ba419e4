"""The library as the passes see it: one set of syntax trees, in which each global is a symbol."""

from __future__ import annotations

import ast
from dataclasses import dataclass, field

from . import trees
from .symbols import Symbol
from .usage import Usage

TOP = ""  # the name of the package's own module


@dataclass
class Program:
    """The part of the library that is left. Each pass changes it in place."""

    usage: Usage
    #: Each module's statements. A module comes after those that it imports at its top.
    modules: dict[str, ast.Module] = field(default_factory=dict)
    #: The modules that are folders.
    packages: set[str] = field(default_factory=set)
    #: Each module's globals as the source has them, including those that it imports.
    scopes: dict[str, dict[str, Symbol]] = field(default_factory=dict)
    #: The modules that must exist under their own names, each with the globals that it must have.
    exports: dict[str, dict[str, Symbol]] = field(default_factory=dict)
    #: The classes that may have instances of their own, or subclasses in the user's code.
    instantiated: set[Symbol] = field(default_factory=set)
    #: The modules that get no file, because the top module stands in for them.
    aliases: set[str] = field(default_factory=set)

    def nodes(self) -> list[ast.AST]:
        """Return every node of every module."""
        return trees.walk(*self.modules.values())

    def tree(self) -> ast.AST:
        """Return one node that holds every module, so that they can be rewritten together."""
        return ast.Module(list(self.modules.values()), [])  # type: ignore[arg-type]

    def exported(self) -> set[Symbol]:
        """Return the symbols that code outside the linker's view can reach."""
        return {symbol for names in self.exports.values() for symbol in names.values()}

    def functions(self) -> list[ast.FunctionDef]:
        """Return the functions and methods, without those that are inside another."""
        nodes = trees.walk_scope(*self.modules.values())
        for node in nodes:
            if isinstance(node, ast.ClassDef):
                nodes += trees.walk_scope(*node.body)
        return [node for node in nodes if isinstance(node, ast.FunctionDef)]

"""The kinds of name in a resolved syntax tree.

Each is a subclass of ``str``, so that the ``ast`` module can still print the tree. A name that is a
plain ``str`` is a local variable or a built-in.
"""

from __future__ import annotations

import ast


class Symbol(str):
    """A global variable of the library. It prints with its module, as in ``_core.bus.Bus``."""

    module: str
    name: str

    def __new__(cls, module: str, name: str) -> Symbol:
        symbol = super().__new__(cls, f"{module}.{name}")
        symbol.module, symbol.name = module, name
        return symbol


class ModuleObject(Symbol):
    """One of the library's modules where it is used as a value, as a font is. It has no name."""


class FirmwareImport(Symbol):
    """Something from a module that every firmware has. With no name, it is that module itself."""


class Member(str):
    """A variable in a class's body, which becomes an attribute of the class."""


def symbol_of(node: ast.AST | None) -> Symbol | None:
    """Return the symbol that a node is a use of, if it is one."""
    return node.id if isinstance(node, ast.Name) and isinstance(node.id, Symbol) else None


def lazy_import(symbols: list[Symbol]) -> ast.ImportFrom:
    """Return a statement that marks where a function first needs symbols of another module."""
    return ast.ImportFrom(None, [ast.alias(symbol) for symbol in symbols], 1)


def lazily_imported(node: ast.AST) -> list[Symbol]:
    """Return the symbols of a `lazy_import`, or none for any other node."""
    aliases = node.names if isinstance(node, ast.ImportFrom) else []
    return [alias.name for alias in aliases if isinstance(alias.name, Symbol)]

"""Looks up the members of classes, in the way that a firmware does.

MicroPython and CircuitPython search base classes depth first. Their ``super()`` searches the bases
of the class that the call is written in, whatever the object's own class is.
"""

from __future__ import annotations

import ast
from typing import cast

from . import trees
from .program import Program
from .symbols import Symbol, symbol_of


class Hierarchy:
    """The library's classes, as they are when this object is made."""

    def __init__(self, program: Program) -> None:
        #: Each class's statement. A class comes after its bases.
        self.classes = {
            cast(Symbol, node.name): node
            for tree in program.modules.values()
            for node in tree.body
            if isinstance(node, ast.ClassDef)
        }
        #: For each class, the statements that define each of its own members.
        self.members = {symbol: _members_of(node) for symbol, node in self.classes.items()}

    def bases(self, symbol: Symbol) -> list[Symbol]:
        """Return those of a class's direct bases that are the library's."""
        found = map(symbol_of, self.classes[symbol].bases)
        return [base for base in found if base and base in self.classes]

    def search_order(self, *symbols: Symbol) -> list[Symbol]:
        """Return some classes and all of their bases, in the order in which they are searched."""
        order = [
            each for symbol in symbols for each in (symbol, *self.search_order(*self.bases(symbol)))
        ]
        return list(dict.fromkeys(order))

    def owner(self, name: str, *symbols: Symbol) -> Symbol | None:
        """Return the class in which a search through some classes finds a member."""
        return next((it for it in self.search_order(*symbols) if name in self.members[it]), None)

    def visible_members(self, symbol: Symbol) -> dict[str, Symbol]:
        """Return each member that a class has or inherits, with the class that defines it."""
        order = reversed(self.search_order(symbol))
        return {name: owner for owner in order for name in self.members[owner]}

    def has_foreign_base(self, symbol: Symbol) -> bool:
        """Return whether a class derives from another library's, which may use any member."""
        order = self.search_order(symbol)
        return any(len(self.bases(each)) < len(self.classes[each].bases) for each in order)


def is_super(node: ast.AST) -> bool:
    """Return whether a node is ``super().name``."""
    return isinstance(node, ast.Attribute) and trees.is_call_of(node.value, "super")


def is_plain_function(node: ast.AST) -> bool:
    """Return whether a node defines a function that has no decorator."""
    return isinstance(node, ast.FunctionDef) and not node.decorator_list


def _members_of(node: ast.ClassDef) -> dict[str, list[ast.stmt]]:
    members: dict[str, list[ast.stmt]] = {}
    for statement in node.body:
        for name in trees.bound_names(statement):
            members.setdefault(name, []).append(statement)
    return members

"""Merges a base class into the only class that derives from it.

A member that was overridden gets a private name, by which ``super()`` calls then reach it. Classes
stay apart wherever the result could differ.

Assumes that no base class is in a module that has a ``global`` statement.
"""

from __future__ import annotations

import ast

from . import trees
from .classes import Hierarchy, is_plain_function, is_super
from .program import Program
from .symbols import Member, Symbol, symbol_of


def merge_classes(program: Program) -> None:
    """Merge into each class the bases that only it uses."""
    if program.usage.may_name("__bases__"):
        return
    hierarchy = Hierarchy(program)
    users = _users_of_classes(program, hierarchy)
    for symbol in reversed(hierarchy.classes):
        if symbol in hierarchy.classes and not hierarchy.has_foreign_base(symbol):
            group = _group_of(symbol, hierarchy, users)
            if len(group) > 1 and _Merge(group, hierarchy).apply():
                for base in group[1:]:
                    program.modules[base.module].body.remove(hierarchy.classes[base])
                hierarchy = Hierarchy(program)
                users = _users_of_classes(program, hierarchy)


def _users_of_classes(program: Program, hierarchy: Hierarchy) -> dict[Symbol, set[str | None]]:
    """Return the classes that derive from each class or name its members.

    ``None`` stands for any other use, which needs the class itself.
    """
    users: dict[Symbol, set[str | None]] = {symbol: set() for symbol in hierarchy.classes}
    for symbol in users.keys() & (program.exported() | program.instantiated):
        users[symbol].add(None)
    for statement in (node for tree in program.modules.values() for node in tree.body):
        user = statement.name if isinstance(statement, ast.ClassDef) else None
        indirect = set(getattr(statement, "bases", ()))
        for node in trees.walk(statement):
            if isinstance(node, ast.Attribute):
                indirect.add(node.value)
            elif (used := symbol_of(node)) and used in users:
                users[used].add(user if node in indirect else None)
    return users


def _group_of(
    symbol: Symbol, hierarchy: Hierarchy, users: dict[Symbol, set[str | None]]
) -> list[Symbol]:
    """Return a class and those of its bases that nothing else uses, in the order of a search."""
    group = hierarchy.search_order(symbol)
    while shared := [base for base in group[1:] if not users[base] <= set(group)]:
        group = [each for each in group if each not in shared]
    return group


class _Merge:
    """Works out how a group of classes becomes the first of them."""

    def __init__(self, group: list[Symbol], hierarchy: Hierarchy) -> None:
        self._group, self._hierarchy = group, hierarchy
        self._winners = hierarchy.visible_members(group[0])
        self._aliases = self._replace_aliases()
        self._bases: list[Symbol] = []  # those that are left
        for base in hierarchy.search_order(group[0]):
            if base not in group + hierarchy.search_order(*self._bases):
                self._bases.append(base)

    def apply(self) -> bool:
        """Change the first class, and return ``True``. If that is not safe, change nothing."""
        statements = [
            (owner, statement)
            for owner, node in self._hierarchy.classes.items()
            for statement in node.body
            if owner in self._group and statement not in self._aliases
        ]
        replacements: dict[ast.AST, ast.expr] = {}
        for owner, statement in statements:
            for node in trees.walk(statement):
                if isinstance(node, ast.Attribute):
                    replacement = self._reference(node, owner, statement)
                    if replacement is None:
                        return False
                    replacements[node] = replacement
        for owner, statement in statements:
            for node in trees.walk(statement):
                if isinstance(node, ast.Name) and isinstance(node.id, Member):
                    node.id = self._name_of(node.id, owner)
            if isinstance(statement, ast.FunctionDef):
                statement.name = self._name_of(statement.name, owner)
        merged = self._hierarchy.classes[self._group[0]]
        merged.body = [statement for _, statement in statements]
        merged.bases = [trees.load(base) for base in self._bases]
        trees.replace(merged, replacements)
        return True

    def _replace_aliases(self) -> list[ast.stmt]:
        """Find each ``name = Base.name``, and let the base's member keep its name instead."""
        aliases = []
        for name, winner in self._winners.items():
            statement, *others = self._hierarchy.members[winner][name]
            value = getattr(statement, "value", None)
            if isinstance(value, ast.Attribute) and value.attr == name and not others:
                base = symbol_of(value.value)
                if base and base in self._group and name in self._hierarchy.members[base]:
                    self._winners[name] = base
                    aliases.append(statement)
        return aliases

    def _name_of(self, member: str, owner: Symbol) -> Member:
        """Return what one class's member is called in the merged class."""
        if self._winners[member] == owner:
            return Member(member)
        return Member(f"_{member}_of_{owner}".replace(".", "_"))

    def _reference(
        self, node: ast.Attribute, owner: Symbol, statement: ast.stmt
    ) -> ast.expr | None:
        """Return what an attribute becomes, or ``None`` if it cannot be kept right."""
        receiver = symbol_of(node.value)
        if is_super(node):
            found = self._hierarchy.owner(node.attr, *self._hierarchy.bases(owner))
        elif receiver and receiver in self._group[1:]:
            found = self._hierarchy.owner(node.attr, receiver)
        else:
            return node
        if not found or found not in self._group:
            is_same = found == self._hierarchy.owner(node.attr, *self._bases)
            return node if is_same and is_super(node) else None
        name = self._name_of(node.attr, found)
        if not isinstance(statement, ast.FunctionDef):
            return trees.load(name) if node in trees.walk_scope(statement) else None
        is_method = all(map(is_plain_function, self._hierarchy.members[found][node.attr]))
        # Under its own name, the method could be overridden by a subclass that the user writes.
        if name == node.attr or not is_method:
            return None
        if not is_super(node):
            return ast.Attribute(trees.load(self._group[0]), name, node.ctx)
        has_self = statement.args.args[0].arg == "self"
        return ast.Attribute(trees.load("self"), name, node.ctx) if has_self else None

"""Removes the globals and the members that nothing can reach.

A member stays if its name is used anywhere, unless every class that can have instances overrides
it.

Assumes that a statement at the top of a module or in a class only defines things, and that the
library uses ``with`` only on classes that it calls by name.
"""

from __future__ import annotations

import ast

from . import trees
from .accesses import names_in_strings
from .classes import Hierarchy, is_super
from .program import Program
from .symbols import Member, ModuleObject, Symbol, symbol_of
from .usage import CONTEXT_METHODS, is_special


def remove_unused_code(program: Program) -> None:
    """Remove what is unused. Also set ``instantiated``, and export what a module object needs."""
    marks = _Marks(program)
    for tree in program.modules.values():
        tree.body = [node for node in tree.body if node in marks.statements]
        for node in tree.body:
            if isinstance(node, ast.ClassDef):
                node.body = [member for member in node.body if member in marks.statements]
    program.instantiated = marks.instantiated
    program.exports = marks.exports


def imports_another_library(node: ast.stmt) -> bool:
    """Return whether a statement at the top of a module can raise ``ImportError``."""
    return isinstance(node, (ast.Import, ast.ImportFrom))


class _Marks:
    """Follows references from the program's imports, and marks the statements that it reaches."""

    def __init__(self, program: Program) -> None:
        self.statements: set[ast.stmt] = set()
        self.instantiated: set[Symbol] = set()
        self.exports = {module: dict(program.exports[module]) for module in program.usage.imports}
        self._program, self._hierarchy = program, Hierarchy(program)
        self._attributes: set[str] = set()  # those that the marked code names
        self._called: set[Symbol | None] = set()  # what the marked code calls by name
        self._module_objects = set(program.usage.module_objects)
        self._waiting: list[tuple[ast.stmt, Symbol | None]] = []  # each with its class
        self._definitions: dict[str, list[ast.stmt]] = {}
        for module, tree in program.modules.items():
            for node in tree.body:
                for name in trees.bound_names(node):
                    self._definitions.setdefault(name, []).append(node)
                if imports_another_library(node) and module in self.exports:
                    self._mark([node])
        while self._mark_by_name():
            while self._waiting:
                self._follow(*self._waiting.pop())

    def _mark_by_name(self) -> bool:
        """Mark the members of modules and classes that are named. Return whether any is new."""
        before = len(self.instantiated), len(self._module_objects)
        for module in sorted(self._module_objects):
            scope = self._program.scopes[module]
            used = {name: symbol for name, symbol in scope.items() if self._is_named(name)}
            self.exports.setdefault(module, {}).update(used)
        for names in self.exports.values():
            for symbol in names.values():
                self._use(symbol)
        for symbol in list(self.instantiated):
            keeps_all = self._hierarchy.has_foreign_base(symbol)
            for name, owner in self._hierarchy.visible_members(symbol).items():
                if keeps_all or self._is_named(name) or self._is_implicit(name, symbol):
                    self._mark(self._hierarchy.members[owner][name], owner)
            if self._program.usage.may_name("__bases__"):
                self.instantiated.update(self._hierarchy.bases(symbol))
        return bool(self._waiting) or (len(self.instantiated), len(self._module_objects)) != before

    def _is_named(self, attribute: str) -> bool:
        return attribute in self._attributes or self._program.usage.may_name(attribute)

    def _is_implicit(self, member: str, symbol: Symbol) -> bool:
        """Return whether the interpreter may use a class's member where no code names it."""
        return symbol in self._called if member in CONTEXT_METHODS else is_special(member)

    def _mark(self, statements: list[ast.stmt], owner: Symbol | None = None) -> None:
        self._waiting += [(each, owner) for each in statements if each not in self.statements]
        self.statements.update(statements)

    def _mark_member(self, name: str, *classes: Symbol) -> list[ast.stmt]:
        """Mark the member that a search through some classes finds, and return its statements."""
        owner = self._hierarchy.owner(name, *classes)
        statements = self._hierarchy.members[owner][name] if owner else []
        self._mark(statements, owner)
        return statements

    def _use(self, symbol: Symbol, may_instantiate: bool = True) -> None:
        if isinstance(symbol, ModuleObject):
            self._module_objects.add(symbol.module)
        elif may_instantiate and symbol in self._hierarchy.classes:
            self.instantiated.add(symbol)
        self._mark(self._definitions.get(symbol, []))

    def _follow(self, statement: ast.stmt, owner: Symbol | None) -> None:
        """Mark what one statement refers to. ``owner`` is the class that it is in."""
        is_class = isinstance(statement, ast.ClassDef)
        roots = statement.bases if isinstance(statement, ast.ClassDef) else [statement]
        nodes = trees.walk(*roots)
        only_named = set(roots) if is_class else set()  # These uses of a class make no instance.
        self._attributes.update(*names_in_strings(nodes))
        for node in nodes:
            if symbol := symbol_of(node):
                self._use(symbol, node not in only_named)
            elif isinstance(node, ast.Name) and isinstance(node.id, Member) and owner:
                self._mark_member(node.id, owner)
            elif isinstance(node, ast.Call):
                self._called.add(symbol_of(node.func))
                if trees.is_call_of(node, "isinstance"):
                    only_named.add(node.args[1])
            elif isinstance(node, ast.Attribute):
                receiver = symbol_of(node.value)
                if owner and is_super(node):
                    self._mark_member(node.attr, *self._hierarchy.bases(owner))
                elif receiver and receiver in self._hierarchy.classes:
                    found = self._mark_member(node.attr, receiver)
                    # A member with a decorator may be a class method, which can make an instance.
                    if not any(getattr(each, "decorator_list", None) for each in found):
                        only_named.add(node.value)
                else:
                    self._attributes.add(node.attr)

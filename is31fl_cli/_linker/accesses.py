"""Finds every place where a global or an attribute is read or written.

The linker does not know the types of objects, so all attributes of one name count as one.

Assumes that any attribute which the library reaches by a computed name is either a public one of
an instance, or a private one that the library has as a string.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Iterable

from . import trees
from .classes import Hierarchy
from .program import Program
from .symbols import Member, Symbol
from .usage import is_private


class Accesses:
    """The reads and writes of a program, by each global's symbol or each attribute's name."""

    def __init__(self, program: Program) -> None:
        self.parents: dict[ast.AST, ast.AST] = {}
        self.reads: dict[str, list[ast.expr]] = defaultdict(list)
        #: Each write's node, with the expression or the function that it stores if that is known.
        self.writes: dict[str, dict[ast.AST, ast.AST | None]] = defaultdict(dict)
        values: dict[ast.AST, ast.AST] = {}
        nodes = [program.tree()]
        for node in nodes:
            inner = trees.children(node)
            nodes += inner
            self.parents.update(dict.fromkeys(inner, node))
            if isinstance(node, ast.Assign):
                values.update(trees.assignments(node))
            elif name := shared_name(node):
                self._add(name, node, node if isinstance(node, ast.stmt) else values.get(node))
        #: The names that are read through ``getattr`` or ``hasattr``, often on foreign objects.
        self.looked_up, self._quoted = names_in_strings(nodes)
        self._usage, self._exported = program.usage, program.exported()
        hierarchy = Hierarchy(program)
        self._overrides = {
            name
            for symbol in filter(hierarchy.has_foreign_base, hierarchy.classes)
            for name in hierarchy.members[symbol]
        }

    def sees_writes(self, name: str) -> bool:
        """Return whether ``writes`` has every place that can change a global or an attribute."""
        if isinstance(name, Symbol):
            return True
        hidden = name in self._quoted or name in self._overrides or self._usage.may_name(name)
        return is_private(name) and not hidden

    def sees_all(self, name: str) -> bool:
        """Return whether ``reads`` and ``writes`` have every use of a global or an attribute."""
        return self.sees_writes(name) and name not in self.looked_up and name not in self._exported

    def _add(self, name: str, node: ast.AST, value: ast.AST | None) -> None:
        is_read = isinstance(getattr(node, "ctx", None), ast.Load)
        if not is_read:
            self.writes[name][node] = value
        if isinstance(node, ast.expr):
            if is_read or getattr(self.parents[node], "target", None) is node:  # such as `a.b += 1`
                self.reads[name].append(node)


def shared_name(node: ast.AST) -> str | None:
    """Return the symbol or the attribute's name that a node reads or writes, if it does."""
    if isinstance(node, ast.Attribute):
        return node.attr
    if isinstance(node, ast.alias):
        name = node.asname
    else:
        name = node.id if isinstance(node, ast.Name) else getattr(node, "name", None)
    return name if isinstance(name, (Symbol, Member)) else None


def names_in_strings(nodes: Iterable[ast.AST]) -> tuple[set[str], set[str]]:
    """Return the names that ``getattr`` and ``hasattr`` are given, and other private names."""
    arguments: set[ast.AST] = set()
    looked_up: set[str] = set()
    quoted: set[str] = set()
    for node in nodes:
        if isinstance(node, ast.Call) and trees.is_call_of(node, "getattr", "hasattr"):
            arguments.add(node.args[1])
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            if node in arguments:
                looked_up.add(node.value)
            elif is_private(node.value):
                quoted.add(node.value)
    return looked_up, quoted

"""Finds the attributes and the keywords that one of the user's files may use on our objects."""

from __future__ import annotations

import ast
from collections import Counter
from typing import TypeVar

from ..._linker import Usage, trees
from ..._linker.usage import CONTEXT_METHODS
from ..imports import UserFile
from ..statements import literal_start
from .doubts import Doubt, Keep, doubt_at
from .firmware import FIRMWARE_MODULES

_Node = TypeVar("_Node", bound=ast.AST)

_BY_NAME = "getattr", "hasattr", "setattr"
_LISTS_NAMES = "dir", "help", "vars"
_RUNS_CODE = "eval", "exec", "execfile"
_REFLECTIVE = (*_BY_NAME, *_LISTS_NAMES, *_RUNS_CODE, "__import__", "delattr", "super", "type")
# These show how the library is put together, which linking changes.
_STRUCTURE = "__bases__", "__dict__", "__globals__", "__module__", "__mro__"
_HOOKS = "__getattr__", "__setattr__"  # These take any attribute's name, even a private one.
# No object of ours can be reached through these.
_HOLD_NOTHING = FIRMWARE_MODULES - {"builtins", "sys", "usys"}


def scan_attributes(file: UserFile, usage: Usage, absent: set[str]) -> list[Doubt]:
    """Add a file's attributes and keywords to ``usage``, and return the doubts about the rest.

    :param absent: The imported modules that have no file. A user may have their own ``board.py``.
    """
    return _Scan(file, usage, _HOLD_NOTHING & absent).doubts


class _Scan:
    def __init__(self, file: UserFile, usage: Usage, built_in: frozenset[str]) -> None:
        self.doubts: list[Doubt] = []
        self._file, self._usage = file, usage
        nodes = trees.walk(file.tree)
        self._parents = trees.parents_of(nodes)
        self._bindings = Counter(map(trees.bound_name, nodes))
        self._imports = Counter(name for node in nodes for name in _bound_from(built_in, node))
        self._has_sys = any(_imports_from(node, "sys", "usys") for node in nodes)
        for node in nodes:
            self._visit(node)

    def _visit(self, node: ast.AST) -> None:
        if isinstance(node, ast.Attribute):
            self._add_attribute(node, node.attr)
            if isinstance(node.ctx, ast.Del) and getattr(node.value, "id", None) != "self":
                self._in_users_code(node, "deletes an attribute", Keep.MODULES)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            self._add_attribute(node, node.value)
            self._usage.keywords.add(node.value)
        elif isinstance(node, ast.ClassDef):
            for member in trees.walk_scope(*node.body):
                self._add_member(member)
        elif isinstance(node, ast.With):
            self._usage.attributes.update(CONTEXT_METHODS)
        elif isinstance(node, ast.keyword):
            self._add_keyword(node)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            if node.id in _REFLECTIVE:
                self._check_built_in(node)
        elif _imports_from(node, "builtins"):
            self._in_users_code(node, "can reach any built-in function", Keep.MODULES)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:  # A user's module can pass on what it has imported from ours.
                self._add_attribute(node, alias.name)
            if _imports_from(node, "sys", "usys") and node.names[0].name == "*":
                self._add_attribute(node, "modules")

    def _add_attribute(self, node: ast.AST, name: str) -> None:
        self._usage.attributes.add(name)
        if name in _STRUCTURE:
            self._in_users_code(node, f"uses {name}", Keep.MODULES)
        elif name in _HOOKS:
            self._in_users_code(node, f"uses {name}", Keep.MEMBERS)
        elif name == "modules" and self._has_sys:
            self._in_users_code(node, "uses sys.modules", Keep.MODULES)

    def _add_member(self, node: ast.AST) -> None:
        if name := trees.bound_name(node):
            self._usage.attributes.add(name)
        if name in _HOOKS:
            self._in_users_code(node, f"defines {name}", Keep.MEMBERS)

    def _add_keyword(self, node: ast.keyword) -> None:
        if node.arg:
            self._usage.keywords.add(node.arg)
        elif not self._only_forwards(node):
            self._in_users_code(node, "passes keywords with **", Keep.KEYWORDS)

    def _only_forwards(self, spread: ast.keyword) -> bool:
        """Return whether ``**name`` passes on its function's own ``**name``, with nothing added."""
        function = self._around(spread, ast.FunctionDef)
        name = getattr(spread.value, "id", None)
        if not function or not function.args.kwarg or function.args.kwarg.arg != name:
            return False
        uses = [it for it in trees.walk(function) if isinstance(it, ast.Name) and it.id == name]
        return all(getattr(self._parents[use], "arg", "") is None for use in uses)

    def _check_built_in(self, node: ast.Name) -> None:
        """Look at a use of a built-in function that can reach what the code does not name."""
        name, call = node.id, self._parents[node]
        is_call = isinstance(call, ast.Call) and call.func is node
        arguments = call.args if is_call and isinstance(call, ast.Call) else []
        if self._bindings[name] and not is_call:
            return  # It is the user's own variable, such as `dir` for a direction.
        if name in _RUNS_CODE:
            self._doubt(node, "runs code that it reads or builds", Keep.LIBRARY)
        elif name == "__import__" and not is_call:
            self._in_users_code(node, "computes the name that it imports", Keep.LIBRARY)
        elif arguments and self._is_from_firmware(arguments[0]):
            pass
        elif name in _BY_NAME:
            is_plain = len(arguments) > 1 and not isinstance(arguments[0], ast.Starred)
            self._check_name(node, arguments[1] if is_plain else None)
        elif name in _LISTS_NAMES and (arguments or not is_call):
            keep = Keep.PUBLIC if self._file.is_published else Keep.MODULES
            self._doubt(node, f"uses {name}()", keep)
        elif name == "delattr":
            self._in_users_code(node, "deletes an attribute", Keep.MODULES)
        elif name == "super" and not (is_call and self._starts_at_own_class(node, arguments)):
            self._in_users_code(node, "may skip a class with super()", Keep.MODULES)
        elif name == "type" and len(arguments) > 1:
            self._in_users_code(node, "builds a class with type()", Keep.MEMBERS)

    def _check_name(self, node: ast.Name, attribute: ast.expr | None) -> None:
        """Look at the name that a function such as ``getattr`` is given."""
        if isinstance(attribute, ast.Constant):
            return
        if prefix := literal_start(attribute):
            self._usage.attribute_prefixes.add(prefix)
            self._doubt(node, f"gives {node.id}() a name that starts with {prefix}", Keep.PREFIX)
        else:
            keep = Keep.PUBLIC if self._file.is_published else Keep.MEMBERS
            self._doubt(node, f"gives {node.id}() a computed name", keep)

    def _is_from_firmware(self, node: ast.expr) -> bool:
        """Return whether an expression is one of the firmware's modules, or a member of one."""
        if isinstance(node, ast.Attribute):
            node = node.value
        return isinstance(node, ast.Name) and 0 < self._imports[node.id] == self._bindings[node.id]

    def _starts_at_own_class(self, node: ast.AST, arguments: list[ast.expr]) -> bool:
        """Return whether a call of ``super`` names no class, or the one that it is written in."""
        own = self._around(node, ast.ClassDef)
        return not arguments or (own is not None and getattr(arguments[0], "id", "") == own.name)

    def _around(self, node: ast.AST | None, kind: type[_Node]) -> _Node | None:
        """Return the nearest node of a kind that a node is inside."""
        while node and not isinstance(node, kind):
            node = self._parents.get(node)
        return node if isinstance(node, kind) else None

    def _in_users_code(self, node: ast.AST, reason: str, keep: Keep) -> None:
        """Add a doubt, unless the file is of a published library, which knows nothing of ours."""
        if not self._file.is_published:
            self._doubt(node, reason, keep)

    def _doubt(self, node: ast.AST, reason: str, keep: Keep) -> None:
        self.doubts.append(doubt_at(self._file, getattr(node, "lineno", 0), reason, keep))


def _imports_from(node: ast.AST, *modules: str) -> bool:
    if isinstance(node, ast.Import):
        return any(alias.name in modules for alias in node.names)
    return isinstance(node, ast.ImportFrom) and not node.level and node.module in modules


def _bound_from(modules: frozenset[str], node: ast.AST) -> list[str]:
    """Return the variables that a statement fills by importing from some modules."""
    if isinstance(node, ast.Import):
        return [it.asname or it.name for it in node.names if it.name in modules]
    if isinstance(node, ast.ImportFrom) and _imports_from(node, *modules):
        return [it.asname or it.name for it in node.names]
    return []

"""Finds what one file imports, and the places where only running it would tell."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

from .branches import reachable_nodes
from .library import PACKAGE, modules

_IMPORT_FUNCTIONS = "__import__", "importlib.import_module", "import_module"
COMPUTED_IMPORT = "computes the name that it imports"
_RUNS_CODE = "runs code that it reads or builds"
_CHANGES_PATH = "changes where modules are found"
_OPAQUE_CALLS = {
    "eval": _RUNS_CODE,
    "exec": _RUNS_CODE,
    "execfile": _RUNS_CODE,
    "os.chdir": _CHANGES_PATH,
    "supervisor.set_next_code_file": "starts another program",
    "sys.path.append": _CHANGES_PATH,
    "sys.path.extend": _CHANGES_PATH,
    "sys.path.insert": _CHANGES_PATH,
}
_OTHER_NAMES = {"builtins": "", "uos": "os", "usys": "sys"}  # of MicroPython's modules


class Import(NamedTuple):
    """``from module import member``, or ``import module`` if ``member`` is empty."""

    line: int
    module: str
    member: str = ""
    alias: str | None = None  # the name after `as`
    by_call: bool = False  # whether it is a call such as __import__(), and not a statement


class Unknown(NamedTuple):
    """A line that may import anything. ``reason`` says what the line does."""

    line: int
    reason: str


class FileScan:
    """Reads the syntax tree of a file in ``package``, which is empty for a top-level module."""

    def __init__(self, tree: ast.Module, package: str) -> None:
        self._package = package
        self._nodes = reachable_nodes(tree)
        self._full_names: dict[str, str] = {}  # what each imported name stands for
        for node in self._nodes:
            if isinstance(node, (ast.Import, ast.ImportFrom)):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for alias in node.names:
                    self._full_names[alias.asname or alias.name] = prefix + alias.name

    def findings(self) -> Iterator[Import | Unknown]:
        """Yield every import, and every line whose imports cannot be known."""
        for node in self._nodes:
            if isinstance(node, ast.Import):
                yield from (Import(node.lineno, it.name, "", it.asname) for it in node.names)
            elif isinstance(node, ast.ImportFrom):
                parents = self._package.split(".")[: 1 - node.level or None] if node.level else []
                module = ".".join(filter(None, (*parents, node.module)))
                yield from (Import(node.lineno, module, it.name, it.asname) for it in node.names)
            elif isinstance(node, ast.Call):
                yield from self._in_call(node)
            elif isinstance(node, (ast.Assign, ast.AugAssign, ast.AnnAssign)):
                yield from self._in_assignment(node)

    def _in_call(self, call: ast.Call) -> Iterator[Import | Unknown]:
        function = self._full_name(call.func)
        if function in _OPAQUE_CALLS:
            yield Unknown(call.lineno, _OPAQUE_CALLS[function])
        elif function.endswith(_IMPORT_FUNCTIONS):
            yield from self._in_import_call(call)
        for argument in call.args:  # An example is map(__import__, names).
            if self._full_name(argument) in _IMPORT_FUNCTIONS:
                yield Unknown(call.lineno, COMPUTED_IMPORT)

    def _in_assignment(self, node: ast.Assign | ast.AugAssign | ast.AnnAssign) -> Iterator[Unknown]:
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        changed = [each.value if isinstance(each, ast.Subscript) else each for each in targets]
        # A second name for one of these hides what is done with it later.
        renamed = self._full_name(node.value)
        if "sys.path" in (renamed, *map(self._full_name, changed)):
            yield Unknown(node.lineno, _CHANGES_PATH)
        elif renamed in (*_IMPORT_FUNCTIONS, *_OPAQUE_CALLS):
            yield Unknown(node.lineno, f"gives {renamed} another name")

    def _in_import_call(self, call: ast.Call) -> Iterator[Import | Unknown]:
        """Read a call of ``__import__(name, globals, locals, fromlist)`` or ``import_module``."""
        arguments = dict(zip(("name", "globals", "locals", "fromlist"), call.args))
        arguments.update((keyword.arg or "", keyword.value) for keyword in call.keywords)
        name, members = arguments.get("name"), _strings_in(arguments.get("fromlist"))
        if isinstance(name, ast.Constant) and not str(name.value).startswith("."):
            module = str(name.value).strip("/").replace("/", ".")  # A firmware also takes a path.
            for member in "", *(members or ()):
                yield Import(call.lineno, module, member, by_call=True)
            if members is not None:
                return
            starts = [f"{module}."]
        else:
            starts = self._starts_of(name)
        if not all(start.startswith(f"{PACKAGE}.") for start in starts):
            yield Unknown(call.lineno, COMPUTED_IMPORT)
            # The names are often in a list nearby, so those that are ours are worth copying.
            starts = [str(node.value) for node in self._nodes if isinstance(node, ast.Constant)]
        ours = tuple(start for start in starts if start.startswith(f"{PACKAGE}."))
        for module in _public_modules():
            if module.startswith(ours):
                yield Import(call.lineno, module, by_call=True)

    def _starts_of(self, name: ast.expr | None) -> list[str]:
        """Return texts such that a computed name is sure to start with one of them."""
        if not isinstance(name, ast.Name):
            return [literal_start(name)]
        bindings = [node for node in self._nodes if _bound_name(node) == name.id]
        values = [
            node.value
            for node in self._nodes
            if isinstance(node, ast.Assign) and node.targets[0] in bindings
        ]
        if not values or len(values) < len(bindings):  # It is a loop's variable, or a parameter.
            return [""]
        return [literal_start(value) for value in values]

    def _full_name(self, node: ast.expr | None) -> str:
        """Return a dotted name with its aliases undone, such as ``sys.path`` for ``s.path``."""
        attributes: list[str] = []
        while isinstance(node, ast.Attribute):
            attributes.insert(0, node.attr)
            node = node.value
        if not isinstance(node, ast.Name):
            return ""
        first, *rest = self._full_names.get(node.id, node.id).split(".")
        return ".".join(filter(None, (_OTHER_NAMES.get(first, first), *rest, *attributes)))


def _bound_name(node: ast.AST) -> str | None:
    """Return the name of the variable that a node gives a value to, if it does."""
    if isinstance(node, ast.Name):
        return node.id if isinstance(node.ctx, ast.Store) else None
    if isinstance(node, ast.alias):
        return node.asname or node.name
    return node.arg if isinstance(node, ast.arg) else None


def literal_start(node: ast.expr | None) -> str:
    """Return the fixed text at the start of a string that is joined or formatted."""
    while not isinstance(node, ast.Constant):
        if isinstance(node, ast.BinOp):
            node = node.left
        elif isinstance(node, ast.JoinedStr) and node.values:
            node = node.values[0]
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            node = node.func.value if node.func.attr == "format" else None
        else:
            return ""
    return re.split("[%{]", str(node.value))[0]


def _strings_in(fromlist: ast.expr | None) -> list[str] | None:
    """Return the names in a ``fromlist`` argument, or ``None`` if they are computed."""
    if fromlist is None or isinstance(fromlist, ast.Constant):
        return []
    if not isinstance(fromlist, (ast.List, ast.Tuple)):
        return None
    names = [str(item.value) for item in fromlist.elts if isinstance(item, ast.Constant)]
    return names if len(names) == len(fromlist.elts) else None


def _public_modules() -> list[str]:
    names = [".".join((PACKAGE, *path.with_suffix("").parts)) for path in modules()]
    return [name for name in names if "._" not in name]

"""Finds which of our modules the user's files import, and what they do with them."""

from __future__ import annotations

import ast
from collections import defaultdict

from ..._linker import Usage, module_name, trees
from .. import library
from ..imports import UserFile
from ..library import PACKAGE, SOURCE
from ..parsing import parse
from ..statements import COMPUTED_IMPORT, FileScan, Import
from .doubts import Doubt, Keep, doubt_at

_PACKAGE_ATTRIBUTES = "__name__", "__version__"


def scan_modules(files: list[UserFile], usage: Usage) -> list[Doubt]:
    """Add the files' imports to ``usage``, and return the doubts about them."""
    return _Scan(files, usage).doubts


class _Scan:
    def __init__(self, files: list[UserFile], usage: Usage) -> None:
        self.doubts: list[Doubt] = []
        self._usage = usage
        self._paths = {module_name(path): path for path in library.modules()}
        # The modules that each variable may hold. One file can pass a variable on to another, so
        # the names count in every file, and as attributes too.
        self._held: dict[str, set[str]] = defaultdict(set)
        self._passed_on: set[str] = set()  # the modules that any other variable may hold too
        for file in files:
            self._read_imports(file)
        users = {file: trees.walk(file.tree) for file in files if not file.is_published}
        for file, nodes in users.items():
            self._follow_variables(file, nodes)
        for file, nodes in users.items():
            self._look_for_changes(file, nodes)
        usage.start_up_modules = usage.start_up_modules or set(usage.imports)

    def _read_imports(self, file: UserFile) -> None:
        at_start = {getattr(node, "lineno", 0) for node in _run_at_start(file.tree.body)}
        for found in FileScan(file.tree, file.package).findings():
            if isinstance(found, Import):
                self._add_import(file, found, found.line in at_start)
            elif not file.is_published:
                self.doubts.append(doubt_at(file, found.line, found.reason, Keep.LIBRARY))
            elif found.reason == COMPUTED_IMPORT:  # Adafruit's asyncio loads its parts in this way.
                self.doubts.append(doubt_at(file, found.line, found.reason, Keep.PUBLIC))

    def _add_import(self, file: UserFile, found: Import, at_start: bool) -> None:
        parts = [part for part in (*found.module.split("."), found.member) if part]
        lowered = [part.lower() for part in parts]
        if PACKAGE not in lowered:
            return
        start = lowered.index(PACKAGE)  # It need not come first, as in lib.circuitpython_is31fl.
        module, member = ".".join(parts[start + 1 :]), ""
        if found.member and module.lower() not in self._paths:
            module, member = ".".join(parts[start + 1 : -1]), found.member
        if found.by_call:
            self._whole_modules(file, found.line, "imports the library through a function")
        elif parts[start] != PACKAGE or module.lower() in self._paths.keys() - {module}:
            self._whole_modules(file, found.line, "spells one of our modules with capitals")
        elif member == "*" and module in self._paths and self._is_package(module):
            self._whole_modules(file, found.line, "imports * from one of the library's folders")
        if not (found.member or found.alias):  # `import a.b` binds a.
            self._hold(file, found.line, PACKAGE, "")
        if module not in self._paths:  # It is the user's own, so its folder of ours must be real.
            folders = [it for it in self._paths if module.startswith(f"{it}.")]
            self._usage.imports.update({it: self._usage.imports.get(it, set()) for it in folders})
            return
        self._usage.imports.setdefault(module, set()).update(filter(None, [member]))
        if at_start:
            self._usage.start_up_modules.add(module)
        if (found.member or found.alias) and not member:
            self._hold(file, found.line, found.alias or found.member, module)

    def _hold(self, file: UserFile, line: int, variable: str, module: str) -> None:
        self._held[variable].add(module)
        self._add_object(module)
        if file.path.suffix.lower() == ".mpy":  # A compiled file has no names for its locals.
            self._pass_on(file, line, module)

    def _follow_variables(self, file: UserFile, nodes: list[ast.AST]) -> None:
        """Follow each use of a variable that may hold a module."""
        parents = trees.parents_of(nodes)
        for node in nodes:
            if isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
                for module in sorted(self._held.get(_identifier(node), ())):
                    self._follow(file, node, module, parents)

    def _follow(
        self, file: UserFile, node: ast.AST, module: str, parents: dict[ast.AST, ast.AST]
    ) -> None:
        """Look at what is done with an expression whose value may be a module."""
        use, line = parents[node], getattr(node, "lineno", 0)
        if isinstance(use, ast.Call) and use.func is node:
            return  # A module cannot be called, so this is something else of the same name.
        if not isinstance(use, ast.Attribute):
            self._pass_on(file, line, module)
            return
        inner = f"{module}.{use.attr}".lstrip(".")
        if not isinstance(use.ctx, ast.Load):
            self._whole_modules(file, line, "changes one of the library's modules")
        elif any(f"{each}.".startswith(f"{inner}.") for each in self._usage.imports):
            self._follow(file, use, inner, parents)
        elif self._is_package(module) and use.attr not in _PACKAGE_ATTRIBUTES:
            self._whole_modules(file, line, f"uses {use.attr} without importing it")
        else:
            self._add_object(module)

    def _pass_on(self, file: UserFile, line: int, module: str) -> None:
        if self._is_package(module):
            self._whole_modules(file, line, "uses one of the library's folders as a value")
        self._add_object(module)
        self._passed_on.add(module)

    def _add_object(self, module: str) -> None:
        self._usage.imports.setdefault(module, set())
        self._usage.module_objects.add(module)

    def _look_for_changes(self, file: UserFile, nodes: list[ast.AST]) -> None:
        """Look for a write that could change a module which has been passed on."""
        paths = [SOURCE / self._paths[module] for module in self._passed_on]
        names = set(trees.bound_names(*map(parse, paths)))
        for node in nodes if names else ():
            if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load):
                target, may_match = node.value, node.attr in names
            elif isinstance(node, ast.Call) and _identifier(node.func) == "setattr":
                target, name = node.args[:2] if len(node.args) > 1 else (node, node)
                may_match = not isinstance(name, ast.Constant) or name.value in names
            else:
                continue
            if may_match and _identifier(target) != "self":
                self._whole_modules(file, node.lineno, "may change one of the library's modules")

    def _is_package(self, module: str) -> bool:
        return self._paths[module].stem == "__init__"

    def _whole_modules(self, file: UserFile, line: int, reason: str) -> None:
        self.doubts.append(doubt_at(file, line, reason, Keep.MODULES))


def _run_at_start(statements: list[ast.stmt]) -> list[ast.stmt]:
    """Return a module's statements that are outside any function, condition or loop."""
    attempts = [each.body for each in statements if isinstance(each, ast.Try)]
    return statements + [each for body in attempts for each in _run_at_start(body)]


def _identifier(node: ast.AST) -> str:
    """Return the name in a variable, an attribute, a string or an import with ``as``."""
    if isinstance(node, ast.alias):
        return node.name if node.asname else ""
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else ""
    return node.attr if isinstance(node, ast.Attribute) else getattr(node, "id", "")

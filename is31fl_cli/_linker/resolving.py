"""Gives each global variable one symbol, whatever it is called where it is imported.

Afterwards code can move from one module to another, because it has no imports that depend on its
place. An import inside a function leaves a mark, so that the module still loads on first use.

Assumes that the library's modules import each other only with ``from . import``, never with ``*``
or in a circle, and that its classes are at the top of their modules.
"""

from __future__ import annotations

import ast
from collections import ChainMap
from collections.abc import Iterator
from typing import Any

from . import trees
from .program import Program
from .symbols import (
    FirmwareImport,
    Member,
    ModuleObject,
    Symbol,
    lazily_imported,
    lazy_import,
    symbol_of,
)
from .usage import Usage

# Importing one of these cannot fail, so the import can be moved or left out.
_IN_EVERY_FIRMWARE = "array builtins collections errno math micropython struct sys time".split()
_OBJECT = "object", FirmwareImport("builtins", "object")  # As a base class, it adds nothing.


def resolve(modules: dict[str, ast.Module], packages: set[str], usage: Usage) -> Program:
    """Return the program that some modules make up. This changes their trees."""
    program = Program(usage, packages=packages)
    scopes = _Scopes(program, modules)
    for module in modules:
        scopes.of(module)
    for module, tree in program.modules.items():
        _Resolver(scopes, module).visit(tree)
    for symbol in scopes.private_constants:
        del program.scopes[symbol.module][symbol.name]
    for module, imported in usage.imports.items():
        program.exports[module] = {
            name: symbol
            for name, symbol in program.scopes[module].items()
            if name in imported
            or ("*" in imported and not name.startswith("_"))
            or (module in usage.module_objects and usage.may_name(name))
        }
    return program


class _Scopes:
    """Finds each module's globals. It takes the imports, aliases and ``const`` out of the trees."""

    def __init__(self, program: Program, modules: dict[str, ast.Module]) -> None:
        self.private_constants: list[Symbol] = []  # A firmware keeps no variable for these.
        self._program, self._trees = program, modules

    def of(self, module: str) -> dict[str, Symbol]:
        """Return the symbol of each of a module's globals."""
        if module not in self._program.scopes:
            self._program.scopes[module] = {}
            tree = self._trees[module]
            bound = trees.bound_names(*tree.body)
            tree.body = [each for each in tree.body if self._declare(each, module, bound)]
            self._program.modules[module] = tree
        return self._program.scopes[module]

    def imported(self, node: ast.ImportFrom, module: str) -> Iterator[tuple[str, Symbol]]:
        """Yield the name and the symbol of all that a module's relative import binds."""
        parts = module.split(".") if module else []
        levels_up = node.level - (module in self._program.packages)
        source = parts[: len(parts) - levels_up] + ([node.module] if node.module else [])
        for alias in node.names:
            submodule = ".".join((*source, alias.name))
            if submodule in self._trees:
                yield alias.asname or alias.name, ModuleObject(submodule, "")
            else:
                yield alias.asname or alias.name, self.of(".".join(source))[alias.name]

    def _declare(self, node: ast.stmt, module: str, bound: list[str]) -> bool:
        """Add a statement's variables to its module's scope. Return whether it is still needed."""
        scope = self._program.scopes[module]
        if isinstance(node, ast.ImportFrom) and node.level:
            for name, symbol in self.imported(node, module):
                scope[name] = symbol
                if isinstance(symbol, ModuleObject):
                    self.of(symbol.module)  # This puts that module before the one that imports it.
            return False
        if imports := _firmware_imports(node):
            scope.update(imports)
            return False
        names = trees.bound_names(node)
        value = node.value if isinstance(node, ast.Assign) else None
        # A variable that is only another name for a global or a built-in shares its symbol.
        if isinstance(value, ast.Name) and len(names) == bound.count(names[0]) == 1:
            scope[names[0]] = scope.get(value.id) or FirmwareImport("builtins", value.id)
            return False
        scope.update({name: Symbol(module, name) for name in names})
        if isinstance(value, ast.Call) and trees.is_call_of(value, "const"):
            trees.replace(node, {value: value.args[0]})
            self.private_constants += [scope[name] for name in names if name.startswith("_")]
        return True


def _firmware_imports(node: ast.stmt) -> dict[str, Symbol]:
    """Return the names that a statement binds, if it imports from modules of every firmware."""
    if isinstance(node, ast.ImportFrom) and node.module in _IN_EVERY_FIRMWARE:
        return {it.asname or it.name: FirmwareImport(node.module, it.name) for it in node.names}
    if isinstance(node, ast.Import) and all(it.name in _IN_EVERY_FIRMWARE for it in node.names):
        return {it.asname or it.name: FirmwareImport(it.name, "") for it in node.names}
    return {}


class _Resolver(ast.NodeTransformer):
    """Puts symbols and members in the place of names, in one module."""

    def __init__(self, scopes: _Scopes, module: str) -> None:
        self._scopes, self._module = scopes, module
        self._variables: ChainMap[str, str] = ChainMap(dict(scopes.of(module)))
        self._members: set[str] | None = None  # those defined so far, while in a class's body
        self._read_from: dict[Symbol, list[Symbol]] = {}  # the attributes of each module object

    def visit_Name(self, node: ast.Name) -> ast.expr:
        node.id = self._find(node.id) if isinstance(node.ctx, ast.Load) else self._bind(node.id)
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        if isinstance(module := symbol_of(node.value), ModuleObject):
            symbol = self._scopes.of(module.module)[node.attr]
            self._read_from.setdefault(module, []).append(symbol)
            return ast.Name(symbol, node.ctx)
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.stmt | list[ast.stmt]:
        node.value = self.visit(node.value)  # In a class, `name = name` reads the global.
        node.targets = [self.visit(target) for target in node.targets]
        if self._members is None:
            return node
        # With a statement for each member, one can be removed without the others.
        if isinstance(node.value, ast.Constant):
            value = node.value.value
            return [ast.Assign([each], ast.Constant(value), lineno=0) for each in node.targets]
        first, others = node.targets[0], node.targets[1:]
        if not isinstance(first, ast.Name):
            return node
        node.targets = [first]
        return [node, *(ast.Assign([each], trees.load(first.id), lineno=0) for each in others)]

    def visit_Global(self, node: ast.Global) -> ast.stmt:
        return ast.Global([self._find(name) for name in node.names])

    def visit_alias(self, node: ast.alias) -> ast.alias:
        variable = self._bind(node.asname or node.name)
        return ast.alias(node.name, variable) if isinstance(variable, Symbol) else node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        if not node.level:
            return self.generic_visit(node)
        return lazy_import([symbol for _, symbol in self._scopes.imported(node, self._module)])

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.stmt:
        bases = map(self.visit, node.bases)
        node.bases = [base for base in bases if getattr(base, "id", None) not in _OBJECT]
        body = ast.Module(node.body, [])
        node.name, self._members = self._bind(node.name), set()
        self.generic_visit(body)
        node.body, self._members = body.body, None
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.stmt:
        node.decorator_list = [self.visit(each) for each in node.decorator_list]
        node.args = self.visit(node.args)
        node.name = self._bind(node.name)
        body = ast.Module(node.body, [])
        self._visit_scope(body, trees.walk_scope(node.args, body))
        node.body = body.body
        for inner in trees.walk_scope(body):
            if isinstance(inner, ast.ImportFrom) and inner.level:
                inner.names = lazy_import(self._to_load(lazily_imported(inner))).names
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        node.args = self.visit(node.args)
        body = ast.Expr(node.body)
        self._visit_scope(body, trees.walk_scope(node.args))
        node.body = body.value
        return node

    def _visit_comprehension(self, node: Any) -> ast.expr:
        first = node.generators[0]
        # Only the first iterable belongs to the scope around the comprehension.
        iterable, first.iter = self.visit(first.iter), ast.Constant(None)
        self._visit_scope(node, trees.walk_scope(*node.generators))
        first.iter = iterable
        return node

    visit_ListComp = visit_SetComp = visit_DictComp = visit_GeneratorExp = _visit_comprehension

    def _visit_scope(self, scope: ast.AST, nodes: list[ast.AST]) -> None:
        """Visit what is inside a node, with the local variables that some nodes bind."""
        variables = {name: name for node in nodes if (name := trees.bound_name(node))}
        for node in nodes:
            if isinstance(node, ast.ImportFrom) and node.level:
                variables.update(self._scopes.imported(node, self._module))
            elif isinstance(node, ast.Global):
                variables.update({name: self._variables.maps[-1][name] for name in node.names})
        outer = self._variables, self._members
        self._variables, self._members = self._variables.new_child(variables), None
        self.generic_visit(scope)
        self._variables, self._members = outer

    def _to_load(self, imported: list[Symbol]) -> list[Symbol]:
        """Return what an import in a function stands for, without what the module already has."""
        symbols = imported + [each for it in imported for each in self._read_from.get(it, ())]
        at_hand = self._variables.maps[-1].values()
        return [symbol for symbol in dict.fromkeys(symbols) if symbol not in at_hand]

    def _find(self, name: str) -> str:
        if self._members is not None and name in self._members:
            return Member(name)
        return self._variables.get(name, name)

    def _bind(self, name: str) -> str:
        if self._members is not None:
            self._members.add(name)
        return self._find(name)

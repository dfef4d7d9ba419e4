"""Writes each module that is still needed as source, with the imports that its code now needs."""

from __future__ import annotations

import ast
from pathlib import Path
from typing import Any

from . import trees
from .joining import eager_symbols, homes_of, symbols_in
from .naming import shown_symbol
from .program import TOP, Program
from .symbols import FirmwareImport, ModuleObject, Symbol, lazily_imported, symbol_of


def write_modules(program: Program, variables: dict[Symbol, str]) -> dict[Path, str]:
    """Return each file's source by its path in the package. This uses up the program's trees.

    A folder with nothing to define gets no ``__init__.py``, because a firmware needs none.
    """
    homes = homes_of(program)
    files = {}
    for module, tree in program.modules.items():
        if tree.body or module in {TOP, *program.exports} - program.aliases:
            parts = module.split(".") + ["__init__"] * (module in program.packages)
            path = Path(*filter(None, parts)).with_suffix(".py")
            files[path] = _File(program, module, len(path.parts), homes, variables).source()
    return files


class _File:
    """Writes one module. ``depth`` is the number of dots that lead from it to the package."""

    def __init__(
        self,
        program: Program,
        module: str,
        depth: int,
        homes: dict[str, str],
        variables: dict[Symbol, str],
    ) -> None:
        self._tree, self._exports = program.modules[module], program.exports.get(module, {})
        self._module, self._depth, self._exported = module, depth, program.exported()
        self._homes, self._variables = homes, variables

    def source(self) -> str:
        """Return the module's source."""
        tree = self._tree
        # The top module has always loaded already, so importing from it is never worth delaying.
        from_top = [it for it in symbols_in(trees.walk(tree)) if self._homes.get(it) == TOP]
        at_top = dict.fromkeys(eager_symbols(tree) + from_top)
        for function in trees.walk(tree):
            if isinstance(function, ast.FunctionDef):
                self._write_lazy_imports(function, set(at_top))
        definitions = [each for statement in tree.body for each in self._named(statement)]
        head = self._imports([(symbol, self._variables[symbol]) for symbol in at_top])
        tree.body = head + definitions + self._export_statements()
        trees.rewrite(tree, self._printable)
        return ast.unparse(ast.fix_missing_locations(tree)) + "\n"

    def _write_lazy_imports(self, function: ast.FunctionDef, at_top: set[Symbol]) -> None:
        wanted = set(symbols_in(trees.walk(*function.body))) - at_top
        replacements: dict[ast.AST, list[ast.stmt]] = {
            node: self._imports(
                [(it, self._variables[it]) for it in lazily_imported(node) if it in wanted]
            )
            for node in trees.walk_scope(*function.body)
            if isinstance(node, ast.ImportFrom) and node.level
        }
        for parent in [function, *trees.walk_scope(*function.body)]:
            statements = trees.children(parent)
            for earlier, later in zip(statements, statements[1:]):
                if replacements.get(later) == [] and _is_repair(earlier):
                    replacements[earlier] = []
        trees.replace(function, replacements)

    def _named(self, statement: Any) -> list[ast.stmt]:
        """Return a definition, and what moves it to its variable if it must keep another name."""
        symbol = shown_symbol(statement, self._exported)
        if not symbol:
            return [statement]
        statement.name, variable = symbol.name, self._variables[symbol]
        if variable == symbol.name:
            return [statement]
        return [statement, *ast.parse(f"{variable} = {symbol.name}; del {symbol.name}").body]

    def _export_statements(self) -> list[ast.stmt]:
        """Return the statements that give the module the names that the program expects."""
        renamed: list[ast.stmt] = [
            trees.assign(name, trees.load(symbol))
            for name, symbol in self._exports.items()
            if self._homes.get(symbol) == self._module and self._variables[symbol] != name
        ]
        return renamed + self._imports([(symbol, name) for name, symbol in self._exports.items()])

    def _imports(self, wanted: list[tuple[Symbol, str]]) -> list[ast.stmt]:
        """Return the statements that put symbols into variables, unless they are defined here."""
        statements: list[ast.stmt] = []
        groups: dict[tuple[str, int], list[ast.alias]] = {}  # by the module and its number of dots
        for symbol, variable in wanted:
            if isinstance(symbol, FirmwareImport):
                module, name, dots = symbol.module, symbol.name, 0
            elif isinstance(symbol, ModuleObject):
                (module, _, name), dots = symbol.module.rpartition("."), self._depth
            elif self._homes[symbol] != self._module:
                module, name, dots = self._homes[symbol], self._variables[symbol], self._depth
            else:
                continue
            alias = ast.alias(name or module, None if variable == (name or module) else variable)
            if name:
                groups.setdefault((module, dots), []).append(alias)
            else:
                statements.append(ast.Import([alias]))
        return statements + [
            ast.ImportFrom(at, names, dots) for (at, dots), names in groups.items()
        ]

    def _printable(self, node: Any) -> ast.AST:
        """Return a node with variables in the place of its symbols, and fit to be printed."""
        for field in "id", "name", "asname":
            if isinstance(name := getattr(node, field, None), Symbol):
                setattr(node, field, self._variables[name])
        if isinstance(node, ast.Global):
            node.names = [self._variables[name] for name in node.names if isinstance(name, Symbol)]
        elif isinstance(node, ast.Constant) and type(node.value) is int and node.value < 0:
            return ast.UnaryOp(ast.USub(), ast.Constant(-node.value))  # Only this gets brackets.
        if getattr(node, "body", None) == []:
            node.body = [ast.Pass()]
        return node


def _is_repair(statement: ast.AST) -> bool:
    """Return whether a statement is the call that comes before each import in a function."""
    call = statement.value if isinstance(statement, ast.Expr) else None
    return isinstance(call, ast.Call) and symbol_of(call.func) == "_checks.repair_imports"

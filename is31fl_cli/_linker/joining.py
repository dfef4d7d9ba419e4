"""Moves the modules that load as the program starts into one, the package's own.

A module that loads on first use stays apart. So does one whose imports can fail.

Assumes that the library uses a module as a value only after importing it inside a function.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable

from . import trees
from .program import TOP, Program
from .symbols import Symbol, lazily_imported, symbol_of
from .unused_code import imports_another_library

# This loads on first use, but nearly every program for MicroPython uses it. Joining it saves 0.4 kB
# and 6 ms on a Pico.
_MACHINE_I2C = "_core.machine_i2c"


def join_modules(program: Program, firmware: str) -> None:
    """Move the statements of the joined modules into the top one. Their exports stay behind."""
    homes = homes_of(program)
    # A module that is imported with * is joined too, so that its file has only its exports.
    starred = [module for module, names in program.usage.imports.items() if "*" in names]
    loaded = [TOP, *program.usage.start_up_modules, *starred]
    if firmware == "micropython" and _MACHINE_I2C in program.modules:
        loaded.append(_MACHINE_I2C)
    for module in loaded:
        needed = [
            *eager_symbols(program.modules[module]),
            *program.exports.get(module, {}).values(),
        ]
        loaded += {homes[symbol] for symbol in needed if symbol in homes} - set(loaded)
    joined = program.modules[TOP].body
    for module, tree in program.modules.items():
        if module in loaded and module != TOP and not any(map(imports_another_library, tree.body)):
            joined += tree.body
            tree.body = []


def homes_of(program: Program) -> dict[str, str]:
    """Return the module that now defines each of the library's globals."""
    return {
        name: module
        for module, tree in program.modules.items()
        for name in trees.bound_names(*tree.body)
    }


def eager_symbols(tree: ast.Module) -> list[Symbol]:
    """Return the symbols that a module uses without importing them inside a function."""
    found: list[Symbol] = []
    for statement in tree.body:
        is_class = isinstance(statement, ast.ClassDef)
        for part in trees.children(statement) if is_class else [statement]:
            nodes = trees.walk(part)
            lazy = {symbol for node in nodes for symbol in lazily_imported(node)}
            found += [symbol for symbol in symbols_in(nodes) if symbol not in lazy]
    return list(dict.fromkeys(found))


def symbols_in(nodes: Iterable[ast.AST]) -> list[Symbol]:
    """Return the symbols that some nodes use."""
    return [symbol for symbol in map(symbol_of, nodes) if symbol]

"""Lets the top module stand in for a joined module from which the program only imports names.

Such a module would need a file that only passes those names on. On a Pico, each alias saves
2 to 4 ms at the start, and 0.1 kB of heap.
"""

from __future__ import annotations

import ast

from .joining import homes_of, symbols_in
from .program import TOP, Program
from .symbols import ModuleObject, Symbol


def alias_modules(program: Program, variables: dict[Symbol, str]) -> None:
    """Register the top module under those modules' names, and add them to ``aliases``."""
    homes, usage = homes_of(program), program.usage
    used = [*symbols_in(program.nodes()), *program.exported()]
    # The program could see that one of these has the top module's other globals.
    visible = {symbol.module for symbol in used if isinstance(symbol, ModuleObject)}
    visible |= usage.module_objects | {it for it in usage.imports if "*" in usage.imports[it]}
    aliases = [
        module
        for module, names in program.exports.items()
        if module not in visible | program.packages and not program.modules[module].body
        if usage.imports[module] <= set(names)  # The import of a missing name must still fail.
        if all(homes.get(it) == TOP and variables[it] == name for name, it in names.items())
    ]
    files = {name for name, tree in program.modules.items() if tree.body} | set(program.exports)
    folders = _folders_of(aliases) - _folders_of(files - set(aliases)) - files
    if aliases:
        targets = "".join(
            f"sys.modules[__name__ + '.{it}'] = " for it in sorted({*aliases, *folders})
        )
        program.modules[TOP].body += ast.parse(f"import sys; {targets}sys.modules[__name__]").body
    program.aliases.update(aliases)


def _folders_of(modules: list[str] | set[str]) -> set[str]:
    return {module.rpartition(".")[0] for module in modules} - {TOP}

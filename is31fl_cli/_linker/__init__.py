"""Links the library for one program, so that a copy has only the code that the program can run.

docs/linker.rst shows what each pass does, and lists what the passes assume about the library.
"""

from __future__ import annotations

from pathlib import Path

from .aliases import alias_modules
from .built_ins import import_built_ins
from .calls import simplify_calls
from .constants import fold_constants
from .dead_stores import remove_dead_stores
from .guards import add_guards, find_settings
from .interpreter import parse_for
from .joining import join_modules
from .local_variables import fold_local_variables
from .merging import merge_classes
from .naming import shorten_names
from .options import fix_options
from .own_facts import remove_search_for_facts
from .program import Program
from .resolving import resolve
from .simplifying import simplify
from .unused_code import remove_unused_code
from .usage import Usage
from .writing import write_modules

__all__ = ["Usage", "link", "module_name"]

# Each of these can give the others more to do, so they repeat until the program stays as it is.
_PASSES = (
    merge_classes,
    fix_options,
    fold_constants,
    simplify_calls,
    fold_local_variables,
    remove_dead_stores,
    simplify,
    remove_unused_code,
)


def link(sources: dict[Path, str], usage: Usage, firmware: str) -> dict[Path, str]:
    """Return the sources of a shrunk copy. Each has the path of one of the library's files.

    :param sources: The modules that the program can reach, without docstrings or annotations.
    :param usage: What the program asks of them.
    :param firmware: ``circuitpython`` or ``micropython``.
    """
    program = load(sources, usage, firmware)
    settings = find_settings(program)
    remove_search_for_facts(program)
    remove_unused_code(program)
    size, earlier_size = len(program.nodes()), None
    while size != earlier_size:
        for each_pass in _PASSES:
            each_pass(program)
        size, earlier_size = len(program.nodes()), size
    add_guards(program, settings)
    join_modules(program, firmware)
    import_built_ins(program)
    variables = shorten_names(program)
    alias_modules(program, variables)
    return write_modules(program, variables)


def load(sources: dict[Path, str], usage: Usage, firmware: str) -> Program:
    """Return the program that the passes start from. The arguments are those of `link`."""
    modules = {module_name(path): parse_for(firmware, text) for path, text in sources.items()}
    packages = {module_name(path) for path in sources if path.stem == "__init__"}
    return resolve(modules, packages, usage)


def module_name(path: Path) -> str:
    """Return the name of a module from the package on, given its path in the package."""
    return ".".join(part for part in path.with_suffix("").parts if part != "__init__")

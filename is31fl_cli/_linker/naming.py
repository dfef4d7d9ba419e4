"""Gives short names to private members, to globals and to the parameters that nobody names.

A firmware stores each distinct name once. So the three kinds share one series of names, which runs
``_0a``, ``_0b`` and so on. Nobody types such names, so they cannot clash with a user's own.

Assumes that the library reads another library's private attribute only through ``getattr``.
"""

from __future__ import annotations

import ast
import builtins
import itertools
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from string import ascii_lowercase

from . import trees
from .accesses import Accesses, shared_name
from .joining import symbols_in
from .options import passed_keywords
from .program import TOP, Program
from .symbols import FirmwareImport, Member, Symbol

# The interpreter calls these with no keywords.
_OPERATORS = "__get__", "__getitem__", "__set__", "__setitem__"
# No program is given an instance of these, and no message names them.
HELPER_CLASSES = (
    "_core.bus.Bus",
    "_core.bus_locks.Channel",
    "_core.jobs.JobQueue",
    "_core.machine_i2c.Device",
    "_core.machine_i2c._Descriptor",
    "_core.painter.Painter",
    "_features.dimming.Dimmer",
    "_panel.contiguous.ContiguousRuns",
    "_text.BuiltInTypeface",
)


def shorten_names(program: Program) -> dict[Symbol, str]:
    """Rename the members and the parameters, and return the variable that each symbol gets."""
    accesses = Accesses(program)
    passed = passed_keywords(program)
    private = [
        it for it in program.functions() if _has_no_other_callers(it.name, program, accesses)
    ]
    # The top module comes first, so that the code that always loads has the fewest names.
    nodes = trees.walk(program.modules[TOP]) + program.nodes()
    names = dict.fromkeys(filter(None, map(shared_name, nodes)))
    members = [
        name
        for name in names
        if not isinstance(name, Symbol) and accesses.writes[name] and accesses.sees_all(name)
    ]
    _rename_members(program, dict(zip(members, _short_names(program.usage.attributes))))
    symbols = [name for name in (*names, *sorted(program.exported())) if isinstance(name, Symbol)]
    variables = _variables_for(list(dict.fromkeys(symbols)), program)
    if passed is not None:
        for function in private:
            _rename_parameters(function, passed, variables)
    return variables


def shown_symbol(statement: ast.stmt, exported: set[Symbol]) -> Symbol | None:
    """Return the class or the function that a statement defines, if a message can show its name."""
    symbol = getattr(statement, "name", None)
    is_shown_class = isinstance(statement, ast.ClassDef) and symbol not in HELPER_CLASSES
    return symbol if is_shown_class or symbol in exported else None


def _has_no_other_callers(name: str, program: Program, accesses: Accesses) -> bool:
    """Return whether only the library and the interpreter can call the functions of a name."""
    return not program.usage.may_name(name) if name in _OPERATORS else accesses.sees_all(name)


def _short_names(*taken: Container[str]) -> Iterator[str]:
    names = (f"_{number}{letter}" for number in itertools.count() for letter in ascii_lowercase)
    return (name for name in names if not any(name in each for each in taken))


def _rename_members(program: Program, new_names: dict[str, str]) -> None:
    for node in program.nodes():
        if (name := shared_name(node)) in new_names:
            field = {ast.Attribute: "attr", ast.Name: "id"}.get(type(node), "name")
            setattr(node, field, Member(new_names[name]))


def _variables_for(symbols: list[Symbol], program: Program) -> dict[Symbol, str]:
    """Give each symbol its own name if that is needed and free, and otherwise a short one."""
    exported, hiding = program.exported(), _names_that_hide(program)
    statements = [node for tree in program.modules.values() for node in tree.body]
    named = exported | {shown_symbol(statement, exported) for statement in statements}
    variables: dict[Symbol, str] = {
        it: it.name or it.module for it in symbols if isinstance(it, FirmwareImport)
    }
    # A name is free only if no other symbol needs it, as its own or as an export.
    claims = {(symbol.name, symbol) for symbol in symbols if symbol in named}
    claims.update(item for names in program.exports.values() for item in names.items())
    claimants = Counter(name for name, _ in claims)
    # A package's variable would also be replaced when a module of the same name loads.
    modules = [module.rpartition(".")[2] for module in program.modules]
    reserved = {"", *dir(builtins), *variables.values(), *modules}
    for symbol in symbols:
        if symbol in variables:
            continue
        is_free = claimants[symbol.name] == 1 and symbol.name not in reserved | hiding[symbol]
        if symbol in named and is_free:
            variables[symbol] = symbol.name
        else:
            taken = set(variables.values())
            variables[symbol] = next(_short_names(taken, hiding[symbol], program.usage.attributes))
    return variables


def _names_that_hide(program: Program) -> dict[Symbol, set[str]]:
    """Return for each symbol the local variables and the members that are in scope at its uses."""
    hiding: dict[Symbol, set[str]] = defaultdict(set)
    for function in program.functions():
        nodes = trees.walk(function.args, *function.body)
        for symbol in set(symbols_in(nodes)):
            hiding[symbol].update(filter(None, map(trees.bound_name, nodes)))
    for node in trees.walk_scope(*program.modules.values()):
        if isinstance(node, ast.ClassDef):
            in_body = trees.walk_scope(*node.body)
            functions = [each for each in in_body if isinstance(each, ast.FunctionDef)]
            in_body += trees.walk(*(it for each in functions for it in _header_of(each)))
            for symbol in set(symbols_in(in_body)):
                hiding[symbol].update(trees.bound_names(*node.body))
    return hiding


def _header_of(function: ast.FunctionDef) -> list[ast.AST]:
    """Return the parts of a function that belong to the scope around it."""
    return [*function.decorator_list, function.args]


def _rename_parameters(
    function: ast.FunctionDef, passed: set[str], variables: dict[Symbol, str]
) -> None:
    """Rename the positional parameters. Those are the only local names that a firmware stores."""
    nodes = trees.walk(*function.args.args, *function.body)
    # Only variables and parameters are renamed below, so any other binding keeps its name.
    fixed = {trees.bound_name(it) for it in nodes if not isinstance(it, (ast.Name, ast.arg))}
    old_names = [it.arg for it in function.args.args if it.arg not in fixed | passed]
    lazy = [it for it in fixed if isinstance(it, Symbol) and it in variables]
    in_use = {variables[symbol] for symbol in symbols_in(nodes) + lazy}
    new_names = dict(zip(old_names, _short_names(in_use)))
    for node in nodes:
        if isinstance(node, ast.Name):
            node.id = new_names.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = new_names.get(node.arg, node.arg)

"""Simplifies the private functions whose every call is known.

It removes calls and decorators that do nothing, and parameters that always get the same value.

Assumes that the library calls its own functions with the right number of arguments.
"""

from __future__ import annotations

import ast
from typing import Any

from . import trees
from .accesses import Accesses
from .classes import is_plain_function
from .literals import UNKNOWN, common_value, is_pure, literal
from .program import Program
from .symbols import Symbol, symbol_of


def simplify_calls(program: Program) -> None:
    """Simplify each private function with its calls. Methods of one name are treated together."""
    accesses = Accesses(program)
    removals: dict[ast.AST, trees.Replacement] = {}
    for name, writes in accesses.writes.items():
        functions: list[Any] = list(writes)
        if not (accesses.sees_all(name) and all(map(is_plain_function, functions))):
            continue
        reads = accesses.reads[name]
        calls: list[Any] = [accesses.parents[read] for read in reads]
        if isinstance(name, Symbol) and all(map(_returns_its_argument, functions)):
            for read, user in zip(reads, calls):
                if read in getattr(user, "decorator_list", ()):
                    removals[read] = []
        if not all(_is_simple_call(call, read) for call, read in zip(calls, reads)):
            continue
        if any(function.body for function in functions):
            _remove_fixed_parameters(functions, calls, is_method=not isinstance(name, Symbol))
            continue
        for call in calls:
            statement = accesses.parents[call]
            if isinstance(statement, ast.Expr) and all(map(is_pure, (call.func, *call.args))):
                removals[statement] = []
    trees.replace(program.tree(), removals)


def _returns_its_argument(function: ast.FunctionDef) -> bool:
    if len(function.body) != 1 or len(function.args.args) != 1:
        return False
    return ast.unparse(function.body[0]) == f"return {function.args.args[0].arg}"


def _is_simple_call(call: ast.AST, function: ast.expr) -> bool:
    """Return whether a use of a function is a call that gives its arguments one by one."""
    return (
        isinstance(call, ast.Call)
        and call.func is function
        and not call.keywords
        and not any(isinstance(argument, ast.Starred) for argument in call.args)
        and not symbol_of(getattr(function, "value", None))  # Class.method(self) counts `self` too.
    )


def _remove_fixed_parameters(
    functions: list[ast.FunctionDef], calls: list[ast.Call], is_method: bool
) -> None:
    """Make a local variable of each parameter that gets the same literal from every call."""
    counts = {len(function.args.args) for function in functions}
    if not calls or len(counts) > 1:
        return
    for index in reversed(range(is_method, counts.pop())):
        position = index - is_method  # among the arguments of a call
        given = [call.args[position] for call in calls if position < len(call.args)]
        defaults = [_default_of(function, index) for function in functions]
        value = common_value(given + (defaults if len(given) < len(calls) else []))
        if value is UNKNOWN:
            continue
        for call in calls:
            del call.args[position : position + 1]
        for function, default in zip(functions, defaults):
            function.args.defaults = [it for it in function.args.defaults if it is not default]
            parameter = function.args.args.pop(index)
            function.body.insert(0, trees.assign(parameter.arg, literal(value)))


def _default_of(function: ast.FunctionDef, index: int) -> ast.expr | None:
    from_end = len(function.args.args) - index
    return function.args.defaults[-from_end] if from_end <= len(function.args.defaults) else None

"""Turns each keyword-only parameter that nobody passes into a local variable with its default.

Assumes that the keys of what the library passes with ``**`` are keywords of another call, strings
in its code, or keys of an LED board's ``_OPTIONS``.
"""

from __future__ import annotations

import ast

from . import trees
from .literals import UNKNOWN, value_of
from .program import Program
from .usage import is_private

_PLACEHOLDER = "_0"


def fix_options(program: Program) -> None:
    """Remove the options that are never given."""
    passed = passed_keywords(program)
    if passed is None:
        return
    for function in program.functions():
        arguments = function.args
        fixed = {
            parameter: default
            for parameter, default in zip(arguments.kwonlyargs, arguments.kw_defaults)
            if default and value_of(default) is not UNKNOWN
            if parameter.arg not in passed and parameter.arg != _PLACEHOLDER
        }
        for parameter, default in fixed.items():
            arguments.kwonlyargs.remove(parameter)
            arguments.kw_defaults.remove(default)
            function.body.insert(0, trees.assign(parameter.arg, default))
        may_be_called = not is_private(function.name) or program.usage.may_name(function.name)
        if fixed and may_be_called and not any(arguments.kw_defaults):
            # A firmware words its error for a missing argument differently if there are no options.
            arguments.kwonlyargs.append(ast.arg(_PLACEHOLDER))
            arguments.kw_defaults.append(ast.Constant(None))


def passed_keywords(program: Program) -> set[str] | None:
    """Return the keywords that the program or the library may pass, or ``None`` if any may be."""
    if program.usage.all_keywords or program.usage.may_name("_OPTIONS"):
        return None
    keywords = set(program.usage.keywords)
    for node in program.nodes():
        if isinstance(node, ast.keyword) and node.arg:
            keywords.add(node.arg)
        elif isinstance(node, ast.Dict):
            keywords.update(map(value_of, node.keys))
        elif isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
            keywords.add(value_of(node.slice))
    return keywords

"""Puts a constant in the place of each local variable that is only ever given that constant.

Assumes that the library never reads a variable before it has a value, and has no ``nonlocal``.
"""

from __future__ import annotations

import ast
from collections import Counter

from . import trees
from .dead_stores import without_targets
from .literals import UNKNOWN, is_pure, literal, value_of
from .program import Program
from .symbols import Symbol


def fold_local_variables(program: Program) -> None:
    """Replace the constant variables of each function, and remove those that are never read."""
    for function in program.functions():
        _fold_in(function)


def _fold_in(function: ast.FunctionDef) -> None:
    statements = [it for it in trees.walk_scope(*function.body) if isinstance(it, ast.Assign)]
    candidates = [
        (target, value)
        for statement in statements
        for target, value in trees.assignments(statement)
        if isinstance(target, ast.Name) and not isinstance(target.id, Symbol) and is_pure(value)
    ]
    if not candidates:
        return
    # Inner functions count too, so that a name with one binding is one variable throughout.
    nodes = trees.walk(*function.body)
    bindings = Counter(map(trees.bound_name, nodes + trees.walk(function.args)))
    reads = [it for it in nodes if isinstance(it, ast.Name) and isinstance(it.ctx, ast.Load)]
    replacements: dict[ast.AST, trees.Replacement] = {}
    dead: set[ast.AST] = set()
    for target, value in candidates:
        uses, constant = [read for read in reads if read.id == target.id], value_of(value)
        if bindings[target.id] == 1 and (constant is not UNKNOWN or not uses):
            replacements.update({read: literal(constant) for read in uses})
            dead.add(target)
    if dead:
        trees.replace(function, replacements)
        trees.replace(function, {each: without_targets(each, dead) for each in statements})

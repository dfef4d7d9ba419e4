"""Removes the assignments to private attributes that nothing reads.

Assumes that storing a private attribute has no other effect, so that none is a property's setter.
"""

from __future__ import annotations

import ast

from . import trees
from .accesses import Accesses
from .literals import is_pure
from .program import Program


def remove_dead_stores(program: Program) -> None:
    """Remove the stores whose values are never used."""
    accesses = Accesses(program)
    dead: set[ast.AST] = {
        target
        for name, writes in accesses.writes.items()
        for target in writes
        if isinstance(target, ast.Attribute) and is_pure(target.value)
        if not accesses.reads[name] and accesses.sees_all(name)
    }
    if dead:
        statements = [node for node in accesses.parents if isinstance(node, ast.Assign)]
        trees.replace(program.tree(), {each: without_targets(each, dead) for each in statements})


def without_targets(node: ast.Assign, dead: set[ast.AST]) -> ast.stmt:
    """Return an assignment without some of its targets. A value that has an effect stays.

    The rest remains one statement, so that a timer still cannot come between its stores.
    """
    pairs = list(trees.assignments(node))
    if len(node.targets) > 1 or len(pairs) == 1:
        node.targets = [target for target in node.targets if target not in dead]
        return node if node.targets else ast.Expr(node.value)
    kept = [(target, value) for target, value in pairs if target not in dead or not is_pure(value)]
    if not kept:
        return ast.Pass()
    targets, values = map(list, zip(*kept))
    if len(kept) == 1:
        return ast.Assign(targets, values[0], lineno=0)
    return ast.Assign([ast.Tuple(targets, ast.Store())], ast.Tuple(values, ast.Load()), lineno=0)

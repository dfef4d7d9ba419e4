"""Tells which branches of a program a microcontroller can take."""

from __future__ import annotations

import ast

_FALSE_ON_A_MICROCONTROLLER = "TYPE_CHECKING", "ON_CPYTHON"


def known_value(test: ast.expr) -> bool | None:
    """Return a condition's value on every microcontroller, or ``None`` if that can vary."""
    if isinstance(test, ast.Name) and test.id in _FALSE_ON_A_MICROCONTROLLER:
        return False
    if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
        value = known_value(test.operand)
        return None if value is None else not value
    if isinstance(test, ast.BoolOp) and all(known_value(each) is False for each in test.values):
        return False
    return None


def reachable_nodes(tree: ast.AST) -> list[ast.AST]:
    """Return every node of a tree, except those in branches that no microcontroller takes."""
    nodes = [tree]
    for node in nodes:
        if isinstance(node, ast.If) and (value := known_value(node.test)) is not None:
            nodes += node.body if value else node.orelse
        else:
            nodes += ast.iter_child_nodes(node)
    return nodes

"""Converts between literals and their values, and tells which expressions have no effect."""

from __future__ import annotations

import ast
from typing import Any

from .usage import is_private

UNKNOWN: Any = object()  # the value of an expression that is not a literal
# A float with no more than this many binary places, and below this size, is exact in a firmware's
# 30-bit floats too.
_EXACT_SCALE = 256


def value_of(node: ast.AST | None) -> Any:
    """Return the value of a constant or of a tuple of constants, or else `UNKNOWN`.

    Most floats are unknown, because a firmware rounds them in another way than this PC does.
    """
    if isinstance(node, ast.Tuple):
        values = tuple(map(value_of, node.elts))
        return UNKNOWN if UNKNOWN in values else values
    if not isinstance(node, ast.Constant):
        return UNKNOWN
    if isinstance(node.value, float):
        is_exact = abs(node.value) < _EXACT_SCALE and (node.value * _EXACT_SCALE).is_integer()
        return node.value if is_exact else UNKNOWN
    return node.value


def common_value(nodes: list[Any]) -> Any:
    """Return the value that all of some expressions have, or else `UNKNOWN`."""
    values = {repr(value): value for value in map(value_of, nodes)}  # 1, 1.0 and True must differ.
    return values.popitem()[1] if len(values) == 1 else UNKNOWN


def literal(value: Any) -> ast.expr:
    """Return a new expression that has a value."""
    if isinstance(value, tuple):
        return ast.Tuple([literal(each) for each in value], ast.Load())
    return ast.Constant(value)


def is_empty_container(node: ast.AST | None) -> bool:
    """Return whether an expression is ``()``, ``[]`` or ``{}``."""
    if isinstance(node, ast.Dict):
        return not node.keys
    return isinstance(node, (ast.Tuple, ast.List)) and not node.elts


def is_pure(node: ast.AST) -> bool:
    """Return whether an expression can be left out, because it neither acts nor raises.

    This assumes that the library reads only variables and private attributes that exist, and that
    a private property changes nothing.
    """
    if isinstance(node, (ast.Tuple, ast.List)):
        return all(map(is_pure, node.elts))
    if isinstance(node, ast.Dict):
        keys_are_constant = all(isinstance(key, ast.Constant) for key in node.keys)
        return keys_are_constant and all(map(is_pure, node.values))
    if isinstance(node, ast.Attribute):
        return is_private(node.attr) and is_pure(node.value)
    return isinstance(node, (ast.Constant, ast.Name))

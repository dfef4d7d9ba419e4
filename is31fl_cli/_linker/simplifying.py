"""Works out expressions whose operands are constants, and removes the branches that they rule out.

Assumes that the library has ``yield`` only as a statement of its own.
"""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from typing import Any

from . import trees
from .literals import UNKNOWN, is_empty_container, is_pure, literal, value_of
from .program import Program

_INTEGER_OPERATORS: dict[type, Callable[..., int]] = {
    ast.Add: operator.add,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.FloorDiv: operator.floordiv,
    ast.Invert: operator.invert,
    ast.LShift: operator.lshift,
    ast.Mod: operator.mod,
    ast.Mult: operator.mul,
    ast.RShift: operator.rshift,
    ast.Sub: operator.sub,
    ast.USub: operator.neg,
}
_COMPARISONS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda item, container: item in container,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.NotEq: operator.ne,
    ast.NotIn: lambda item, container: item not in container,
}
_ENDS_OF_BLOCKS = ast.Break, ast.Continue, ast.Raise, ast.Return


def simplify(program: Program) -> None:
    """Simplify every expression and statement."""
    trees.rewrite(program.tree(), simplified)


def simplified(node: ast.AST) -> trees.Replacement:
    """Return a node in its simplest form, given that those inside it already are."""
    if isinstance(node, (ast.stmt, ast.ExceptHandler)):
        _remove_unreachable(node)
    rule = _RULES.get(type(node))
    return rule(node) if rule else node


def _remove_unreachable(node: ast.AST) -> None:
    for field in "body", "orelse", "finalbody":
        block = getattr(node, field, [])
        ends = [index for index, each in enumerate(block) if isinstance(each, _ENDS_OF_BLOCKS)]
        if ends and _can_go(block[ends[0] + 1 :]):
            del block[ends[0] + 1 :]


def _can_go(statements: list[ast.stmt]) -> bool:
    """Return whether dead code can be removed. Without a ``yield``, a generator would be none."""
    return not any(isinstance(node, ast.Yield) for node in trees.walk(*statements))


def _truth(node: ast.expr) -> bool | None:
    """Return whether an expression is true, or ``None`` if that is not known."""
    if is_empty_container(node):
        return False
    value = value_of(node)
    return None if value is UNKNOWN else bool(value)


def _evaluated(node: ast.expr, function: Callable[..., Any] | None, *operands: Any) -> ast.expr:
    """Return a function's result as a literal. If it raises, the firmware is left to do that."""
    try:
        return literal(function(*operands)) if function else node
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return node


def _arithmetic(node: ast.BinOp | ast.UnaryOp) -> ast.expr:
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        node.operand = _condition(node.operand)
        truth = _truth(node.operand)
        return node if truth is None else ast.Constant(not truth)
    operands = [value_of(each) for each in trees.children(node)]
    if all(type(operand) is int for operand in operands):
        return _evaluated(node, _INTEGER_OPERATORS.get(type(node.op)), *operands)
    return node


def _comparison(node: ast.Compare) -> ast.expr:
    kind, left, right = type(node.ops[0]), value_of(node.left), value_of(node.comparators[0])
    if kind in (ast.In, ast.NotIn) and is_empty_container(node.comparators[0]):
        right = ()
    if len(node.ops) > 1 or left is UNKNOWN or right is UNKNOWN:
        return node
    if kind in (ast.Is, ast.IsNot) and not (right is None or isinstance(right, bool)):
        return node  # Whether two equal values are one object depends on the interpreter.
    return _evaluated(node, _COMPARISONS[kind], left, right)


def _and_or(node: ast.BoolOp) -> ast.expr:
    decisive = isinstance(node.op, ast.Or)  # An operand with this truth is the result.
    operands = []
    for operand in node.values:
        truth = _truth(operand)
        if truth in (None, decisive) or operand is node.values[-1]:
            operands.append(operand)
        if truth == decisive:
            break
    return operands[0] if len(operands) == 1 else ast.BoolOp(node.op, operands)


def _condition(node: ast.expr) -> ast.expr:
    """Simplify an expression of which only the truth matters."""
    if not isinstance(node, ast.BoolOp):
        return node
    node = _and_or(ast.BoolOp(node.op, [_condition(each) for each in node.values]))
    if not isinstance(node, ast.BoolOp) or _truth(node.values[-1]) is None:
        return node
    *others, last = node.values
    if _truth(last) != isinstance(node.op, ast.Or):
        return _and_or(ast.BoolOp(node.op, others))
    return last if all(map(is_pure, others)) else node


def _choice(node: ast.IfExp) -> ast.expr:
    node.test = _condition(node.test)
    return {True: node.body, False: node.orelse, None: node}[_truth(node.test)]


def _branch(node: ast.If) -> trees.Replacement:
    node.test = _condition(node.test)
    truth = _truth(node.test)
    if truth is not None and _can_go(node.orelse if truth else node.body):
        return node.body if truth else node.orelse
    return node if node.body or node.orelse or not is_pure(node.test) else []


def _loop(node: ast.For) -> trees.Replacement:
    return node.orelse if is_empty_container(node.iter) and _can_go(node.body) else node


def _call(node: ast.Call) -> ast.expr:
    arguments = []
    for argument in node.args:
        spread = argument.value if isinstance(argument, ast.Starred) else None
        arguments += spread.elts if isinstance(spread, ast.Tuple) else [argument]
    node.args, method = arguments, node.func
    if isinstance(method, ast.Attribute) and method.attr == "get" and len(arguments) == 1:
        if isinstance(method.value, ast.Dict) and not method.value.keys:
            return node if value_of(arguments[0]) is UNKNOWN else ast.Constant(None)
    return node


def _subscript(node: ast.Subscript) -> ast.expr:
    items, index = value_of(node.value), value_of(node.slice)
    if isinstance(items, tuple) and type(index) is int and isinstance(node.ctx, ast.Load):
        return _evaluated(node, operator.getitem, items, index)
    return node


_RULES: dict[type, Callable[[Any], trees.Replacement]] = {
    ast.BinOp: _arithmetic,
    ast.BoolOp: _and_or,
    ast.Call: _call,
    ast.Compare: _comparison,
    ast.Expr: lambda node: [] if is_pure(node.value) else node,
    ast.For: _loop,
    ast.If: _branch,
    ast.IfExp: _choice,
    ast.Pass: lambda node: [],
    ast.Subscript: _subscript,
    ast.Try: lambda node: node if node.handlers or node.finalbody else node.body,
    ast.UnaryOp: _arithmetic,
}

"""Puts a value in the place of each global and private attribute that only ever has that value.

This is how the facts of a program's only chip become constants. A list or a dict that starts empty
and is never changed counts as a constant too.

Assumes that the library reads a private attribute only from an object that has it, unless it also
reads that attribute through ``getattr``.
"""

from __future__ import annotations

import ast
import copy

from . import trees
from .accesses import Accesses
from .literals import UNKNOWN, common_value, is_empty_container, is_pure, literal, value_of
from .program import Program

# Each file that uses a longer value would get its own copy, so such a value stays a variable.
_LONGEST_LITERAL = 24  # characters of source


def fold_constants(program: Program) -> None:
    """Replace the reads whose results are known."""
    accesses = Accesses(program)
    replacements: dict[ast.AST, ast.expr] = {}
    for name, writes in accesses.writes.items():
        reads = accesses.reads[name]
        if not reads or not accesses.sees_writes(name):
            continue
        values = [value for target, value in writes.items() if not _copies_itself(target, value)]
        value = common_value(values)
        foldable = [read for read in reads if _can_be_left_out(read, name in accesses.looked_up)]
        if value is not UNKNOWN:
            if len(repr(value)) <= _LONGEST_LITERAL or len(reads) == 1 and accesses.sees_all(name):
                replacements.update({read: literal(value) for read in foldable})
        elif accesses.sees_all(name) and all(_only_looks(it, accesses.parents) for it in reads):
            replacements.update(_fold_container(values, foldable, accesses.parents))
    trees.replace(program.tree(), replacements)


def _copies_itself(target: ast.AST, value: ast.AST | None) -> bool:
    """Return whether a write is ``self.name = self.name``, which gives no new value."""
    return isinstance(value, ast.Attribute) and ast.unparse(value) == ast.unparse(target)


def _can_be_left_out(read: ast.expr, may_be_absent: bool) -> bool:
    """Return whether a read is sure to succeed, and to have no effect."""
    if may_be_absent and isinstance(read, ast.Attribute):
        return getattr(read.value, "id", None) == "self"
    return is_pure(read)


def _only_looks(read: ast.expr, parents: dict[ast.AST, ast.AST]) -> bool:
    """Return whether a use of a container neither changes it nor lets other code have it."""
    parent = parents[read]
    if isinstance(parent, ast.Compare):
        return _is_membership_test(parent, read)
    if isinstance(parent, ast.Attribute):
        return parent.attr in ("get", "items")
    if isinstance(parent, ast.Subscript):
        return parent.value is read and isinstance(parent.ctx, ast.Load)
    return isinstance(parent, ast.If) or (isinstance(parent, ast.For) and parent.iter is read)


def _is_membership_test(test: ast.Compare, container: ast.expr) -> bool:
    return test.comparators == [container] and isinstance(test.ops[0], (ast.In, ast.NotIn))


def _fold_container(
    values: list[ast.AST | None], reads: list[ast.expr], parents: dict[ast.AST, ast.AST]
) -> dict[ast.AST, ast.expr]:
    """Return the replacements for a list or a dict that never changes, given each of its values."""
    first = values[0] if len({type(value) for value in values}) == 1 else None
    if isinstance(first, ast.expr) and all(map(is_empty_container, values)):
        return {read: copy.deepcopy(first) for read in reads}
    if not isinstance(first, ast.Dict):
        return {}
    keys = [value_of(key) for value in values for key in getattr(value, "keys", ())]
    return {
        test: ast.Constant(isinstance(test.ops[0], ast.NotIn))
        for test in (parents[read] for read in reads if UNKNOWN not in keys)
        if isinstance(test, ast.Compare) and value_of(test.left) not in (*keys, UNKNOWN)
    }

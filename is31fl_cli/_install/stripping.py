"""Makes a module smaller, by removing what a microcontroller does not need."""

from __future__ import annotations

import ast
import io
import re
import tokenize
from collections.abc import Iterator

from .branches import known_value

_SPACED = frozenset(", = == != < <= > >= + += - -= * / // % & | |= << >>".split())


def stripped(source: str) -> str:
    """Remove docstrings, comments, annotations and desktop code. Every line keeps its number."""
    lines = source.split("\n")
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type == tokenize.COMMENT:
            row, column = token.start
            lines[row - 1] = lines[row - 1][:column]
    code = "\n".join(lines).encode()  # The offsets in a syntax tree count bytes.
    for start, end, replacement in sorted(_edits(code), reverse=True):
        code = code[:start] + replacement + b"\n" * code.count(b"\n", start, end) + code[end:]
    text = re.sub(r" +$", "", _without_spacing(code.decode()), flags=re.M)
    # Indenting with tabs makes a copy 15 % smaller.
    text = re.sub(r"^(    )+", lambda indent: "\t" * (len(indent[0]) // 4), text, flags=re.M)
    return text.rstrip() + "\n"


def _without_spacing(source: str) -> str:
    """Remove the spaces around commas and operators, which makes a copy 5 % smaller."""
    lines = source.split("\n")
    tokens = list(tokenize.generate_tokens(io.StringIO(source).readline))
    for left, right in reversed(list(zip(tokens, tokens[1:]))):
        (row, start), (right_row, end) = left.end, right.start
        spaced = any(each.type == tokenize.OP and each.string in _SPACED for each in (left, right))
        if spaced and row == right_row and lines[row - 1][:start].strip():
            lines[row - 1] = lines[row - 1][:start] + lines[row - 1][end:]
    return "\n".join(lines)


def _edits(code: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Yield the start, the end and the replacement of each part that `stripped` removes."""
    line_starts = [0] + [index + 1 for index, byte in enumerate(code) if byte == ord("\n")]

    def start(node: ast.stmt | ast.expr) -> int:
        first = (getattr(node, "decorator_list", None) or [node])[0]
        return line_starts[first.lineno - 1] + node.col_offset

    def end(node: ast.stmt | ast.expr) -> int:
        return line_starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)

    def visit(node: ast.AST) -> Iterator[tuple[int, int, bytes]]:
        value = known_value(node.test) if isinstance(node, ast.If) else None
        for field, child in ast.iter_fields(node):
            if child and field in ("annotation", "returns"):
                mark = b"->" if field == "returns" else b":"
                yield len(code[: code.rindex(mark, 0, start(child))].rstrip()), end(child), b""
            elif field == "test" and value is not None:
                yield start(child), end(child), str(value).encode()
            elif isinstance(child, list) and child and isinstance(child[0], ast.stmt):
                dead = value is (field == "orelse")
                kept = [each for each in child if not dead and not _does_nothing(each)]
                for each in child:
                    if each in kept:
                        yield from visit(each)
                    else:
                        needs_pass = not kept and each is child[0] and node is not tree
                        yield start(each), end(each), b"pass" * needs_pass
            else:
                for each in child if isinstance(child, list) else [child]:
                    if isinstance(each, ast.AST):
                        yield from visit(each)

    tree = ast.parse(code)
    return visit(tree)


def _does_nothing(statement: ast.stmt) -> bool:
    """Return whether a statement is only there for readers, type checkers or desktops."""
    if isinstance(statement, ast.If):
        return known_value(statement.test) is False and not statement.orelse
    if isinstance(statement, ast.ImportFrom):
        return [alias.name for alias in statement.names] == ["_types"]
    if isinstance(statement, ast.AnnAssign):
        return statement.value is None
    if isinstance(statement, ast.Assign):
        return ast.unparse(statement.targets[0]) == "TYPE_CHECKING"
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)

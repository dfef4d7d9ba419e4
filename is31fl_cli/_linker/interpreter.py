"""Turns the library's source into syntax trees for one firmware.

Assumes that the library asks which interpreter it is on only by ``sys.implementation.name``, and
that its f-strings have no conversions and no fields inside a format.
"""

from __future__ import annotations

import ast

from . import trees
from .simplifying import simplified


def parse_for(firmware: str, source: str) -> ast.Module:
    """Return a module's tree without the other interpreters' branches, and without f-strings."""

    def change(node: ast.AST) -> trees.Replacement:
        if isinstance(node, ast.Attribute) and node.attr == "name":
            if ast.unparse(node.value) == "sys.implementation":
                return ast.Constant(firmware)
        return _as_call(node) if isinstance(node, ast.JoinedStr) else simplified(node)

    tree = ast.parse(source)
    trees.rewrite(tree, change)
    return tree


def _as_call(text: ast.JoinedStr) -> ast.expr:
    """Return an f-string as a call of ``format``, which is how a firmware compiles it too.

    Later passes may put any literal among the fields, and not every one is valid in an f-string.
    """
    template, values = "", []
    for part in text.values:
        if isinstance(part, ast.FormattedValue):
            spec = ast.literal_eval(part.format_spec) if part.format_spec else ""
            template += "{:" + spec + "}" if spec else "{}"
            values.append(part.value)
        else:
            template += ast.literal_eval(part).replace("{", "{{").replace("}", "}}")
    if not values:
        return ast.Constant(template.format())
    return ast.Call(ast.Attribute(ast.Constant(template), "format", ast.Load()), values, [])

"""Makes globals of the built-in functions that the joined module uses.

A firmware looks for a built-in among the module's globals first. That search fails slowly, and the
joined module has many globals.
"""

from __future__ import annotations

import ast

from . import trees
from .program import TOP, Program

# Drawing and showing use these, and every firmware that can run the library has them.
_USED_IN_FRAMES = """
    abs bytearray bytes callable divmod getattr int isinstance iter len max memoryview min next
    object range str tuple type
""".split()


def import_built_ins(program: Program) -> None:
    """Add an import of the built-ins to the top module."""
    tree = program.modules[TOP]
    used = {node.id for node in trees.walk(tree) if isinstance(node, ast.Name)}
    if aliases := [ast.alias(name) for name in _USED_IN_FRAMES if name in used]:
        tree.body.insert(0, ast.ImportFrom("builtins", aliases, 0))

"""Puts a property that raises in the place of each setting that was removed.

A program may be edited after it was shrunk. A missing method then raises by itself, but assigning
to a missing setting would only make a new attribute.

Assumes that a public member is a setting unless it is a method or a constant.
"""

from __future__ import annotations

import ast
from typing import cast

from . import trees
from .classes import Hierarchy
from .program import TOP, Program
from .symbols import Member, Symbol

Settings = dict[Symbol, set[str]]  # the names that each class has or inherits

_REFUSE, _LEFT_OUT = Symbol(TOP, "refuse"), Symbol(TOP, "left_out")
# An AttributeError would make hasattr() say that the display has no such setting.
_SOURCE = """
def refuse(*arguments):
    raise RuntimeError("This setting was left out: run `is31fl install` again")
"""


def find_settings(program: Program) -> Settings:
    """Return the settings of each class."""
    hierarchy = Hierarchy(program)
    return {
        symbol: {
            name
            for name, owner in hierarchy.visible_members(symbol).items()
            if not name.startswith("_") and any(map(_is_setting, hierarchy.members[owner][name]))
        }
        for symbol in hierarchy.classes
    }


def add_guards(program: Program, settings: Settings) -> None:
    """Guard each of the ``settings`` that a class no longer has."""
    hierarchy = Hierarchy(program)
    missing = {
        symbol: settings[symbol] - set(hierarchy.visible_members(symbol))
        for symbol in program.instantiated
    }
    if any(missing.values()):
        refuse = cast(ast.FunctionDef, ast.parse(_SOURCE).body[0])
        refuse.name = _REFUSE
        guard = ast.Call(trees.load("property"), [trees.load(_REFUSE), trees.load(_REFUSE)], [])
        program.modules[TOP].body += [refuse, trees.assign(_LEFT_OUT, guard)]
    # A guard goes into the highest class that it can, so that a chip and its panel share it.
    for symbol, node in hierarchy.classes.items():
        heirs = [names for heir, names in missing.items() if symbol in hierarchy.search_order(heir)]
        for name in sorted(set.intersection(*heirs) if heirs else ()):
            node.body.append(trees.assign(Member(name), trees.load(_LEFT_OUT)))
            for names in heirs:
                names.remove(name)


def _is_setting(node: ast.stmt) -> bool:
    if isinstance(node, ast.FunctionDef):
        return any(getattr(each, "id", None) == "property" for each in node.decorator_list)
    return isinstance(node, ast.Assign) and not isinstance(node.value, ast.Constant)

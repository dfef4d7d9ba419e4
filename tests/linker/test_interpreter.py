"""The first pass: one firmware's branches, and no f-strings."""

import ast

import pytest

from is31fl_cli._linker.interpreter import parse_for

BRANCHES = """
if sys.implementation.name == "circuitpython":
    from .plain import run
else:
    from .queue import run
lock = None if sys.implementation.name == "cpython" else make()
"""


@pytest.mark.parametrize("firmware, module", [("circuitpython", "plain"), ("micropython", "queue")])
def test_only_the_firmwares_branch_is_left(firmware, module):
    assert ast.unparse(parse_for(firmware, BRANCHES)) == f"from .{module} import run\nlock = make()"


@pytest.mark.parametrize("text", ['f"{a} {{b}} {a * 2:.1f}"', 'f"{{}}"', '"{" f"{a}" "}"'])
def test_an_f_string_keeps_its_value(text):
    plain = ast.unparse(parse_for("micropython", f"x = {text}").body[0].value)
    assert "f'" not in plain and eval(plain, {"a": 3}) == eval(text, {"a": 3})

"""Constant expressions are worked out, and the branches that they rule out are removed."""

import ast
import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from is31fl_cli._linker import trees
from is31fl_cli._linker.simplifying import simplified

from small_libraries import code, one_line


def simplest(source):
    tree = ast.parse(source)
    trees.rewrite(tree, simplified)
    return ast.unparse(tree)


@pytest.mark.parametrize(
    "source, expected",
    [
        ("x = 1 << 4 | ~0 & 3", "x = 19"),
        ("x = 1.0 != 1, None is None, 'a' in {}, (1, 2)[1]", "x = (False, True, False, 2)"),
        ("x = {}.get('a'), f(*(1, 2), *y)", "x = (None, f(1, 2, *y))"),
        ("x = None or a or 1 or b", "x = a or 1"),
        ("x = a and None", "x = a and None"),
        ("if a and None: f()", ""),
        ("if a() and None: f()", "if a() and None: | f()"),
        ("if a.b or None: f()", "if a.b: | f()"),
        ("if not (): f()\nelse: g()", "f()"),
        ("for x in []: f()\nelse: g()", "g()"),
        ("def f():\n if 1: return\n g()", "def f(): | return"),
        ("def f():\n if 0: yield 1", "def f(): | if 0: | yield 1"),
        ("def f():\n return\n yield 1", "def f(): | return | yield 1"),
        ("try: f()\nfinally: pass", "f()"),
        ("x; x._y; x.y", "x.y"),
    ],
)
def test_what_is_simplified(source, expected):
    assert one_line(simplest(source)) == code(expected)


@pytest.mark.parametrize(
    "source", ["1 // 0", "None < 1", "0.5 * 3", "1 / 3", "0.1 == 0.1", "(1,)[1]", "1 < 2 < x"]
)
def test_errors_and_floats_are_left_to_the_firmware(source):
    assert simplest(f"x = {source}") == f"x = {source}"


FORMS = [f"({{}} {it} {{}})" for it in "and or + - * // % & | == < in".split()]
FORMS += ["(not {})", "(-{})", "({} is None)", "({} if {} else {})", "({}, {})"]
EXPRESSIONS = st.recursive(
    st.sampled_from("a b f(a) f(0) 0 1 3 True None () [] 'x' 1.0".split()),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner, inner),
    max_leaves=12,
)


def outcome(source, a, b):
    calls = []
    try:
        value = eval(source, {"a": a, "b": b, "f": lambda x: calls.append(x) or x})
    except Exception as error:
        value = type(error)
    return repr(value), calls


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@settings(max_examples=400)
@given(EXPRESSIONS)
def test_an_expression_keeps_its_value_its_calls_and_its_errors(source):
    simple = simplest(f"x = {source}").removeprefix("x = ")
    for values in itertools.product((0, 2, None), repeat=2):
        assert outcome(simple, *values) == outcome(source, *values)

"""Private names become short, and no short name hides another."""

import pytest

from small_libraries import code, linked


def top(library, imports, **usage):
    return linked(library, imports, **usage)["__init__.py"].partition(" | import sys")[0]


def test_what_a_program_can_see_keeps_its_name():
    library = """
        def helper(first): return [first]
        class Inner:
            def _hidden(self, value): return value, self._seen
            def shown(self, value): self._seen = self._hidden(value), other._foreign
        def public(value): return helper(value), Inner()
    """
    assert top(library, "m.public", attributes="shown _seen") == code(
        "def _0a(_0a): | return [_0a] | class Inner: | def _0a(_0a, _0b): | "
        "return (_0b, _0a._seen) | def shown(self, value): | "
        "self._seen = (self._0a(value), other._foreign) | "
        "def public(value): | return (_0a(value), Inner())"
    )


@pytest.mark.parametrize(
    "library, expected",
    [
        (
            "def g(): return x\ndef h(a): return g(), a\ndef f(a): h(a)",
            "def _0b(_0b): | return (_0a",
        ),
        ("def g(a): return [a]\ndef f(a): g(a=a)", "def _0a(a):"),
        ("g = [x]\nclass f:\n _a = [x]\n b = _a, g", "_0a = [x] | b = (_0a, _0b)"),
    ],
    ids=["a parameter and a global", "a keyword", "a member and a global"],
)
def test_names_do_not_hide_each_other(library, expected):
    assert code(expected) in top(library, "m.f", attributes="b")


def test_the_programs_own_short_names_are_skipped():
    library = "class C:\n def f(self, x): self._a = x; return self._a"
    assert "self._0b" in top(library, "m.C", attributes="f _0a")


def test_two_classes_keep_one_name():
    library = {"a": "class C: pass", "m": "from . import a\nclass C(a.C): pass"}
    assert top(library, "a.C m.C") == code(
        "class C: | pass | _0a = C | del C | class C(_0a): | pass | _0b = C | del C"
    )


def test_a_function_does_not_take_the_name_of_a_module_or_a_built_in():
    found = top({"m": "def lazy(): pass\ndef filter(): pass", "lazy": ""}, "m.lazy m.filter")
    assert "del lazy" in found and "del filter" in found


@pytest.mark.parametrize("named, parameters", [("", "_0a, _0b"), ("__getitem__", "self, index")])
def test_an_operators_parameters_keep_their_names_if_the_program_can_call_it(named, parameters):
    library = "class C:\n def __getitem__(self, index): return self, index"
    assert code(f"def __getitem__({parameters}):") in top(library, "m.C", attributes=named)

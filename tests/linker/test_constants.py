"""A global or a private attribute that only ever has one value is replaced by it."""

import pytest

from is31fl_cli._linker.constants import fold_constants

from small_libraries import after, code


def result(definitions, expression, imports="", **usage):
    """Return what becomes of an expression in a method, in a class that has some definitions."""
    library = f"class C:\n {definitions}\n def f(self, x): return {expression}"
    return after(fold_constants, library, imports, **usage).rpartition("return ")[2]


@pytest.mark.parametrize(
    "definitions, expression, expected",
    [
        ("_A = 1", "self._A, x._A, x._b._A", "(1, 1, 1)"),
        ("_A = 1, 2", "self._A", "(1, 2)"),
        ("_A = 0.5", "self._A", "0.5"),
        ("def g(self): self._a, self._b = None, g()", "self._a", "None"),
        ("_A = 1\n def g(self): self._A = self._A", "self._A", "1"),
        ("_A = 1", "self._A, x._A, getattr(x, '_A')", "(1, x._A, getattr(x, '_A'))"),
        ("_A = {}", "self._A.get(1), 2 in self._A", "({}.get(1), 2 in {})"),
        ("_A = {1: 2}", "1 in self._A, 3 in self._A, 3 not in x._A", "(1 in self._A, False, True)"),
    ],
)
def test_what_is_folded(definitions, expression, expected):
    assert result(definitions, expression) == code(expected)


@pytest.mark.parametrize(
    "definitions, expression",
    [
        ("a = 1", "self.a"),
        ("_A = 1\n def g(self): self._A = 2", "self._A"),
        ("_A = 1\n def g(self): self._A = True", "self._A"),
        ("_A = 1\n def g(self): self._A += 0", "self._A"),
        ("_A = 1\n def g(self): self._A, x = g()", "self._A"),
        ("_A = 1\n def g(self): del self._A", "self._A"),
        ("_A = 1\n names = ['_A']", "self._A"),
        ("_A = 1", "g()._A"),
        ("_A = 1", "x.public._A"),
        ("_A = 0.1", "self._A"),
        ("_A = b'%s'" % ("x" * 30), "(self._A, x._A)"),
        ("_A = []", "self._A.append(1)"),
        ("_A = {}", "(g(self._A), 1 in self._A)"),
        ("_A = {}\n def g(self): self._A[1] = 2", "1 in self._A"),
        ("_A = {g(): 2}", "1 in self._A"),
    ],
)
def test_what_is_not_folded(definitions, expression):
    assert result(definitions, expression) == code(expression)


def test_an_attribute_that_the_program_names_is_not_folded():
    assert result("_A = 1", "self._A", attributes="_A") == "self._A"
    assert result("_A = 1", "self._A", attribute_prefixes={"_"}) == "self._A"


def test_a_global_is_folded_unless_something_can_change_it():
    library = "a, = 1,\nb = 2\nc = []\ndef f():\n global b\n b = 3\n return a, b, 0 in c"
    assert after(fold_constants, library).endswith(code("return (1, m.b, 0 in [])"))
    assert after(fold_constants, library, "m.a m.c").endswith(code("return (1, m.b, 0 in m.c)"))

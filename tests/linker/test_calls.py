"""Private functions lose the calls that do nothing, and the parameters that never vary."""

import pytest

from is31fl_cli._linker.calls import simplify_calls

from small_libraries import after, code


@pytest.mark.parametrize(
    "library, expected",
    [
        ("def f(a): pass\ndef g(x):\n f(x)\n f(x())", "def m.f(a): | def m.g(x): | m.f(x())"),
        ("def same(f): return f\n@same\ndef g(): pass", "def m.same(f): | return f | def m.g():"),
        (
            "def f(a, b, c=3): return a\nx = f(1, 2), f(0, 2, 3)",
            "def m.f(a): | b = 2 | c = 3 | return a | m.x = (m.f(1), m.f(0))",
        ),
        (
            "class A:\n def _f(self, a): return a\nclass B:\n def _f(self, b): return x._f(1)",
            "class m.A: | def _f(self): | a = 1 | return a | "
            "class m.B: | def _f(self): | b = 1 | return x._f()",
        ),
    ],
    ids=["empty function", "empty decorator", "fixed parameters", "methods of one name"],
)
def test_what_is_simplified(library, expected):
    assert after(simplify_calls, library) == code(expected)


METHOD = "class C:\n def _f(self, a=0): return a\n def g(self, x): return self._f(1), "


@pytest.mark.parametrize(
    "library, usage",
    [
        (METHOD + "self._f(True)", {}),
        (METHOD + "self._f()", {}),
        (METHOD + "self._f", {}),
        (METHOD + "self._f(a=1)", {}),
        (METHOD + "self._f(*x)", {}),
        (METHOD + "C._f(1)", {}),
        (METHOD + "hasattr(x, '_f')", {}),
        (METHOD + "0\nclass D:\n def _f(self, *a): return a", {}),
        (METHOD + "0\n def h(self, x): self._f = x", {}),
        (METHOD + "0", {"attributes": "_f"}),
        ("def f(a): return a + 1\nx = f(1)", {"imports": "m.f"}),
    ],
)
def test_a_parameter_that_may_vary_stays(library, usage):
    assert after(simplify_calls, library, **usage) == after((), library, **usage)

"""A private attribute that nothing reads is not stored."""

import pytest

from is31fl_cli._linker.dead_stores import remove_dead_stores

from small_libraries import after, code


@pytest.mark.parametrize(
    "body, expected",
    [
        ("x._a = x()", "x()"),
        ("x._a = x.b = 1", "x.b = 1"),
        ("x._a, x.b, x.c = 1, 2, 3", "x.b, x.c = (2, 3)"),
        ("x._a, x._b = 1, 2", "pass"),
    ],
)
def test_what_is_removed(body, expected):
    found = after(remove_dead_stores, f"def f(x): {body}")
    assert found.replace(" =", "=") == code(f"def m.f(x): | {expected}").replace(" =", "=")


@pytest.mark.parametrize(
    "body, attributes",
    [
        ("x.a = 1", ""),
        ("x._a = 1", "_a"),
        ("x._a = 1; return g._a", ""),
        ("x._a = 1; x._a += 1", ""),
        ("x._a = 1; return getattr(x, '_a')", ""),
        ("x()._a = 1", ""),
        ("x._a, x.b = x(), 2", ""),
        ("x._a, x.b = x", ""),
    ],
)
def test_what_stays(body, attributes):
    library = f"def f(x): {body}"
    assert after(remove_dead_stores, library, attributes=attributes) == after((), library)

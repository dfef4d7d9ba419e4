"""A local variable with one constant value is replaced by it, and an unused one is removed."""

import pytest

from is31fl_cli._linker.local_variables import fold_local_variables

from small_libraries import after, code


@pytest.mark.parametrize(
    "body, expected",
    [
        ("a = 1; return a, lambda: a", "1 | return (1, lambda: 1)"),
        ("a, b = None, x(); return a, b", "b = x() | return (None, b)"),
        ("a = x.y = 0; return a", "x.y = 0 | return 0"),
        ("a = x._private", "x._private"),
    ],
)
def test_what_is_folded(body, expected):
    assert after(fold_local_variables, f"def f(x): {body}") == code(f"def m.f(x): | {expected}")


@pytest.mark.parametrize(
    "body",
    [
        "x = 1; return x",
        "a = 1; a += 1; return a",
        "a = 1; return a, [a for a in x]",
        "a = 1; return a, lambda a: a",
        "a = x._private; return a",
        "a = x.public",
        "a = []; return a",
        "global g; g = 1",
    ],
)
def test_what_is_not_folded(body):
    library = f"g = 0\ndef f(x): {body}"
    assert after(fold_local_variables, library) == after((), library)

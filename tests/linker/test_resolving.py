"""Each global gets one symbol, and each other name stays as it is."""

import pytest

from small_libraries import after, code, loaded

BASE = "from micropython import const\nSIZE = const(8)\n_BIT = const(1)\ndef f(): pass"
RESOLVED_BASE = "base.SIZE = 8 | base._BIT = 1 | def base.f(): | "


@pytest.mark.parametrize(
    "source, expected",
    [
        ("from .base import f as g\nx = g()", "m.x = base.f()"),
        ("from . import base\nx = base.SIZE + 1", "m.x = base.SIZE + 1"),
        ("from .base import f\ng = f\nx = [g]", "m.x = [base.f]"),
        ("import time\nx = time.sleep(len)", "m.x = time..sleep(len)"),
        ("x = 1\ndef g(x, y=x): return x", "m.x = 1 | def m.g(x, y=m.x): | return x"),
        ("x = 1\ndef g():\n global x\n x = 2", "m.x = 1 | def m.g(): | global m.x | m.x = 2"),
        ("x = 1\ny = [x for x in x]", "m.x = 1 | m.y = [x for x in m.x]"),
        ("x = 1\ny = [lambda x: x, x]", "m.x = 1 | m.y = [lambda x: x, m.x]"),
        ("x = 1\nclass C:\n x = x\n y = x", "m.x = 1 | class m.C: | x = m.x | y = x"),
        (
            "x = 1\nclass C:\n x = 2\n def g(self): return x",
            "m.x = 1 | class m.C: | x = 2 | def g(self): | return m.x",
        ),
        ("class C(object):\n a = b = 0", "class m.C: | a = 0 | b = 0"),
        ("def g():\n from .base import f\n f()", "def m.g(): | from . import base.f | base.f()"),
        (
            "def g():\n from . import base\n base.f()",
            "def m.g(): | from . import base., base.f | base.f()",
        ),
        ("from other import a\nb = [a]", "from other import a as m.a | m.b = [m.a]"),
    ],
)
def test_names_become_symbols(source, expected):
    assert after((), {"base": BASE, "m": source}) == code(RESOLVED_BASE + expected)


@pytest.mark.parametrize(
    "imports, usage, expected",
    [
        ("base.f", {"attributes": "SIZE"}, {"f"}),
        ("base.*", {}, {"const", "SIZE", "f"}),
        ("base.", {"attributes": "SIZE _BIT", "module_objects": {"base"}}, {"SIZE"}),
    ],
)
def test_a_module_exports_what_the_program_can_take_from_it(imports, usage, expected):
    assert set(loaded({"base": BASE}, imports, **usage).exports["base"]) == expected


def test_a_module_comes_after_those_that_it_imports():
    modules = loaded({"a": "from .z import x", "z": "x = 1"}).modules
    assert list(modules) == ["", "z", "a"]

"""A keyword that nobody passes becomes a constant."""

import pytest

from is31fl_cli._linker.options import fix_options

from small_libraries import after, code

FUNCTION = "def f(a=0, *, b=1, c=2, d, e=[]): return a, b, c\n"


def test_only_options_with_literal_defaults_are_fixed():
    assert after(fix_options, FUNCTION, keywords="c") == code(
        "def m.f(a=0, *, c=2, d, e=[]): | b = 1 | return (a, b, c)"
    )


@pytest.mark.parametrize(
    "more, usage",
    [
        ("x = g(b=0)", {}),
        ("x = {'b': 0}", {}),
        ("def g(options): options['b'] = 0", {}),
        ("", {"keywords": "b"}),
        ("", {"all_keywords": True}),
        ("", {"attributes": "_OPTIONS"}),
    ],
)
def test_an_option_that_may_be_passed_stays(more, usage):
    assert "b=1" in after(fix_options, FUNCTION + more, **usage)


def test_a_public_function_keeps_one_option_so_that_its_errors_stay_the_same():
    library = "class C:\n def f(self, *, b=1): return b\n def _g(self, *, b=1): return b"
    assert after((fix_options, fix_options), library) == code(
        "class m.C: | def f(self, *, _0=None): | b = 1 | return b | "
        "def _g(self): | b = 1 | return b"
    )

"""Each file gets the imports that its code needs, and only those."""

from small_libraries import code, linked

LIBRARY = {
    "base": "import time\nfrom struct import pack\nLOW = -2\ndef b(x): return time, pack, LOW ** x",
    "deep.lazy": "from ..base import b\ndef z(x): return b(x)\ndef unused(): pass",
    "m": """
        def f(x):
            from .base import b
            from .deep.lazy import unused, z
            return z(x), b(x)
    """,
}


def test_a_lazy_module_is_imported_where_it_was_and_the_top_one_at_the_top():
    files = linked(LIBRARY, "m.f base.b", start_up_modules={"base"})
    assert files["__init__.py"].startswith(
        code("import time | from struct import pack | def b(x): | return (time, pack, (-2) ** x)")
    )
    assert files["m.py"] == code(
        "from . import b | def f(x): | from .deep.lazy import _0a | return (_0a(x), b(x))"
    )
    assert files["deep/lazy.py"] == code("from .. import b | def _0a(_0a): | return b(_0a)")
    assert len(files) == 3


def test_a_module_that_is_imported_has_a_file_even_if_nothing_of_it_is_used():
    assert linked("def f(): pass", "m.", module_objects={"m"}) == {"__init__.py": "", "m.py": ""}


def test_an_export_under_another_name():
    library = "def f(): pass\ng = f"
    assert linked(library, "m.g", start_up_modules=set())["m.py"] == code("def f(): | pass | g = f")

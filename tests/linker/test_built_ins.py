"""The joined module has the built-ins that it uses among its globals."""

from small_libraries import linked


def test_only_built_ins_that_every_firmware_has_are_imported():
    top = linked("def f(x): return len(x), range(x), reversed(x)", "m.f")["__init__.py"]
    assert top.startswith("from builtins import len, range | def f")

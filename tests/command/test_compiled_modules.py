"""The outline of a compiled module has what its source names. mpy-cross is the reference."""

import ast
import importlib.util
import random
from pathlib import Path

import pytest

from is31fl_cli._install import mpy_format
from is31fl_cli._install.outline import outline_of
from is31fl_cli._install.statements import FileScan, Import

from bench import PACKAGE
from both_ways import STRIPPED, compiled


def attributes(tree):
    return {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}


def imports(tree):
    found = FileScan(tree, "a.b").findings()
    return {(each.module, each.member) for each in found if isinstance(each, Import)}


def test_each_built_in_name_has_its_number():
    names = [name for name in mpy_format._BUILT_IN_NAMES if name.isidentifier()]
    module = mpy_format.read_functions(compiled("".join(f"x.{name}\n" for name in names)))[0]
    assert [name for _, name in module if name not in (None, "x")] == names and len(names) > 150


@pytest.mark.parametrize("package", [PACKAGE.name, "adafruit_led_animation"])
def test_real_modules_have_the_attributes_and_the_imports_of_their_source(package):
    folder = Path(importlib.util.find_spec(package).submodule_search_locations[0])
    for path in sorted(folder.rglob("*.py"))[::3]:
        source = STRIPPED(path.read_text("utf-8"))
        tree, outline = ast.parse(source), outline_of(compiled(source))
        assert attributes(outline) - {"format"} == attributes(tree) - {"format"}, path
        assert imports(outline) == imports(tree), path


@pytest.mark.parametrize(
    "source, expected",
    [
        ("import a.b as c", "import a.b as c"),
        ("from .. import a as b, c", "from .. import a as b"),
        ("from a import *", "from a import *"),
        (
            "def f(x): return getattr(x.y, 'a long name', None)",
            "getattr(<value>.y, 'a long name', ",
        ),
        ("def f(x): return getattr(x, 'a' if x else 'b')", "\n    getattr\n"),
        ("try: import a\nexcept OSError as e: pass\nimport b", "try:\n    import a\n"),
        ("try: import a\nexcept OSError as e: pass\nimport b", "\nimport b\n"),
        ("f(**x)", "(**<value>)"),
        ("x = 1.5, 1 << 99, ('first', b'', None, 'second')", "'second'"),
    ],
)
def test_what_an_outline_has(source, expected):
    assert expected in ast.unparse(outline_of(compiled(source)))


def test_a_damaged_file_is_read_or_refused_and_nothing_else():
    data, rng, refused = compiled((PACKAGE / "font.py").read_text("utf-8")), random.Random(1), 0
    for _ in range(300):
        damaged = bytearray(data[: rng.choice([len(data), rng.randrange(1, len(data))])])
        damaged[rng.randrange(len(damaged))] = rng.randrange(256)
        try:
            list(FileScan(outline_of(bytes(damaged)), "").findings())
        except ValueError:
            refused += 1
    assert 100 < refused < 300

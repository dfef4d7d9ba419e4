"""``is31fl install`` follows each import, or warns that it cannot."""

import ast
import functools
import sys
from importlib.util import resolve_name

import pytest

from is31fl_cli._main import main

from bench import PACKAGE, ROOT, tool
from drives import CHIP, FONT, MARQUEE, copy_in, put


def test_local_modules_and_imports_in_functions_are_followed_and_nothing_runs(install, tmp_path):
    (tmp_path / "badge").mkdir()
    (tmp_path / "lib").mkdir()
    (tmp_path / "badge/__init__.py").write_text("from . import screen")
    (tmp_path / "badge/screen.py").write_text("from .glow import *\nimport badge, shared")
    (tmp_path / "badge/glow.py").write_text("def f():\n import circuitpython_is31fl.breath")
    (tmp_path / "lib/shared.py").write_text("from circuitpython_is31fl import gamma, __version__")
    assert install("raise SystemExit\nimport badge, neopixel")[0] == 0
    assert {"breath.py", "gamma.py"} < set(copy_in(tmp_path))
    assert "is31fl3737.py" not in copy_in(tmp_path)


def test_several_programs_share_one_copy(tmp_path):
    (tmp_path / "a.py").write_text(CHIP)
    (tmp_path / "b.py").write_text(MARQUEE)
    assert main(["install", f"{tmp_path}/a.py", f"{tmp_path}/b.py", "--to", f"{tmp_path}/lib"]) == 0
    assert {"is31fl3737.py", "marquee.py"} < set(copy_in(tmp_path))


def test_an_import_that_cannot_be_followed_gets_a_warning(install):
    status, _, errors = install(CHIP + "__import__(input())")
    assert status == 0 and "code.py, line 2, computes the name" in errors


@pytest.mark.parametrize("head", [b"\xef\xbb\xbf", b"# caf\xe9\r\n", b"if 1:\r\n    pass\r\n"])
def test_programs_as_editors_save_them(head, install, tmp_path):
    assert install(head + CHIP.encode().replace(b"\n", b"\r\n"))[0] == 0
    assert "is31fl3737.py" in copy_in(tmp_path)


FOLLOWED = {
    "boot.py": {"boot.py": FONT},
    "safemode.py": {"safemode.py": FONT},
    "a module in another case": {"code.py": "import helper", "lib/Helper.PY": FONT},
    "a package in another case": {"code.py": "import app.Ui", "App/ui/__init__.py": FONT},
    "ours in another case": {"code.py": "import CircuitPython_IS31FL.Font3x5"},
    "ours through lib": {"code.py": "from lib.circuitpython_is31fl import font3x5"},
    "theirs through lib": {"code.py": "from lib import helper", "lib/helper.py": FONT},
    "a folder with no __init__": {"code.py": "from apps import a", "apps/a.py": FONT},
    "a relative import": {
        "code.py": "import a.b.c",
        "a/b/c.py": "from ..d import e",
        "a/d.py": FONT,
    },
    "two of one name": {"code.py": "import a", "a.py": "", "lib/a.py": FONT},
    "a source beside its twin": {"code.py": "import a", "a.py": FONT, "a.mpy": b"C\6"},
    "a long chain": {
        "code.py": "import m0",
        **{f"m{number}.py": f"import m{number + 1}" for number in range(400)},
        "m400.py": FONT,
    },
    "a path": {"code.py": "__import__('apps/a')", "apps/a.py": FONT},
    "a keyword": {"code.py": "__import__(name='circuitpython_is31fl.font3x5')"},
    "a fromlist": {"code.py": "__import__('circuitpython_is31fl', None, None, ['font3x5'])"},
    "a computed fromlist": {"code.py": "__import__('circuitpython_is31fl', 0, 0, [name])"},
    "a joined name": {"code.py": "name = 'circuitpython_is31fl.font' + size\n__import__(name)"},
    "an f-string": {"code.py": "__import__(f'circuitpython_is31fl.font{size}')"},
    "a % format": {"code.py": "__import__('circuitpython_is31fl.%s' % name)"},
    "a format call": {"code.py": "__import__('circuitpython_is31fl.{}'.format(name))"},
    "a deep expression": {"code.py": FONT + "x = a" + ".b(1)" * 400},
    "an unknown escape": {"code.py": FONT + "x = '\\d'"},
    "a look at sys.path": {"code.py": FONT + "import sys\nprint(sys.path)"},
    "Adafruit's compiled libraries": {
        "code.py": FONT + "import neopixel, adafruit_led_animation.color",
        "lib/neopixel.mpy": b"C\6",
        "lib/adafruit_led_animation/color.mpy": b"C\6",
    },
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", FOLLOWED)
def test_what_is_followed_with_no_warning(kind, install, tmp_path):
    put(tmp_path, FOLLOWED[kind])
    assert install(CHIP + FOLLOWED[kind].get("code.py", ""))[::2] == (0, "")
    assert "font3x5.py" in copy_in(tmp_path)


@pytest.mark.parametrize("name", ["boot.py", "helper.py", "code.py", "MAIN.PY", "code.txt"])
def test_the_drives_root_is_searched_wherever_the_program_is(name, install, tmp_path):
    put(tmp_path, {"work/clock.py": CHIP + "import helper", f"drive/{name}": FONT})
    assert install(tmp_path / "work/clock.py", to=tmp_path / "drive/lib")[::2] == (0, "")
    assert "font3x5.py" in copy_in(tmp_path / "drive")


@pytest.mark.parametrize(
    "line, files, reason",
    [
        ("import a", {"lib/a.mpy": b"C\6"}, "a.mpy is compiled"),
        ("import a.b", {"a/__init__.mpy": b"M\6"}, "__init__.mpy is compiled"),
        ("import neopixel_fx", {"neopixel_fx.mpy": b"C\6"}, "is compiled"),
        ("import adafruit_a", {"adafruit_a.mpy": b"C\6" + FONT.encode()}, "is compiled"),
        ("exec(open('a.py').read())", {}, "line 2, runs code"),
        ("execfile('a.py')", {}, "runs code"),
        ("import sys; sys.path.append('apps')", {}, "line 2, changes where"),
        ("import usys as s; s.path.insert(0, 'apps')", {}, "changes where"),
        ("from sys import path; path += ['apps']", {}, "changes where"),
        ("import sys; sys.path[:0] = ['apps']", {}, "changes where"),
        ("import sys; folders = sys.path", {}, "changes where"),
        ("import os; os.chdir('apps')", {}, "changes where"),
        ("import supervisor; supervisor.set_next_code_file('a.py')", {}, "another program"),
        ("for n in 'circuitpython_is31fl.draw', 'a': __import__(n)", {}, "computes"),
        ("n = 'circuitpython_is31fl.draw'; n = 'a'; __import__(n)", {}, "computes"),
        ("n = 'circuitpython_is31fl.draw'; f = lambda n: __import__(n)", {}, "computes"),
        ("__import__('apps', None, None, names)", {}, "computes"),
        ("__import__(*arguments)", {}, "computes"),
        ("list(map(__import__, names))", {}, "computes"),
        ("load = __import__", {}, "another name"),
        ("import a", {"a.py": "def f(:"}, "a.py, line 1"),
        ("import a", {"a.py": FONT.encode("utf-16")}, "save it as UTF-8"),
        ("import a", {"a.py/b": ""}, "cannot read"),
        ("", {"boot.py": "import circuitpython_is31fl.gone"}, "gone, which does not exist"),
        pytest.param("x = " + "-" * 100_000 + "1", {}, "nested too deeply", id="deep"),
    ],
)
def test_what_cannot_be_followed_gets_one_warning(line, files, reason, install, tmp_path):
    put(tmp_path, files)
    status, _, errors = install(CHIP + line)
    assert (status, errors.count("\n")) == (0, 1) and "is31fl3737.py" in copy_in(tmp_path)
    assert errors.startswith("is31fl: warning: ") and reason in errors and "--all" in errors


ONLY_MICROPYTHON = [
    "if 1:\n\tx = 1\n        y = 2\n",
    "unit = b'°C'\n",
    "x = 007\n",
    "temp_°C = 21\n",
    "a\u00a0b = 1\n",
] + ['print(f"{d["a"]}")\n'] * (sys.version_info < (3, 12))


@pytest.mark.parametrize("file", ["code.py", "lib/sensor.py"])
@pytest.mark.parametrize("code", ONLY_MICROPYTHON)
def test_code_that_only_micropython_parses_still_gives_its_imports(
    file, code, install, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "mpy_cross", None)
    imports = "def f():\n    from circuitpython_is31fl import (\n        font3x5)\n"
    put(tmp_path, {"code.py": "import sensor", file: code + imports})
    status, _, errors = install(tmp_path / "code.py")
    assert status == 0 and "warning" in errors and "--all" in errors
    assert "font3x5.py" in copy_in(tmp_path)


@pytest.mark.parametrize("code", ["x = 1__0", "x = 1_", "f(a for a in b, c=1)"])
def test_the_compiler_is_asked_about_other_syntax(code, install):
    tool("mpy-cross")
    status, _, errors = install(CHIP + code)
    assert status == 0 and "warning" in errors and "line 2" in errors


def test_a_program_whose_only_import_cannot_be_followed_is_told_why(install, tmp_path):
    put(tmp_path, {"app.mpy": b"C\6"})
    status, _, errors = install("import app")
    assert status == 1 and "app.mpy is compiled" in errors and "--all" in errors


@pytest.mark.parametrize(
    "program, message",
    [
        (CHIP + "def f(:", "code.py, line 2: invalid syntax"),
        (CHIP.encode("utf-16"), "code.py, line 1: the file is not UTF-8 text, so save it as UTF-8"),
        ("import circuitpython_is31fl.is31fl3738", "no module circuitpython_is31fl.is31fl3738"),
        (
            "from circuitpython_is31fl import Draw",
            "line 1: there is no module circuitpython_is31fl.Draw",
        ),
        ("from circuitpython_is31fl.boards import wing", "circuitpython_is31fl.boards.wing"),
        ("from circuitpython_is31fl.board.m60 import M60", "circuitpython_is31fl.board.m60"),
        ("import time", "imports nothing from circuitpython_is31fl"),
        (ROOT / "missing.py", "cannot read"),
    ],
)
def test_a_bad_program_gets_one_line_and_leaves_the_copy(program, message, install, tmp_path):
    install(CHIP)
    before = copy_in(tmp_path)
    status, output, errors = install(program)
    assert (status, output, errors.count("\n")) == (1, "", 1) and message in errors
    assert copy_in(tmp_path) == before


MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted(PACKAGE.rglob("*.py"))
}


@pytest.mark.slow
@pytest.mark.parametrize("module", MODULES)
def test_no_copy_can_import_a_module_that_it_lacks(module, install, tmp_path):
    assert install(f"import {module}")[::2] == (0, "")
    copy = copy_in(tmp_path)
    wanted = {name for file, source in copy.items() for name in imported_by(file, source)}
    files = {MODULES[name].relative_to(PACKAGE).as_posix() for name in wanted | {module}}
    assert files - set(copy) == set()


@functools.cache
def imported_by(file, source):
    """Return the library's modules that a file's relative imports load, with their packages."""
    package = ".".join((PACKAGE.name, *file.split("/")[:-1]))
    names = [
        f"{resolve_name('.' * node.level + (node.module or ''), package)}.{alias.name}".split(".")
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.ImportFrom) and node.level
        for alias in node.names
    ]
    return {".".join(name[:end]) for name in names for end in range(len(name) + 1)} & set(MODULES)


def test_a_broken_main_program_on_the_drive_is_named_and_stops_nothing(install, tmp_path):
    put(tmp_path, {"check.py": CHIP, "drive/code.py": FONT + "def f(:"})
    status, _, errors = install(tmp_path / "check.py", to=tmp_path / "drive/lib")
    assert status == 0 and "code.py, line 2" in errors
    assert "font3x5.py" in copy_in(tmp_path / "drive")


def test_the_drives_main_program_does_not_hide_that_the_wrong_one_was_named(install, tmp_path):
    put(tmp_path, {"other.py": "import time", "code.py": CHIP})
    status, _, errors = install(tmp_path / "other.py")
    assert status == 1 and "other.py imports nothing" in errors

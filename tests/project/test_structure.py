"""The rules of docs/contributing.rst that a program can check."""

import ast
import re
import sys

import pytest

from is31fl_cli._catalog import CHIP_NAMES
from is31fl_simulator import models

import datasheet
from bench import PACKAGE, ROOT, run

SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, kind)]


def imports_of(module):
    """Return the modules that one imports, even inside functions or for type checkers."""
    path = SOURCES[module]
    home = module.split(".") + ([""] if path.name == "__init__.py" else [])
    found = set()
    for node in nodes(path, ast.ImportFrom):
        if node.level:
            base = ".".join(home[: -node.level] + ([node.module] if node.module else []))
            for alias in node.names:
                found.add(f"{base}.{alias.name}" if f"{base}.{alias.name}" in SOURCES else base)
    return found & set(SOURCES)


def test_no_import_circles():
    left = {module: imports_of(module) for module in SOURCES}
    assert f"{PACKAGE.name}._core.settings" in left[f"{PACKAGE.name}._core.chip"]
    while free := {module for module, needs in left.items() if not needs & set(left)}:
        left = {module: needs for module, needs in left.items() if module not in free}
    assert left == {}


def unrepaired_imports(statements):
    """Yield each import in a function that a microcontroller runs with no repair just before it."""
    for earlier, node in zip([None, *statements], statements):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            if not earlier or ast.unparse(earlier) != "repair_imports()":
                yield ast.unparse(node)
        elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "ON_CPYTHON"):
            for field in "body", "handlers", "orelse", "finalbody":
                yield from unrepaired_imports(getattr(node, field, []))


def test_every_import_in_a_function_follows_a_repair():
    functions = [node for path in SOURCES.values() for node in nodes(path, ast.FunctionDef)]
    found = {text for function in functions for text in unrepaired_imports(function.body)}
    assert found == {"from PIL import Image"}  # Only CPython has Pillow.


def test_the_board_package_is_at_most_425_kb():
    # A checkout on Windows may have longer line ends, which a release does not.
    assert sum(len(path.read_text("utf-8").encode()) for path in SOURCES.values()) <= 425_000


def test_the_library_never_loads_its_aliases():
    aliases = {f"{PACKAGE.name}.{name}" for name in ("_canvas", "_canvas.colored", "_chip")}
    assert aliases < set(SOURCES)
    assert [module for module in SOURCES if imports_of(module) & aliases] == []


@pytest.mark.parametrize(
    "pattern",
    [
        r"hasattr\(.*, \"_[a-zA-Z]",  # A chip declares what it has.
        r"\.__name__",  # Small builds of CircuitPython lack this.
        r"^(from|import) (typing|__future__)",
    ],
)
def test_what_board_code_never_does(pattern):
    texts = {module: path.read_text("utf-8") for module, path in SOURCES.items()}
    assert [module for module, text in texts.items() if re.search(pattern, text, re.M)] == []


USERS_SCRIPT = """
from circuitpython_is31fl import draw, font3x5, health, lite
from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.font import Font
from circuitpython_is31fl.marquee import Marquee
from circuitpython_is31fl.is31fl3737 import IS31FL3737
from circuitpython_is31fl.is31fl3745 import IS31FL3745
from is31fl_simulator.hardware import I2C, DigitalInOut, MachineI2C, Pin

with IS31FL3737(I2C(), shutdown_pin=DigitalInOut()) as matrix:
    matrix.pixel(0, 0, 255)
    matrix.sync = "leader"
    draw.text(matrix, "Hi", 0, 0, 255, font3x5)
    matrix.shwo()  # wrong
    matrix.pixel(0, 0, "255")  # wrong
    matrix.fill("255")  # wrong
    matrix.sync = "master"  # wrong
IS31FL3745(MachineI2C(), rows=4, shutdown_pin=Pin(2)).fill_scaling((1, 2, 3))
IS31FL3745("i2c")  # wrong
IS31FL3745(I2C(), brigthness=1)  # wrong
lite.IS31FL3731(MachineI2C()).fill(9)
with Adafruit13x9(I2C(), gamma=2.2, brightness=0.2) as panel:
    panel.fill((1, 2, 3))
    panel[0, 0] = 0xFF0000
    panel.enabled = health.check(panel)
    draw.line(panel, 0, 0.5, 3, 3, [1, 2, 3])
    draw.text(panel, "Hi", 0, 0, 255, Font(font3x5, {"x": ("#",)}))
    Marquee(panel, "Hi", (1, 2, 3), direction="up").update("Ho")
    Marquee(panel, "Hi", 255, direction="sideways")  # wrong
    panel.fill("red")  # wrong
    draw.text(panel, "Hi", 0, 0, 255, "5x7")  # wrong
Adafruit13x9(I2C(), rotation="90")  # wrong
"""


def test_mypy_finds_a_users_mistakes_and_nothing_else(tmp_path):
    assert (PACKAGE / "py.typed").exists()
    (tmp_path / "user.py").write_text(USERS_SCRIPT)
    command = sys.executable, "-m", "mypy", "--follow-imports=silent", "user.py"
    report = run(*command, cwd=tmp_path, status=1, MYPYPATH=ROOT).stdout
    wrong = {n for n, line in enumerate(USERS_SCRIPT.split("\n"), 1) if line.endswith("# wrong")}
    assert set(map(int, re.findall(r"user.py:(\d+): error", report))) == wrong, report


def test_a_chip_is_in_every_list():
    def text(path):
        return (ROOT / path).read_text("utf-8") if (ROOT / path).exists() else ""

    drivers = {
        name: module
        for module in SOURCES
        for name in re.findall(r"^class IS31FL(\w+)", text(SOURCES[module]), re.M)
        if not module.endswith(".lite")
    }
    forgotten = {name: "its driver" for name in datasheet.CHIPS if name not in drivers}
    for name, module in drivers.items():
        file, page = module.replace(".", "/") + ".py", f"api/is31fl{name.lower()}"
        lists = {
            "CHIPS in tests/datasheet.py": name in datasheet.CHIPS,
            "is31fl_simulator/models/__init__.py": f"IS31FL{name}" in models.__all__,
            "CHIP_NAMES in is31fl_cli/_catalog.py": name in CHIP_NAMES,
            "_FAMILY in _core/probing.py": f'("{name[:4]}' in text(PACKAGE / "_core/probing.py"),
            "package.json": file in text("package.json"),
            "README.rst": f"``IS31FL{name}``" in text("README.rst"),
            "docs/chips.rst": name[:4] in text("docs/chips.rst"),
            "docs/wiring.rst": name[:4] in text("docs/wiring.rst"),
            f"docs/{page}.rst": f"{module}.IS31FL{name}" in text(f"docs/{page}.rst"),
            "docs/api.rst": page in text("docs/api.rst"),
        }
        if missing := [title for title, has_it in lists.items() if not has_it]:
            forgotten[name] = ", ".join(missing)
    assert not forgotten, f"These are missing: {forgotten}"

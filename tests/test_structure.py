"""The rules of docs/contributing.rst that a program can check."""

import ast
import re
import sys

import pytest

from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.panel import Panel
from circuitpython_is31fl.power import Power

from bench import ALL_CHIPS, PACKAGE, ROOT, rig, run

SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}
FEATURES = "breath", "faults", "frames", "health", "interrupts", "power", "sync"


def nodes(path, kind):
    return [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, kind)]


def imports_of(module):
    """Those inside functions and those for type checkers too."""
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
    assert f"{PACKAGE.name}._chip.access" in left[f"{PACKAGE.name}._chip"]
    while free := {module for module, needs in left.items() if not needs & set(left)}:
        left = {module: needs for module, needs in left.items() if module not in free}
    assert left == {}


def test_features_keep_to_the_written_interface():
    (host,) = [node for node in nodes(PACKAGE / "_types.pyi", ast.ClassDef) if node.name == "Host"]
    names = {getattr(node, "name", None) or node.target.id for node in host.body[1:]}
    allowed = {name for name in names if name.startswith("_")}
    paths = [PACKAGE / f"{name}.py" for name in FEATURES] + list(PACKAGE.glob("_parts/*.py"))
    paths.append(PACKAGE / "_chip/group.py")
    used = {
        node.attr
        for path in paths
        for node in nodes(path, ast.Attribute)
        if re.match("_[^_]", node.attr) and re.search(r"chip$|host$|\]$", ast.unparse(node.value))
    }
    assert "_apply" in used and used <= allowed and len(allowed) <= 20


def test_few_things_are_typed_any():
    stub = (PACKAGE / "_types.pyi").read_text("utf-8")
    names = ["Any"] + re.findall(r"(\w+): TypeAlias = Any\b", stub)
    annotations = [
        ast.unparse(annotation)
        for path in [*SOURCES.values(), PACKAGE / "_types.pyi"]
        for node in nodes(path, (ast.arg, ast.AnnAssign, ast.FunctionDef))
        if (annotation := getattr(node, "annotation", None) or getattr(node, "returns", None))
    ]
    uses = re.findall(rf"\b(?:{'|'.join(names)})\b", " ".join(annotations))
    assert "Picture" in uses and len(uses) <= 50


@pytest.mark.parametrize(
    "pattern",
    [
        r"hasattr\(.*, \"_[a-zA-Z]",  # a chip declares what it has
        r"\.__name__",  # small builds of CircuitPython lack it
        r"^(from|import) (typing|__future__)",
    ],
)
def test_what_board_code_never_does(pattern):
    texts = {module: path.read_text("utf-8") for module, path in SOURCES.items()}
    assert [module for module, text in texts.items() if re.search(pattern, text, re.M)] == []


def depth_at_the_bus(model, action):
    depths, write = [], model.write

    def counted(data):
        frame, depth = sys._getframe(), 0
        while frame:
            depth += str(PACKAGE) in frame.f_code.co_filename
            frame = frame.f_back
        depths.append(depth)
        write(data)

    model.write = counted
    action()
    model.write = write
    return max(depths)


@pytest.mark.parametrize("name", ALL_CHIPS)
def test_the_path_to_the_bus_stays_shallow(name):
    chip, model = rig(name)
    panel = Panel.tiled([[chip]])
    panel.fill(1)
    assert depth_at_the_bus(model, panel.show) <= 6
    panel.fill(0)
    model.cut_after(0)
    with pytest.raises(OSError):
        panel.show()
    assert depth_at_the_bus(model, panel.show) <= 8


def test_the_deepest_path():
    chip, model = rig("3731")
    Frames(chip), Power(chip, 20000, 50)
    chip.fill(255)
    assert depth_at_the_bus(model, chip.show) <= 11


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

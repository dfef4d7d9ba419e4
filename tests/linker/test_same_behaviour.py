"""Whole programs print the same, raise the same and send the same when the library is shrunk.

With ``EXHAUSTIVE=1``, each is shrunk for both firmwares, and there are many more random programs.
"""

import re
import shutil
from types import SimpleNamespace

import pytest

from emulator.drive import compile_all, copy_libraries, is31fl

from bench import ALL_CHIPS, PACKAGE, ROOT, micropython, programs_in_the_docs
from both_ways import EXHAUSTIVE, in_turn, run_both_ways, shrink
from drives import contents, put
from dynamic_programs import PROGRAMS
from random_programs import BOARDS, CALLS, dealt_calls, random_program

pytestmark = pytest.mark.slow

LIBRARIES = "adafruit_bus_device", "adafruit_pixelbuf", "rainbowio"
WHOLE_PROGRAMS = {
    **{path.stem: path.read_text("utf-8") for path in sorted((ROOT / "examples").glob("*.py"))},
    **programs_in_the_docs(),
}
# These need a PC, or a module that the unix port lacks.
OTHERS = re.compile(r"import gifio|import signal|from PIL|from is31fl_simulator")


def uses_the_library(program):
    return not OTHERS.search(program) and re.search(r"from (circuitpython_is31fl|badge)", program)


@pytest.mark.parametrize(
    "name, firmware", in_turn([it for it in WHOLE_PROGRAMS if uses_the_library(WHOLE_PROGRAMS[it])])
)
def test_the_examples_and_the_manuals_programs(name, firmware, tmp_path):
    program = WHOLE_PROGRAMS[name]
    others = set(re.findall(r"^(?:from|import) (adafruit_\w+)", program, re.M))
    copy_libraries(tmp_path / "lib", *others.union(LIBRARIES))
    if name == "panels-0":  # It is a module, which the programs after it import.
        program += "\nimport board\nmake(board.I2C()).show()"
    files = {"code.py": program, "badge.py": WHOLE_PROGRAMS["panels-0"]}
    output, notes = run_both_ways(tmp_path, files, firmware)
    assert "write" in output or "print(" in program
    assert output.endswith(("ended\n", "stopped\n")) and notes == "", output[-300:]


@pytest.mark.parametrize("name, firmware", in_turn([*ALL_CHIPS, *BOARDS]))
def test_every_chip_and_led_board(name, firmware, tmp_path):
    name = name if name in BOARDS else f"IS31FL{name}"
    calls = "light(d.any)", "d.any.fill(x)", "d.any[x] = 9", "d.any.show()"
    copy_libraries(tmp_path / "lib", *LIBRARIES)
    program = random_program(name, calls, any=f"{name}(bus)")
    output, notes = run_both_ways(tmp_path, program, firmware)
    assert f"<{name} object" in output and output.endswith("ended\n") and notes == ""


@pytest.mark.parametrize("name, firmware", in_turn(PROGRAMS))
def test_ways_of_using_the_library_that_are_easily_overlooked(name, firmware, tmp_path):
    files, note = PROGRAMS[name]
    copy_libraries(tmp_path / "lib", *LIBRARIES, "adafruit_led_animation")
    output, notes = run_both_ways(tmp_path, files, firmware)
    assert note in notes and bool(note) == bool(notes), notes
    assert "write" in output and output.endswith("ended\n"), output[-300:]


def test_led_animation_in_compiled_files(tmp_path):
    copy_libraries(tmp_path / "lib", *LIBRARIES, "adafruit_led_animation")
    compile_all(tmp_path / "lib", SimpleNamespace(family="micropython"))
    output, notes = run_both_ways(tmp_path, PROGRAMS["led_animation"][0], "circuitpython")
    assert output.count("write") > 20 and output.endswith("ended\n") and notes == ""


ON_BOARD = ROOT / "tests/on_board"


def without_sys_modules(script):
    """Return a script with plain imports, since for sys.modules a copy keeps whole modules."""
    chips = [f"from circuitpython_is31fl.is31fl{it[:4]} import IS31FL{it}\n" for it in ALL_CHIPS]
    script = re.sub(r"    module = .*\n.*\n|if sys.argv.*\n    sys.modules.*\n", "", script)
    script, count = re.subn(r"getattr\(sys.modules.module., (.*?)\)", r"globals()[\1]", script)
    return "".join(chips * count) + script


@pytest.mark.parametrize(
    "script, is_linked",
    [("boards", False)]
    + [
        (script, is_linked)
        for script in ("chips", "features", "micropython_only", "panels", "threads")
        for is_linked in (False, True)
    ],
)
def test_the_on_board_scripts_pass_on_a_shrunk_copy(script, is_linked, tmp_path):
    for name, source in ("code", script), ("rigs", "rigs"), ("checks", "checks"):
        text = (ON_BOARD / f"{source}.py").read_text("utf-8")
        put(tmp_path, {f"{name}.py": without_sys_modules(text) if is_linked else text})
    copy_libraries(tmp_path / "lib", "adafruit_pixelbuf", "is31fl_simulator")
    assert ("the whole of each module" not in shrink(tmp_path, "micropython")) == is_linked
    result = micropython("-X", "heapsize=8M", "code.py", path=[".", "lib"], cwd=tmp_path)
    assert result.stdout == "passed\n"


@pytest.mark.parametrize("script", ["calls", "generated"])
def test_the_on_board_scripts_that_run_any_code_get_the_whole_library(script, tmp_path):
    shutil.copy(ON_BOARD / f"{script}.py", tmp_path / "code.py")
    assert "keeps the whole library" in shrink(tmp_path, "micropython")
    is31fl("install", "--all", "--to", tmp_path / "all", "--mpy", "micropython")
    assert contents(tmp_path / "lib") == contents(tmp_path / "all")


RANDOM = {
    f"{deal}.{number}": calls
    for deal in range(10 if EXHAUSTIVE else 1)
    for number, calls in enumerate(dealt_calls(deal))
}


@pytest.mark.parametrize("seed, firmware", in_turn(RANDOM))
def test_random_programs_with_bus_faults(seed, firmware, tmp_path):
    copy_libraries(tmp_path / "lib", *LIBRARIES)
    program = random_program(seed, RANDOM[seed])
    output, notes = run_both_ways(tmp_path, program, firmware, MOST_STEPS=100_000)
    assert output.endswith("ended\n") and "NameError" not in output and notes == "", output[-300:]


def test_the_random_programs_have_every_public_function_and_method():
    pattern = r"^(?:    )?def ([a-z]\w+)|^    ([a-z]\w+)\b.* = (?:Setting|_mask_property)"
    paths = [*PACKAGE.glob("[a-z]*.py"), *PACKAGE.glob("boards/[a-z]*.py")]
    paths += [PACKAGE / "_core/chip.py", *PACKAGE.glob("_*_chip.py")]
    # What is inside a private class or function is no part of the API.
    private = re.compile(r"^(?:class|def) _.*?^(?=[^\s)])", re.M | re.S)
    sources = [private.sub("", path.read_text("utf-8") + "#") for path in paths]
    names = {"".join(found) for source in sources for found in re.findall(pattern, source, re.M)}
    assert len(names) > 70
    assert names - set(re.findall(r"\w+", random_program(0, CALLS))) == set()

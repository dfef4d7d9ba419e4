"""``is31fl install --shrink``: its options, its files, and a program that is edited afterwards."""

import sys

import pytest

from is31fl_cli._install import library
from is31fl_cli._install.compiling import Compiler
from is31fl_cli._main import main

from bench import ROOT, run, tool
from both_ways import FIRMWARES, output_of, shrink
from drives import CHIP, MARQUEE, contents, copy_in, put, whole_package
from dynamic_programs import LIGHT, ON_CHIP, ON_WING

SHRINK = "--shrink", "--mpy", "circuitpython"
BOOT_LOG = "Adafruit CircuitPython %s on 2024-11-20; Raspberry Pi Pico with rp2040\r\n"


def test_on_a_drive_the_command_needs_only_the_program(tmp_path, capsys):
    tool("mpy-cross")
    put(tmp_path, {"boot_out.txt": BOOT_LOG % "9.2.1", "apps/clock.py": ON_WING + LIGHT})
    assert main(["install", str(tmp_path / "apps/clock.py"), "--shrink"]) == 0
    files, (output, errors) = copy_in(tmp_path), capsys.readouterr()
    size = sum(map(len, files.values()))
    assert errors == "" and size <= 16_000 and {data[:2] for data in files.values()} == {b"C\6"}
    assert set(files) <= {path.as_posix() for path in library.owned_paths()}
    totals, reminder = output.splitlines()[:2]
    assert totals.endswith(f" has {len(files)} files, {round(size / 1000)} kB.")
    assert "again whenever your program uses something new" in reminder


def test_a_plain_install_also_finds_the_drive(tmp_path):
    put(tmp_path, {"boot_out.txt": "", "code.py": CHIP})
    assert main(["install", str(tmp_path / "code.py")]) == 0
    assert "is31fl3737.py" in copy_in(tmp_path)


def test_a_program_on_the_pc_takes_the_firmware_from_the_drive_that_it_goes_to(install, tmp_path):
    put(tmp_path, {"drive/boot_out.txt": BOOT_LOG % "10.0.3"})
    assert install(CHIP, "--shrink", to=tmp_path / "drive/lib")[::2] == (0, "")
    assert copy_in(tmp_path / "drive")["__init__.mpy"][:1] == b"C"


@pytest.mark.parametrize(
    "words, files, message",
    [
        (["code.py", "--shrink"], {}, "give --to a folder"),
        (["--all"], {"boot_out.txt": ""}, "give --to a folder"),
        (["code.py", "--shrink", "--to", "lib"], {}, "add --mpy circuitpython or --mpy micro"),
        (["code.py", "--shrink"], {"boot_out.txt": BOOT_LOG % "8.2.9"}, "has CircuitPython 8"),
    ],
)
def test_what_is_missing_is_named(words, files, message, tmp_path, capsys, monkeypatch):
    put(tmp_path, {"code.py": CHIP, **files})
    monkeypatch.chdir(tmp_path)
    assert main(["install", *words]) == 1 and message in capsys.readouterr().err
    assert not (tmp_path / "lib").exists()


def test_shrink_and_all_exclude_each_other(install, capsys):
    with pytest.raises(SystemExit):
        install(CHIP, "--all", *SHRINK)
    assert "not allowed with" in capsys.readouterr().err


def test_shrunk_and_plain_copies_replace_each_other_and_a_users_files_stay(install, tmp_path):
    install(CHIP, *SHRINK, to=tmp_path / "shrunk")
    install(CHIP, to=tmp_path / "plain")
    theirs = {"notes.txt": b"precious", "boards/mine.py": b"# precious"}
    copy = whole_package(tmp_path)
    put(copy, theirs)
    for kind, options in ("shrunk", SHRINK), ("plain", ()):
        assert "Kept 2 files of your own" in install(CHIP, *options)[1]
        assert contents(copy) == {**contents(tmp_path / kind / copy.name), **theirs}


def test_the_copy_serves_every_program_that_is_named_and_the_drives_own(tmp_path, install):
    put(tmp_path, {"code.py": ON_CHIP + "display.enabled = False", "other.py": MARQUEE})
    assert install(tmp_path / "other.py", "--shrink", "--mpy", "micropython")[::2] == (0, "")
    assert output_of(tmp_path).endswith("write 0x50 0000\nended\n")


def test_a_compiler_given_by_its_path_says_which_firmware_it_is_for(install, tmp_path):
    install(CHIP, "--shrink", "--mpy", "micropython", to=tmp_path / "named")
    assert install(CHIP, "--shrink", "--mpy", Compiler("micropython")._program)[0] == 0
    assert contents(tmp_path / "lib") == contents(tmp_path / "named")


@pytest.mark.parametrize("data", [b"", b"C\6", b"M\5\0\0", b"C\6\0\x1f\xff\xff\xff"])
def test_a_compiled_module_that_cannot_be_read_keeps_the_whole_library(data, install, tmp_path):
    put(tmp_path, {"helper.mpy": data})
    status, _, errors = install(CHIP + "import helper", *SHRINK)
    assert status == 0 and "helper.mpy" in errors and "keeps the whole library" in errors
    assert len(copy_in(tmp_path)) == len(library.modules())


def test_many_notes_are_cut_short(install):
    errors = install(CHIP + "getattr(a, b)\n" * 30, *SHRINK)[2].splitlines()
    assert len(errors) == 9 and "line 2," in errors[0] and "22 other places" in errors[-1]


SETTINGS = """
    brightness deghost enable enabled global_current hardware_shutdown logic_level phase_shift
    pwm_frequency rolloff_current rolloff_temperature rows spread_period spread_spectrum sync
""".split()
FEATURES = """
from circuitpython_is31fl.boards.adafruit_13x9 import Adafruit13x9
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.interrupts import Interrupts
rgb, frames = Adafruit13x9(I2C()), Frames(display)
chip, interrupts = display.chips[0], Interrupts(rgb.chips[0])
"""
EDITS = """
def attempt(code):
    try:
        exec(code, globals())
        print("ignored:", code)
    except Exception as error:
        print("error:", type(error).__name__, error)
"""


def errors_of(edits, program, firmware, folder):
    """Shrink for a program, make edits at its end, and return the error that each one raises."""
    put(folder, {"code.py": program})
    assert shrink(folder, firmware) == ""
    put(folder, {"code.py": program + EDITS + "".join(f"attempt({it!r})\n" for it in edits)})
    lines = output_of(folder, MOST_STEPS=9999).splitlines()
    assert [line for line in lines if line.startswith("ignored")] == []
    errors = [line.removeprefix("error: ") for line in lines if line.startswith("error")]
    assert len(errors) == len(edits)
    return errors


@pytest.mark.parametrize("firmware", FIRMWARES)
def test_a_setting_that_was_left_out_says_what_to_do(firmware, tmp_path):
    names = [f"{owner}.{name}" for owner in ("display", "chip", "rgb") for name in SETTINGS]
    names += "display.gamma display.rotation rgb.white_balance interrupts.on_open".split()
    names += [f"frames.{it}" for it in "visible fade blink_period audio_gain shared_pwm".split()]
    edits = [form % name for name in names for form in ("%s = 1", "%s")]
    (error,) = set(errors_of(edits, ON_WING + FEATURES, firmware, tmp_path))
    assert error.startswith("RuntimeError") and "run `is31fl install` again" in error


@pytest.mark.parametrize("firmware", FIRMWARES)
def test_anything_else_that_was_left_out_raises_too(firmware, tmp_path):
    options = "rotation=90 gamma=2 auto_write=True probe=False reset=False shutdown_pin=1".split()
    edits = {
        **{f"CharlieWing(I2C(), {option})": "TypeError" for option in options},
        **{f"display.{name}()": "AttributeError" for name in ("deinit", "image", "restore")},
        "with display: pass": "AttributeError",
        "from circuitpython_is31fl import draw": "ImportError",
        "from circuitpython_is31fl.boards.retrotext import RetroText": "ImportError",
        "from circuitpython_is31fl.panel import Panel": "ImportError",
    }
    errors = errors_of(edits, ON_WING + LIGHT, firmware, tmp_path)
    assert [error.split()[0] for error in errors] == list(edits.values())


def test_auto_write_works_even_if_it_is_added_afterwards(tmp_path):
    put(tmp_path, {"code.py": ON_CHIP + "display.pixel(0, 0)"})
    shrink(tmp_path, "micropython")
    put(tmp_path, {"code.py": ON_CHIP + "display.auto_write = True\ndisplay.pixel(1, 0, 9)"})
    assert output_of(tmp_path).endswith("write 0x50 0109\nended\n")


@pytest.mark.slow
def test_the_same_program_always_gives_the_same_files(tmp_path):
    tool("mpy-cross")
    for seed in "12":
        words = "install", ROOT / "examples/is31fl_clock.py", "--to", tmp_path / seed, *SHRINK
        run(sys.executable, "-m", "is31fl_cli", *words, PYTHONHASHSEED=seed)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")

"""``is31fl install`` loses nothing of a user's, whatever the target and however the drive fails."""

import errno
import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from is31fl_cli._install import changes, library

from bench import PACKAGE, ROOT, run
from drives import CHIP, MARQUEE, contents, copy_in, put, whole_package

RELEASES = "e39b7a8", "30a5a23", "5f2d9ca", "30a11fd", "6ed9fe9"  # those that have no tag


@pytest.fixture
def stores(monkeypatch):
    """Return a list of the writes and removals that are made, each as ``(kind, path)``."""
    made, store = [], changes._store

    def record(target, path, data):
        made.append(("remove" if data is None else "write", path))
        store(target, path, data)

    monkeypatch.setattr(changes, "_store", record)
    return made


def test_the_retired_files_are_those_that_only_earlier_releases_have():
    def git(*arguments):
        return run("git", *arguments).stdout.split()

    has_history = ["git", "cat-file", "-e", RELEASES[0]]
    if not shutil.which("git") or subprocess.run(has_history, cwd=ROOT).returncode:
        pytest.skip("needs a clone with its whole history")
    released = {
        name
        for release in (*RELEASES, *git("tag"))
        for name in git("ls-tree", "-r", "--name-only", f"{release}:{PACKAGE.name}")
    }
    assert sorted(name for name in released if not (PACKAGE / name).is_file()) == library.RETIRED


def test_an_earlier_copy_is_replaced_and_nothing_else_is_touched(install, tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "lib" / PACKAGE.name)
    (tmp_path / "lib/neopixel.mpy").write_bytes(b"M")
    assert install(CHIP)[0] == 0
    assert "marquee.py" not in copy_in(tmp_path) and "_types.pyi" not in copy_in(tmp_path)
    assert sorted(os.listdir(tmp_path / "lib")) == [PACKAGE.name, "neopixel.mpy"]


def test_an_earlier_releases_files_go_in_both_forms_with_their_folders(install, tmp_path):
    install(CHIP)
    clean, copy = copy_in(tmp_path), tmp_path / "lib" / PACKAGE.name
    put(copy, dict.fromkeys(["_bus.py", "_parts/scales.mpy", "_pictures.py", "draw.mpy"], "old"))
    assert "Removed 4 files" in install(CHIP)[1]
    assert copy_in(tmp_path) == clean and not (copy / "_parts").exists()


@pytest.mark.parametrize("options", [[], ["--all"], ["--mpy", "micropython"]])
def test_a_users_files_in_the_copy_stay(options, install, tmp_path):
    names = "notes.txt boards/mine.py _parts/mine.py fonts/a.bdf .hidden __pycache__/a.pyc draw.py~"
    theirs, copy = dict.fromkeys(names.split(), b"# precious\n"), whole_package(tmp_path)
    put(copy, theirs)
    (copy / "empty").mkdir()
    status, output, errors = install(CHIP, *options)
    assert (status, errors) == (0, "") and "Kept 5 files of your own" in output
    assert theirs.items() <= copy_in(tmp_path).items() and (copy / "empty").is_dir()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a file system that heeds letter case")
def test_a_users_file_that_differs_from_ours_only_in_case_stays(install, tmp_path):
    put(whole_package(tmp_path), {"Draw.py": "# precious"})
    assert "Draw.py" in install(CHIP)[1] and copy_in(tmp_path)["Draw.py"] == b"# precious"


@pytest.mark.parametrize(
    "program",
    [
        CHIP,
        "import circuitpython_is31fl.boards.my_badge",
        "from circuitpython_is31fl.boards import my_badge",
    ],
)
def test_a_users_module_in_the_copy_gets_what_it_imports(program, install, tmp_path):
    put(whole_package(tmp_path), {"boards/my_badge.py": "from ..is31fl3745 import IS31FL3745"})
    assert install(program)[::2] == (0, "")
    assert {"boards/my_badge.py", "is31fl3745.py"} < set(copy_in(tmp_path))


def test_a_second_run_writes_nothing_and_a_third_only_what_differs(install, stores, tmp_path):
    install(CHIP)
    stores.clear()
    assert "is up to date" in install(CHIP)[1] and stores == []
    damaged = tmp_path / "lib" / PACKAGE.name / "_core/chip.py"
    damaged.write_bytes(damaged.read_bytes()[::-1])
    assert install(CHIP)[1].startswith("Wrote 1 file, ") and stores == [("write", damaged)]


def test_every_write_comes_before_the_first_removal(install, stores, tmp_path):
    whole_package(tmp_path)
    install(CHIP, "--mpy", "micropython")
    assert [kind for kind, _ in itertools.groupby(kind for kind, _ in stores)] == [
        "write",
        "remove",
    ]


def test_a_full_drive_makes_room_but_never_lacks_a_needed_module(
    install, stores, tmp_path, monkeypatch
):
    whole_package(tmp_path)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=0))
    assert install(CHIP, "--mpy", "micropython")[0] == 0 and stores[0][0] == "remove"
    for index, (kind, path) in enumerate(stores):
        if kind == "write":
            assert stores.index(("remove", path.with_suffix(".py"))) > index


def test_a_file_that_has_a_hard_link_elsewhere_keeps_its_contents_there(install, tmp_path):
    os.link(whole_package(tmp_path) / "is31fl3737.py", tmp_path / "backup")
    assert install(CHIP)[0] == 0
    assert (tmp_path / "backup").read_bytes() == (PACKAGE / "is31fl3737.py").read_bytes()


def test_macos_sidecars_are_not_read_and_may_vanish(install, tmp_path, monkeypatch):
    for path in list(whole_package(tmp_path).rglob("*")):
        path.with_name(f"._{path.name}").write_bytes(b"\0\5\26\7")
    unlink = Path.unlink

    def with_sidecar(path, missing_ok=False):
        unlink(path, missing_ok)
        unlink(path.with_name(f"._{path.name}"), True)

    monkeypatch.setattr(Path, "unlink", with_sidecar)
    status, output, errors = install(CHIP)
    assert (status, errors) == (0, "") and "._" not in output
    assert "draw.py" not in copy_in(tmp_path)


def test_a_folder_that_windows_will_not_remove_is_left_empty(install, tmp_path, monkeypatch):
    def in_use(path):
        raise PermissionError(errno.EACCES, "It is being used by another process")

    copy = whole_package(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(os, "rmdir", in_use)
        assert install(CHIP)[::2] == (0, "")
    assert os.listdir(copy / "boards") == [] and "is31fl3737.py" in copy_in(tmp_path)


@pytest.mark.parametrize("changes_before", [5, 60], ids=["writing", "removing"])
def test_a_drive_that_fails_for_good_says_so_and_the_next_run_repairs_it(
    changes_before, install, tmp_path, monkeypatch
):
    whole_package(tmp_path)
    count, store = itertools.count(), changes._store

    def turns_read_only(*arguments):
        if next(count) >= changes_before:
            raise OSError(errno.EROFS, "Read-only file system")
        store(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(changes, "_store", turns_read_only)
        status, _, errors = install(CHIP)
    assert (status, errors.count("\n")) == (1, 1)
    assert "The copy is incomplete" in errors and "repeat this command" in errors
    assert install(CHIP)[0] == install(CHIP, to=tmp_path / "fresh")[0] == 0
    assert contents(tmp_path / "lib") == contents(tmp_path / "fresh")


def test_a_drive_that_is_unplugged_half_way_is_not_made_again(install, tmp_path, monkeypatch):
    drive = tmp_path / "CIRCUITPY"
    drive.mkdir()
    monkeypatch.setattr(os, "fsync", lambda file: shutil.rmtree(drive))
    status, _, errors = install(CHIP, to=drive / "lib")
    assert status == 1 and "The copy is incomplete" in errors and not drive.exists()


def test_ctrl_c_puts_the_earlier_copy_back(install, tmp_path, monkeypatch):
    whole_package(tmp_path)
    before, count = copy_in(tmp_path), itertools.count()

    def fsync(file):
        if next(count) == 9:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(KeyboardInterrupt):
        install(CHIP)
    assert copy_in(tmp_path) == before


def test_a_drive_that_is_too_small_keeps_its_copy(install, tmp_path, monkeypatch):
    install(CHIP)
    before = copy_in(tmp_path)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=0))
    status, _, errors = install(MARQUEE)
    assert (status, errors.count("\n")) == (1, 1) and "the drive has room for" in errors
    assert copy_in(tmp_path) == before
    assert install(CHIP)[0] == 0, "the room that the earlier copy takes can be used again"


def test_a_write_that_fails_half_way_puts_the_earlier_copy_back(install, tmp_path, monkeypatch):
    install(CHIP)
    before, results = copy_in(tmp_path), iter([None] * 20 + [OSError(errno.ENOSPC, "No space")])

    def fsync(file):
        if error := next(results, None):
            raise error

    monkeypatch.setattr(os, "fsync", fsync)
    status, _, errors = install(MARQUEE)
    assert (status, errors.count("\n")) == (1, 1) and "No space" in errors
    assert copy_in(tmp_path) == before


@pytest.mark.parametrize("obstacle", ["clone", "link", "file"])
def test_the_librarys_own_source_and_other_things_of_its_name_are_refused(
    obstacle, install, tmp_path
):
    folder, elsewhere = tmp_path / "lib", tmp_path / "elsewhere"
    folder.mkdir()
    if obstacle == "clone":
        shutil.copytree(PACKAGE, folder / PACKAGE.name)
        (folder / "is31fl_cli").mkdir()
    elif obstacle == "link":
        (folder / PACKAGE.name).symlink_to(shutil.copytree(PACKAGE, elsewhere))
    else:
        (folder / PACKAGE.name).write_text("notes")
    before = contents(folder), contents(elsewhere)
    status, _, errors = install(CHIP)
    assert status == 1 and ("own source" if obstacle == "clone" else "link or a file") in errors
    assert (contents(folder), contents(elsewhere)) == before


def test_a_drive_that_is_not_there_is_not_made(install, tmp_path):
    status, _, errors = install(CHIP, to=tmp_path / "CIRCUITPY/lib")
    assert status == 1 and "check that the drive is connected" in errors
    assert not (tmp_path / "CIRCUITPY").exists()


@pytest.mark.parametrize(
    "files, to, message",
    [
        (["P/.git/HEAD", "P/unsaved.py"], ".", "a clone or an unpacked archive"),
        (["P/pyproject.toml", "P/P/__init__.py"], ".", "a clone or an unpacked archive"),
        (["P/P/__init__.py", "P/is31fl_cli/a.py"], "P", "own folder"),
        (["old/P/draw.py", "old/is31fl_simulator/a.py", "old/setup.py"], "old", "own source"),
        (["lib/P/__init__.py"], "lib/P", "own folder"),
        (["lib/P/__init__.mpy"], "lib/P/boards", "own folder"),
        (["lib/neopixel.mpy"], "lib/P", "own folder"),
        (["lib"], "lib", "not a folder"),
        (["lib/P/boards"], "lib", "a link or a file"),
        (["lib/P/draw.py/notes"], "lib", "a link or a folder"),
        ([], "x" * 300, "cannot use"),
    ],
)
def test_a_wrong_target_gets_one_line_and_nothing_changes(files, to, message, install, tmp_path):
    put(tmp_path, {name.replace("P", PACKAGE.name): "# precious" for name in files})
    put(tmp_path, {"code.py": CHIP})
    before = contents(tmp_path), sorted(tmp_path.rglob("*"))
    status, output, errors = install(CHIP, to=tmp_path / to.replace("P", PACKAGE.name))
    assert (status, output, errors.count("\n")) == (1, "", 1) and message in errors
    assert (contents(tmp_path), sorted(tmp_path.rglob("*"))) == before


@pytest.mark.parametrize("to", [".", "lib", f"{PACKAGE.name}/lib"])
def test_a_users_own_repository_and_a_folder_inside_a_clone_are_good_targets(to, install, tmp_path):
    put(tmp_path, {".git/HEAD": "", "pyproject.toml": ""})
    if PACKAGE.name in to:
        put(tmp_path / PACKAGE.name, {".git/HEAD": "", "is31fl_cli/__init__.py": ""})
    assert install(CHIP, to=tmp_path / to)[::2] == (0, "")


@pytest.mark.parametrize("name", ["boards", "draw.py"])
def test_nothing_is_changed_through_a_link_inside_the_copy(name, install, tmp_path):
    copy = whole_package(tmp_path)
    (copy / name).rename(tmp_path / name)
    (copy / name).symlink_to(tmp_path / name)
    put(tmp_path, {"code.py": MARQUEE})
    before = contents(tmp_path)
    status, _, errors = install(MARQUEE)
    assert status == 1 and "is a link" in errors and contents(tmp_path) == before


def test_a_loop_of_links_gets_one_line(install, tmp_path):
    (tmp_path / "lib").symlink_to("lib")
    (tmp_path / "loop.py").symlink_to("loop.py")
    for status, _, errors in install(CHIP), install(tmp_path / "loop.py", to=tmp_path / "out"):
        assert (status, errors.count("\n")) == (1, 1)


def test_a_program_under_one_of_our_names_is_not_overwritten(install, tmp_path):
    program = whole_package(tmp_path) / "draw.py"
    program.write_text(CHIP)
    assert install(program)[0] == 1 and program.read_text() == CHIP


def test_a_folder_whose_name_the_output_cannot_encode(tmp_path):
    command = sys.executable, "-m", "is31fl_cli", "install", "--all", "--to", tmp_path / "é"
    assert "\\xe9" in run(*command, PYTHONIOENCODING="ascii").stdout

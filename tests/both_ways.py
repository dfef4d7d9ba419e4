"""Runs a program on MicroPython's unix port, with the whole library and with a shrunk copy."""

import contextlib
import functools
import io
import os
import re
from unittest import mock

from is31fl_cli._install import contents, imports, library
from is31fl_cli._install.compiling import Compiler
from is31fl_cli._main import main

from bench import PACKAGE, ROOT, micropython, tool
from drives import put

FIRMWARES = "circuitpython", "micropython"
EXHAUSTIVE = bool(os.environ.get("EXHAUSTIVE"))
STRIPPED, PARSED = functools.cache(contents.stripped), functools.cache(imports.parse)


@contextlib.contextmanager
def reading_each_module_once():
    """Save time by remembering how each of the library's modules is parsed and stripped."""
    parse = imports.parse

    def parse_once(path):
        return (PARSED if PACKAGE in path.parents else parse)(path)

    with mock.patch.object(contents, "stripped", STRIPPED):
        with mock.patch.object(imports, "parse", parse_once):
            yield


def in_turn(cases):
    """Pair each case with one firmware, in turn. An exhaustive run pairs it with both."""
    if EXHAUSTIVE:
        return [(case, firmware) for case in cases for firmware in FIRMWARES]
    return [(case, FIRMWARES[index % 2]) for index, case in enumerate(cases)]


def compiled(source):
    tool("mpy-cross")
    return Compiler("micropython").compile(ROOT / "module.py", source.encode())


def shrink(folder, firmware):
    """Shrink the library for a folder's ``code.py``, so that the unix port can load it.

    Return the command's notes.
    """
    tool("mpy-cross")
    words = "install", folder / "code.py", "--to", folder / "lib", "--shrink", "--mpy", firmware
    with contextlib.redirect_stderr(io.StringIO()) as notes, reading_each_module_once():
        with contextlib.redirect_stdout(io.StringIO()):
            assert main([str(word) for word in words]) == 0, notes.getvalue()
    for path in (folder / "lib" / PACKAGE.name).rglob("*.mpy"):
        path.write_bytes(b"M" + path.read_bytes()[1:])
    return notes.getvalue()


@functools.cache
def whole_library(firmware):
    """Return the library's files. For CircuitPython, they take its branches on any interpreter."""
    return {
        f"{PACKAGE.name}/{path.as_posix()}": (PACKAGE / path)
        .read_text("utf-8")
        .replace("sys.implementation.name", repr(firmware))
        for path in library.modules()
    }


def output_of(folder, **variables):
    """Run a folder's ``code.py`` with its ``lib``, and return what it prints and sends.

    The folder ``frozen`` stands for modules that are built into the firmware.
    """
    command = "-X", "heapsize=16M", ROOT / "tests/on_board/recorder.py", "code.py"
    output = micropython(*command, path=[".", "lib", "frozen"], cwd=folder, **variables).stdout
    return re.sub(r"\b(0x)?[0-9a-f]{9,12}(?=[> ])", "ADDRESS", output)


def drive_files(files):
    """Return a drive's files, given a program or sources by their paths. ``.mpy`` is compiled."""
    sources = {"code.py": files} if isinstance(files, str) else files
    return {name: compiled(it) if name.endswith(".mpy") else it for name, it in sources.items()}


def run_both_ways(folder, files, firmware, **variables):
    """Check that a program does the same either way. Return its output, and the command's notes.

    ``files`` is as for `drive_files`. The folder may already have more.
    """
    put(folder, drive_files(files))
    put(folder / "lib", whole_library(firmware))
    expected = output_of(folder, **variables)
    notes = shrink(folder, firmware)
    found = output_of(folder, **variables)
    for number, lines in enumerate(zip(found.split("\n"), expected.split("\n")), 1):
        assert lines[0] == lines[1], f"line {number}, shrunk and whole: {lines}"
    assert found == expected
    return expected, notes

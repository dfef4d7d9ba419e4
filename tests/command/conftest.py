"""Runs ``is31fl install`` for the tests."""

import functools

import pytest

from is31fl_cli import _install
from is31fl_cli._install import imports
from is31fl_cli._main import main

from bench import PACKAGE, tool

STRIPPED, PARSED = functools.cache(_install.stripped), functools.cache(imports.parse)


@pytest.fixture(autouse=True)
def read_each_module_once(monkeypatch):
    """Save time by remembering how each of the library's modules is parsed and stripped."""
    parse = imports.parse
    monkeypatch.setattr(_install, "stripped", STRIPPED)
    monkeypatch.setattr(
        imports, "parse", lambda path: (PARSED if PACKAGE in path.parents else parse)(path)
    )


@pytest.fixture
def install(tmp_path, capsys):
    """Install for a program, given by its text or its path. Return the status and the output."""

    def install(program, *options, to=tmp_path / "lib"):
        if {"--mpy", "--shrink"} & set(options):
            tool("mpy-cross")
        if isinstance(program, (str, bytes)):
            data = program.encode() if isinstance(program, str) else program
            program = tmp_path / "code.py"
            program.write_bytes(data)
        words = [program] * bool(program) + [*options, "--to", to]
        status = main(["install", *map(str, words)])
        return (status, *capsys.readouterr())

    return install

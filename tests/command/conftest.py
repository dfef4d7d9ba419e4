"""Runs ``is31fl install`` for the tests."""

import pytest

from is31fl_cli._main import main

from bench import tool
from both_ways import reading_each_module_once


@pytest.fixture(autouse=True)
def read_each_module_once():
    with reading_each_module_once():
        yield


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

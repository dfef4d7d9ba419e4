"""The modules that load at the start become one, and the others stay apart."""

import pytest

from is31fl_cli._linker.joining import join_modules

from small_libraries import loaded

LIBRARY = {
    "_core.machine_i2c": "def device(): pass",
    "base": "def b(): pass",
    "lazy": "def z(): pass",
    "m": "from .base import b\ndef f():\n from .lazy import z\n return b, z",
    "other": "def o(): pass",
    "strip": "from elsewhere import x\nfrom .other import o\ns = [o]",
}


def apart(imports, firmware="circuitpython", **usage):
    program = loaded(LIBRARY, imports, **usage)
    join_modules(program, firmware)
    return {name for name, tree in program.modules.items() if name and tree.body}


@pytest.mark.parametrize(
    "imports, usage, joined",
    [
        ("m.f", {}, {"base", "m"}),
        ("m.b", {}, {"base", "m"}),
        ("m.f", {"firmware": "micropython"}, {"base", "m", "_core.machine_i2c"}),
        ("m.f other.o", {"start_up_modules": {"other"}}, {"other"}),
        ("other.*", {"start_up_modules": set()}, {"other"}),
        ("strip.s", {}, {"other"}),
    ],
)
def test_which_modules_are_joined(imports, usage, joined):
    assert set(LIBRARY) - apart(imports, **usage) == joined

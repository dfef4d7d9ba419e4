"""Replaces CPython's clocks and hardware modules with the simulator's, and can put them back."""

from __future__ import annotations

import asyncio
import contextlib
import datetime
import gc
import importlib
import os
import site
import sys
import sysconfig
import time
from collections.abc import Iterator
from functools import partial
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import micropython

from .. import _stand_ins
from .._stand_ins import board_time, clocks, gifio, settings_toml, smbus
from .._stand_ins.program import Program
from . import callers
from .runner import REFRESH_SECONDS, Runner

_HEAP = 192 * 1024  # what gc.mem_free() gives: about a Pico's, and never less
_PATCHED_MODULES = time, gc, os, datetime, asyncio, asyncio.selector_events, micropython
# MicroPython also knows each of these modules by its name with a "u" in front.
_WITH_U_NAMES = """
    array asyncio binascii collections errno hashlib heapq io json machine os platform random re
    select socket struct sys
""".split()
_REPLACED_MODULES = (
    *_stand_ins.MODULES,
    *("gifio", "smbus", "smbus2", "usb_hid"),
    *("u" + name for name in _WITH_U_NAMES),
)
_INSTALL_FOLDERS = *map(sysconfig.get_path, ("stdlib", "purelib")), site.getusersitepackages()


def install(runner: Runner, script: str = "") -> None:
    """Put the clocks and the hardware modules under a runner's control.

    :param script: The program. With none, ``settings.toml`` is beside the file that asks for it.
    """

    def polled_now() -> float:
        runner.poll()
        return runner.now()

    def polled_skipped() -> float:
        runner.poll()
        return runner.skipped

    if runner.stepped:
        clocks.shift_clocks(polled_skipped, frozen=True)
        runner.buttons.on_read = runner.poll
    elif runner.fast:
        clocks.shift_clocks(lambda: runner.skipped, frozen=False)
    clocks.route_asyncio(runner.sleep, REFRESH_SECONDS)
    clocks.accept_short_dates()
    program, now = Program(callers.is_caller_users), polled_now if runner.stepped else runner.now
    functions = runner.time_functions(program, now, dict(vars(time)))
    vars(time).update({name: board_time.Unbound(function) for name, function in functions.items()})
    vars(gc).update(mem_free=lambda: _HEAP, mem_alloc=lambda: 0)
    vars(micropython).update(
        schedule=runner.timers.schedule, alloc_emergency_exception_buf=lambda size: None
    )
    folder = Path(script).absolute().parent
    find_folder = (lambda: folder) if script else callers.callers_folder
    vars(os)["getenv"] = settings_toml.getenv_function(program, find_folder)
    runner.install_stand_ins(time, program)
    sys.modules["gifio"] = gifio
    # Blinka's usb_hid would use this computer's own USB settings. None makes its import fail.
    sys.modules["usb_hid"] = None  # type: ignore[assignment]
    for name in "smbus", "smbus2":
        sys.modules[name] = smbus.module(name, partial(_stand_ins.linux_bus, runner.bench))
    for name in _WITH_U_NAMES:
        sys.modules["u" + name] = importlib.import_module(name)


@contextlib.contextmanager
def restored() -> Iterator[None]:
    """Undo `install` at the end of a ``with`` block."""
    members = [(vars(module), dict(vars(module))) for module in _PATCHED_MODULES]
    modules = dict(sys.modules)
    policy = asyncio.get_event_loop_policy() if sys.platform == "win32" else None
    try:
        yield
    finally:
        for current, earlier in members:
            current.update(earlier)
            for name in set(current) - set(earlier):
                del current[name]
        for name in _REPLACED_MODULES:
            sys.modules.pop(name, None)
            if name in modules:
                sys.modules[name] = modules[name]
        _forget(set(sys.modules) - set(modules))
        if policy:
            asyncio.set_event_loop_policy(policy)


def _forget(names: set[str]) -> None:
    """Unload modules, because they may hold on to simulated buses, pins and clocks."""
    modules = dict(sys.modules)
    # Our own packages hold none, and a package with compiled parts cannot be loaded twice. Other
    # code may count on the parts of an installed package that was already in use.
    kept = callers.OWN_PACKAGES | {
        name.partition(".")[0]
        for name, module in modules.items()
        if _file_of(module).endswith(tuple(EXTENSION_SUFFIXES))
        or (name not in names and _file_of(module).startswith(_INSTALL_FOLDERS))
    }
    for name in names:
        if name.partition(".")[0] not in kept:
            del sys.modules[name]
            parent, _, child = name.rpartition(".")
            if parent in modules and parent not in names:
                vars(modules[parent]).pop(child, None)


def _file_of(module: object) -> str:
    # getattr() could wake a module that loads its members on demand.
    return str(getattr(module, "__dict__", {}).get("__file__"))

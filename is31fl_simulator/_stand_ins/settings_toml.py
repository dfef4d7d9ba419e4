"""Makes ``os.getenv`` read a ``settings.toml``, as CircuitPython's does."""

from __future__ import annotations

import ast
import contextlib
import os
import re
from collections.abc import Callable
from pathlib import Path

from .program import Program

# CircuitPython reads only this part of TOML, so a full parser would accept too much.
_VALUE = re.compile(r'\s*(?:("(?:[^"\\]|\\.)*")|([-+]?\w+))\s*(#.*)?')


def getenv_function(program: Program, folder: Callable[[], Path | None]) -> Callable[..., object]:
    """Return a ``getenv`` that looks in the program's folder, as well as in the environment."""

    def getenv(key: str, default: object = None) -> object:
        text = _text_for(key, _lines_in(folder()))
        # A program that may be for a Pi has its environment first.
        if text is not None and (program.is_circuitpython or key not in os.environ):
            if found := _VALUE.fullmatch(text):
                with contextlib.suppress(SyntaxError, ValueError):
                    return ast.literal_eval(found[1]) if found[1] else int(found[2], 0)
            rule = "must be an integer, or a string in double quotes"
            program.refuse_unless_blinka(ValueError(f"In settings.toml, {key} {rule}"))
        return os.environ.get(key, default)

    return getenv


def _text_for(key: str, lines: list[str]) -> str | None:
    for line in lines:
        if line.lstrip().startswith("["):  # CircuitPython stops at the first table.
            break
        name, is_pair, text = line.partition("=")
        if is_pair and name.strip() == key:
            return text
    return None


def _lines_in(folder: Path | None) -> list[str]:
    try:
        return (
            (folder / "settings.toml").read_text("utf-8", "replace").splitlines() if folder else []
        )
    except OSError:
        return []

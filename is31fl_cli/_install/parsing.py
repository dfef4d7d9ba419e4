"""Reads a Python file into a syntax tree, or says why it cannot be read."""

from __future__ import annotations

import ast
import codecs
import re
import warnings
from pathlib import Path

from .compiling import accepts
from .outline import outline_of

# CPython's messages for common code that MicroPython accepts. These serve without mpy-cross.
_ONLY_MICROPYTHON = (
    "inconsistent use of tabs",
    "bytes can only contain ASCII",
    "cannot mix bytes and nonbytes",
    "leading zeros",
    "unknown Unicode character name",
    "too many",
    "f-string",
    "invalid character",
    "invalid non-printable character",
)
_IMPORT_STATEMENT = re.compile(r"^[ \t]*((?:from +\S+ +)?import\b(?: *\([^)]*\)|.*))", re.M)


class Unreadable(Exception):
    """A file that CPython cannot parse. The text names the file, and says why.

    :param may_run: Whether the reason is one that need not stop a microcontroller.
    :param source: The file's text, if it has any.
    """

    def __init__(self, message: str, may_run: bool = False, source: str = "") -> None:
        super().__init__(message)
        self.may_run = may_run
        self._source = source

    def plain_imports(self) -> ast.Module:
        """Return a tree of those import statements that start a line and parse by themselves."""
        statements: list[ast.stmt] = []
        for found in _IMPORT_STATEMENT.finditer(self._source):
            try:
                tree = _tree_of(found[1])
            except (SyntaxError, ValueError, RecursionError, MemoryError):
                continue
            statements += ast.increment_lineno(
                tree, self._source.count("\n", 0, found.start())
            ).body
        return ast.Module(statements, [])


def parse(path: Path) -> ast.Module:
    """Return a source file's syntax tree or a compiled file's outline, or raise `Unreadable`."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise Unreadable(f"cannot read {path}: {error.strerror}") from error
    if path.suffix.lower() == ".mpy":
        try:
            return outline_of(data)
        except ValueError as error:
            raise Unreadable(f"cannot read {path}: {error}", may_run=True) from error
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in data:
        raise Unreadable(f"{path}, line 1: the file is not UTF-8 text, so save it as UTF-8")
    source = data.decode("utf-8-sig", errors="replace")
    try:
        return _tree_of(source)
    except SyntaxError as error:
        message = f"{path}, line {error.lineno or 1}: {error.msg}"
        may_run = any(text in error.msg for text in _ONLY_MICROPYTHON) or accepts(source)
        raise Unreadable(message, may_run, source) from error
    except (RecursionError, MemoryError) as error:
        raise Unreadable(f"{path} is nested too deeply to read", True, source) from error


def _tree_of(source: str) -> ast.Module:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # An unknown escape in a string is no concern of ours.
        return ast.parse(source)

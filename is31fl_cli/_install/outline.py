"""Turns a compiled module into a syntax tree that has its imports, names and simple calls.

The tree is no copy of the source, and has no line numbers. It only lets the code that searches
source files search compiled ones too. An expression that is not simple falls into its parts, so
``getattr(display, "a" + b)`` leaves a bare ``getattr``, which counts as any use of that function.
"""

from __future__ import annotations

import ast
from typing import Any

from .._linker.literals import literal
from .._linker.trees import assign, load
from .mpy_format import LOAD_CONSTANT, Instruction, read_functions

_LOAD_STRING, _LOAD_NAME, _LOAD_GLOBAL = 0x10, 0x11, 0x12
_LOAD_ATTRIBUTE, _LOAD_METHOD, _LOAD_SUPER_METHOD = 0x13, 0x14, 0x15
_STORE_NAME, _STORE_GLOBAL, _STORE_ATTRIBUTE = 0x16, 0x17, 0x18
_IMPORT_NAME, _IMPORT_FROM, _IMPORT_STAR = 0x1B, 0x1C, 0x69
_LOAD_INTEGER, _LOAD_LOCAL, _LOAD_CELL = 0x22, 0x24, 0x25
_SETUP_WITH, _SETUP_EXCEPT, _SETUP_FINALLY, _SWAP = 0x47, 0x48, 0x49, 0x5A
_STARTS_OF_BLOCKS, _END_OF_BLOCK = (_SETUP_WITH, _SETUP_EXCEPT, _SETUP_FINALLY), 0x5D
_CALLS, _CALLS_WITH_STARS = (0x34, 0x35, 0x36, 0x37), (0x35, 0x37)
_LOAD_FALSE, _LOAD_NONE, _LOAD_TRUE, _LOAD_NULL = 0x50, 0x51, 0x52, 0x53
# These have their operand in their code.
_SMALL_INTEGERS, _LOAD_ZERO, _FIRST_LOCALS = range(0x70, 0xB0), 0x80, range(0xB0, 0xC0)
_UNNAMED_VALUES = {
    *(_LOAD_INTEGER, _LOAD_LOCAL, _LOAD_CELL, _LOAD_FALSE, _LOAD_NONE, _LOAD_TRUE),
    *_SMALL_INTEGERS,
    *_FIRST_LOCALS,
}
_UNNAMED = "<value>"  # stands for a local variable, or for anything else that is not followed


def outline_of(data: bytes) -> ast.Module:
    """Return the tree for an ``.mpy`` file, or raise ``ValueError`` if that cannot be read."""
    module, *functions = (_Outline(each).statements for each in read_functions(data))
    # A class's body cannot be told from a function, so each is a class. That makes its variables
    # count as attributes.
    inner: list[Any] = [ast.ClassDef(_UNNAMED, [], [], body, []) for body in functions]  # type: ignore[call-arg]
    tree = ast.Module(module + inner, [])
    for node in ast.walk(tree):
        node.lineno = 0  # type: ignore[attr-defined]
    return tree


class _Outline:
    """Follows the instructions of one function, with a stack of the simple expressions."""

    def __init__(self, instructions: list[Instruction]) -> None:
        self.statements: list[ast.stmt] = []
        self._stack: list[ast.expr] = []
        self._source = ast.ImportFrom("", [], 0)  # the last `from` statement
        self._instructions = instructions
        self._open_blocks = 0
        for index, (code, operand) in enumerate(instructions):
            self._step(index, code, operand)
        self._flush()

    def _step(self, index: int, code: int, operand: Any) -> None:
        if code in (_LOAD_STRING, LOAD_CONSTANT):
            self._stack.append(literal(operand))
        elif code in (_LOAD_NAME, _LOAD_GLOBAL):
            self._stack.append(load(operand))
        elif code in _UNNAMED_VALUES:
            self._stack.append(load(_UNNAMED))
        elif code in (_LOAD_ATTRIBUTE, _LOAD_METHOD):
            self._stack.append(ast.Attribute(self._pop(), operand, ast.Load()))
        elif code == _LOAD_SUPER_METHOD:
            del self._stack[-3:]  # These are `super`, the class and `self`.
            self._stack.append(ast.Attribute(load(_UNNAMED), operand, ast.Load()))
        elif code in _CALLS:
            self._call(code, operand)
        else:
            found = self._statement(index, code, operand)
            self._flush()
            self._open_blocks += (code in _STARTS_OF_BLOCKS) - (code == _END_OF_BLOCK)
            # An import inside a `try` is one that the module can do without.
            self.statements += (
                [ast.Try(found, [], [], [])] if found and self._open_blocks else found
            )

    def _statement(self, index: int, code: int, operand: Any) -> list[ast.stmt]:
        """Return what matters of an instruction that is no part of a simple expression."""
        earlier = [each.code for each in self._instructions[max(index - 2, 0) : index]]
        if code == _STORE_ATTRIBUTE:
            context = ast.Del() if earlier == [_LOAD_NULL, _SWAP] else ast.Store()
            return [ast.Expr(ast.Attribute(self._pop(), operand, context))]
        if code in (_STORE_NAME, _STORE_GLOBAL):
            return [assign(operand, self._pop())]
        if code == _SETUP_WITH:
            return [ast.With([], [])]
        if code == _IMPORT_NAME and earlier[-1:] == [_LOAD_NONE]:
            variable = self._variable_after(index) or operand.partition(".")[0]
            is_plain = variable == operand.partition(".")[0]
            return [ast.Import([ast.alias(operand, None if is_plain else variable)])]
        if code == _IMPORT_NAME:
            self._source = ast.ImportFrom(operand, [], self._dots_before(index))
        elif code in (_IMPORT_FROM, _IMPORT_STAR):
            alias = ast.alias(operand or "*", self._variable_after(index))
            return [ast.ImportFrom(self._source.module, [alias], self._source.level)]
        return []

    def _variable_after(self, index: int) -> str | None:
        """Return the global that an import's result is stored in, if it is not a local."""
        later = (it for it in self._instructions[index + 1 :] if it.code != _LOAD_ATTRIBUTE)
        code, operand = next(later, Instruction(0))
        return str(operand) if code in (_STORE_NAME, _STORE_GLOBAL) else None

    def _dots_before(self, index: int) -> int:
        """Return the number of dots in a ``from`` statement, which is loaded before its names."""
        codes = (each.code for each in reversed(self._instructions[:index]))
        return next((code - _LOAD_ZERO for code in codes if code in _SMALL_INTEGERS), 0)

    def _call(self, code: int, operand: int) -> None:
        keywords, positional = divmod(operand, 0x100)
        count = positional + 2 * keywords
        if code in _CALLS_WITH_STARS or count >= len(self._stack):
            self._flush()
            # A keyword in a call that has stars may be a ** argument.
            spreads = code in _CALLS_WITH_STARS and keywords
            options = [ast.keyword(None, load(_UNNAMED))] if spreads else []
            self._stack.append(ast.Call(load(_UNNAMED), [], options))
        else:
            function, *arguments = self._stack[-count - 1 :]
            self._stack[-count - 1 :] = [ast.Call(function, arguments, [])]

    def _pop(self) -> ast.expr:
        return self._stack.pop() if self._stack else load(_UNNAMED)

    def _flush(self) -> None:
        self.statements += [ast.Expr(each) for each in self._stack]
        self._stack = []

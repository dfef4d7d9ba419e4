"""Reads the instructions and the constants out of an ``.mpy`` file of version 6."""

from __future__ import annotations

import io
from typing import NamedTuple

# A file gives these names by their numbers, because every firmware has them. A dash stands for one
# that is no identifier. A test checks the list against mpy-cross.
_BUILT_IN_NAMES = [
    "" if name == "-" else name
    for name in """
    - - __dir__ - - * - - _ __call__ __class__ __delitem__ __enter__ __exit__ __getattr__
    __getitem__ __hash__ __init__ __int__ __iter__ __len__ __main__ __module__ __name__ __new__
    __next__ __qualname__ __repr__ __setitem__ __str__ ArithmeticError AssertionError
    AttributeError BaseException EOFError Ellipsis Exception GeneratorExit ImportError
    IndentationError IndexError KeyError KeyboardInterrupt LookupError MemoryError NameError
    NoneType NotImplementedError OSError OverflowError RuntimeError StopIteration SyntaxError
    SystemExit TypeError ValueError ZeroDivisionError abs all any append args bool builtins
    bytearray bytecode bytes callable chr classmethod clear close const copy count dict dir divmod
    end endswith eval exec extend find format from_bytes get getattr globals hasattr hash id index
    insert int isalpha isdigit isinstance islower isspace issubclass isupper items iter join key
    keys len list little locals lower lstrip main map micropython next object open ord pop popitem
    pow print range read readinto readline remove replace repr reverse rfind rindex round rsplit
    rstrip self send sep set setattr setdefault sort sorted split start startswith staticmethod
    step stop str strip sum super throw to_bytes tuple type update upper - value values write zip
    """.split()
]
_SIGNATURES = b"C\x06", b"M\x06"
_HAS_FEATURE_FLAGS = 0x40  # in the third byte
_MORE = 0x80  # In a number of several bytes, each byte but the last has this bit.

# The types of constant. Those below _TEXT have no data.
_TEXT, _BYTES, _TUPLE = 5, 6, 10
# A function's header has its size, shifted, and these bits.
_MACHINE_CODE, _HAS_INNER_FUNCTIONS, _SIZE_SHIFT = 0x03, 0x04, 3
# An instruction's code says what its operand is.
_WITH_NAME, _WITH_NUMBER, _WITH_OFFSET = range(0x10, 0x20), range(0x20, 0x40), range(0x40, 0x50)
_WITH_EXTRA_BYTE = 0x20, 0x21, 0x40, 0x41
LOAD_CONSTANT = 0x23


class Instruction(NamedTuple):
    """An operation's code, with a name, a number or a constant if it takes one."""

    code: int
    operand: object = None


def read_functions(data: bytes) -> list[list[Instruction]]:
    """Return the instructions of each function and class in a file. The module's own come first.

    :raises ValueError: If the file is damaged, is of another version, or has machine code.
    """
    try:
        return _Reader(data).functions()
    except (EOFError, IndexError, RecursionError) as error:
        raise ValueError("it is damaged") from error


class _Stream:
    def __init__(self, data: bytes) -> None:
        self._file, self._size = io.BytesIO(data), len(data)

    def has_more(self) -> bool:
        return self._file.tell() < self._size

    def take(self, count: int) -> bytes:
        if count > self._size - self._file.tell():
            raise EOFError
        return self._file.read(count)

    def digits(self) -> list[int]:
        """Return the groups of seven bits that make up one number."""
        data = self.take(1)
        while data[-1] & _MORE:
            data += self.take(1)
        return [byte & ~_MORE for byte in data]

    def number(self) -> int:
        return sum(digit << 7 * place for place, digit in enumerate(reversed(self.digits())))


class _Reader(_Stream):
    def functions(self) -> list[list[Instruction]]:
        header = self.take(4)
        if not header.startswith(_SIGNATURES):
            raise ValueError("it is not version 6 of the .mpy format")
        if header[2] & _HAS_FEATURE_FLAGS:
            self.number()
        names, constants = self.number(), self.number()
        self._names = [self._name() for _ in range(names)]
        self._constants = [self._constant() for _ in range(constants)]
        return self._function()

    def _name(self) -> str:
        number, is_built_in = divmod(self.number(), 2)
        return _BUILT_IN_NAMES[number] if is_built_in else self._text(number)

    def _text(self, size: int) -> str:
        return self.take(size + 1)[:-1].decode(errors="replace")  # A zero follows it.

    def _constant(self) -> object:
        """Return a string or a tuple. Any other constant names nothing, so it becomes ``None``."""
        (kind,) = self.take(1)
        if kind == _TUPLE:
            return tuple(self._constant() for _ in range(self.number()))
        if kind in (_TEXT, _BYTES):
            return self._text(self.number())
        if kind > _TEXT:
            self.take(self.number())
        return None

    def _function(self) -> list[list[Instruction]]:
        """Return a function's instructions, and then those of the functions inside it."""
        header = self.number()
        if header & _MACHINE_CODE:
            raise ValueError("it has machine code")
        functions = [self._instructions(_Stream(self.take(header >> _SIZE_SHIFT)))]
        for _ in range(self.number() if header & _HAS_INNER_FUNCTIONS else 0):
            functions += self._function()
        return functions

    def _instructions(self, code: _Stream) -> list[Instruction]:
        code.digits()  # This is the function's signature.
        # Two tables are skipped. Each digit has six bits of one's size, and one bit of the other's.
        for place, digit in enumerate(code.digits()):
            code.take(((digit >> 1) << 6 * place) + ((digit & 1) << place))
        instructions = []
        while code.has_more():
            (operation,) = code.take(1)
            instructions.append(Instruction(operation, self._operand(operation, code)))
            if operation in _WITH_EXTRA_BYTE:
                code.take(1)
        return instructions

    def _operand(self, operation: int, code: _Stream) -> object:
        if operation in _WITH_NAME:
            return self._names[code.number()]
        if operation == LOAD_CONSTANT:
            return self._constants[code.number()]
        if operation in _WITH_OFFSET and code.take(1)[0] & _MORE:
            code.take(1)
        return code.number() if operation in _WITH_NUMBER else None

"""Simulates ``smbus`` and ``smbus2``, so that a Pi's programs do not open the PC's own buses."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType

from ..hardware import _Bus

_MAX_BLOCK = 32  # bytes in a block


class i2c_msg:
    """One part of a combined transfer."""

    def __init__(self, address: int, data: bytes, reads: bool) -> None:
        self.addr, self.len, self.flags = address, len(data), int(reads)
        self.buf = ctypes.create_string_buffer(data, len(data))

    @classmethod
    def read(cls, address: int, length: int) -> i2c_msg:
        return cls(address, bytes(length), True)

    @classmethod
    def write(cls, address: int, buf: str | Iterable[int]) -> i2c_msg:
        return cls(address, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf), False)

    def __bytes__(self) -> bytes:
        return self.buf.raw

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf.raw)

    def __len__(self) -> int:
        return self.len


class _SMBus:
    _numbered: Callable[[int | str], _Bus]

    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        self._bus: _Bus | None = None
        if bus is not None:
            self.open(bus)

    def open(self, bus: int | str) -> None:
        self._bus = self._numbered(bus if isinstance(bus, int) else int(bus.rpartition("-")[2]))

    def close(self) -> None:
        self._bus = None

    def __enter__(self) -> _SMBus:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __getattr__(self, name: str) -> object:
        """Report the calls that only true SMBus devices answer, such as ``process_call``."""
        raise AttributeError(f"The simulator lacks SMBus.{name}")

    # ``force`` takes an address from a kernel driver. The simulator has none, so it is ignored.

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [])

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [value])

    def write_byte_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._write(i2c_addr, [register, value])

    def write_word_data(
        self, i2c_addr: int, register: int, value: int, force: bool | None = None
    ) -> None:
        self._write(i2c_addr, [register, value, value >> 8])

    def write_block_data(
        self, i2c_addr: int, register: int, data: list[int], force: bool | None = None
    ) -> None:
        self._write(i2c_addr, [register, _checked_length(len(data)), *data])

    def write_i2c_block_data(
        self, i2c_addr: int, register: int, data: list[int], force: bool | None = None
    ) -> None:
        _checked_length(len(data))
        self._write(i2c_addr, [register, *data])

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self._open()._read(i2c_addr, 1)[0]

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self.read_i2c_block_data(i2c_addr, register, 2), "little")

    def read_i2c_block_data(
        self, i2c_addr: int, register: int, length: int = _MAX_BLOCK, force: bool | None = None
    ) -> list[int]:
        self._write(i2c_addr, [register])
        return list(self._open()._read(i2c_addr, _checked_length(length)))

    def i2c_rdwr(self, *messages: i2c_msg) -> None:
        for message in messages:
            if message.flags:
                message.buf.raw = bytes(self._open()._read(message.addr, message.len))
            else:
                self._write(message.addr, message)

    def _write(self, address: int, values: Iterable[int]) -> None:
        # Values are cut to a byte, as the real modules' C code does.
        self._open()._write(address, bytes(int(value) & 0xFF for value in values))

    def _open(self) -> _Bus:
        if self._bus is None:
            raise OSError("The SMBus is not open")
        return self._bus


def _checked_length(length: int) -> int:
    if length > _MAX_BLOCK:
        raise ValueError(f"Data length cannot exceed {_MAX_BLOCK} bytes")
    return length


def module(name: str, numbered: Callable[[int | str], _Bus]) -> ModuleType:
    """Return a module with this name. ``numbered`` returns the bus for a number."""

    def missing(member: str) -> object:
        raise AttributeError(f"The simulator lacks {name}.{member}")

    found = ModuleType(name)
    vars(found)["__getattr__"] = missing
    vars(found).update(
        SMBus=type("SMBus", (_SMBus,), {"_numbered": staticmethod(numbered)}), i2c_msg=i2c_msg
    )
    return found

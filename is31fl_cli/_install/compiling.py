"""Compiles modules to ``.mpy`` files, with mpy-cross."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from .._errors import UsageError

# An .mpy file starts with its firmware's letter. CircuitPython 9 and 10 have MicroPython's
# version 6 of the format, so they load its files once that letter has been changed.
_LETTERS = {"circuitpython": b"C", "micropython": b"M"}
_FORMAT_VERSION = b"\x06"
_WITHOUT_LINE_NUMBERS = "-O3"  # It also drops assertions, of which the library has none.
_TIMEOUT = 30  # seconds for one module, which normally takes a few milliseconds


class Compiler:
    """Runs the mpy-cross that ``--mpy`` names: by a firmware's name, or by its path."""

    def __init__(self, choice: str) -> None:
        self._letter = _LETTERS.get(choice.lower())
        self._program = _installed_program() if self._letter else _named_program(choice)

    def firmware(self) -> str:
        """Return which firmware the files are for: ``circuitpython`` or ``micropython``."""
        letter = self.compile(Path("empty.py"), b"")[:1]
        return next(name for name in _LETTERS if _LETTERS[name] == letter)

    def compile(self, name: Path, source: bytes, line_numbers: bool = True) -> bytes:
        """Return a module's ``.mpy`` file. Tracebacks will call the module ``name``."""
        compiled = self._run(name, source, [] if line_numbers else [_WITHOUT_LINE_NUMBERS])
        if compiled[:1] not in _LETTERS.values():
            raise UsageError(f"{self._program} made no .mpy file: check that it is mpy-cross")
        if not self._letter:
            return compiled
        if compiled[1:2] != _FORMAT_VERSION:
            raise UsageError(
                "the installed mpy-cross writes another version of the .mpy format: "
                'run `pip install ".[mpy]"` in the project\'s folder'
            )
        return self._letter + compiled[1:]

    def _run(self, name: Path, source: bytes, flags: list[str]) -> bytes:
        """Return the file that the program writes for a module, or no bytes if it writes none."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "module.py").write_bytes(source)
            output = Path(folder, "module.mpy")
            try:
                result = subprocess.run(
                    [self._program, *flags, "-s", name.as_posix(), "-o", output.name, "module.py"],
                    cwd=folder,
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    timeout=_TIMEOUT,
                )
            except (OSError, subprocess.TimeoutExpired) as error:
                reason = getattr(error, "strerror", "it did not finish")
                raise UsageError(f"cannot run {self._program}: {reason}") from error
            if result.returncode:
                reason = (result.stderr or result.stdout).decode(errors="replace")[-300:]
                raise UsageError(
                    f"{self._program} cannot compile {name}: "
                    + (reason or f"it ended with status {result.returncode}")
                )
            return output.read_bytes() if output.exists() else b""


def accepts(source: str) -> bool:
    """Return whether MicroPython's compiler is installed, and compiles a program."""
    try:
        Compiler("micropython").compile(Path("program.py"), source.encode())
    except UsageError:
        return False
    return True


def _installed_program() -> str:
    """Return the program in the mpy-cross package. Its command would start Python each time."""
    try:
        from mpy_cross import fix_perms, mpy_cross
    except ImportError as error:
        raise UsageError(
            '--mpy needs mpy-cross: run `pip install ".[mpy]"` in the project\'s folder'
        ) from error
    fix_perms()  # Some installers drop the permission to execute it.
    return mpy_cross


def _named_program(name: str) -> str:
    """Return the full path of a program that is given by its path, or is on the PATH."""
    path = name if os.path.isfile(name) else shutil.which(name)
    if not path:
        raise UsageError(
            "--mpy needs circuitpython, micropython or the path of an mpy-cross program, "
            f"and there is no file {name}"
        )
    return os.path.abspath(path)

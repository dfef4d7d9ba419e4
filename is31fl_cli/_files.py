"""Saves the modules that the command generates."""

import os
from pathlib import Path

from ._errors import UsageError


def save(source: str, target: Path) -> None:
    """Write the file completely, or leave it as it was."""
    try:
        if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
            target.write_bytes(source.encode("ascii"))
            return
        real = target.resolve()
        aside = real.with_name(f".{real.name}.{os.getpid()}")
        try:
            aside.write_bytes(source.encode("ascii"))
            aside.replace(real)
        finally:
            aside.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(
            f"cannot write {target}: {error.strerror}. Give -o another file"
        ) from error

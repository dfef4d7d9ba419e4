"""Recognises a CIRCUITPY drive, by the ``boot_out.txt`` that the firmware writes there."""

from __future__ import annotations

import os
import re
from pathlib import Path

from .._errors import UsageError

_BOOT_LOG = "boot_out.txt"
_FIRST_WITH_OUR_FORMAT = 9  # Earlier versions of CircuitPython have another .mpy format.


def drive_of(path: Path) -> Path | None:
    """Return the top of the CIRCUITPY drive that a file or a folder is on, if it is on one."""
    full = Path(os.path.abspath(path))
    return next((it for it in (full, *full.parents) if os.path.isfile(it / _BOOT_LOG)), None)


def check_version(drive: Path) -> None:
    """Raise ``UsageError`` if a drive's firmware cannot load what ``--mpy circuitpython`` makes."""
    found = re.search(rb"CircuitPython (\d+)\.", (drive / _BOOT_LOG).read_bytes())
    if found and int(found[1]) < _FIRST_WITH_OUR_FORMAT:
        raise UsageError(
            f"{drive} has CircuitPython {found[1].decode()}: update it to {_FIRST_WITH_OUR_FORMAT} "
            "or later, or give --mpy the path of Adafruit's mpy-cross for that version"
        )

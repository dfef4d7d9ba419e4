"""Opens the I2C bus, and says what to do if there is none."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from typing import Any

from circuitpython_is31fl._core import scanning

from ._errors import UsageError

_ELSEWHERE = "turn I2C on (on a Pi: sudo raspi-config), pass --bus N, or try --simulate"


def open_bus(options: Namespace) -> tuple[Any, str]:
    """Open the bus. Return it with a name that is the same in every command that uses it."""
    i2c, name = _open(options)
    # On most Raspberry Pis a stuck bus takes every write, so nothing later would notice.
    if scanning.is_stuck(i2c):
        raise UsageError(scanning.STUCK)
    return i2c, name


def _open(options: Namespace) -> tuple[Any, str]:
    # Blinka would offer to install packages, and wait for an answer.
    os.environ.setdefault("BLINKA_SKIP_DEPENDENCY_CHECK", "1")
    try:
        if not options.simulate:
            number = _raspberry_pi_bus() if options.bus is None else options.bus
            if number is not None:
                return _open_linux_bus(number), str(number)
        return _import_board().I2C(), _default_bus_name()
    except UsageError:
        raise
    except PermissionError as error:
        raise UsageError(
            f"no permission to use {error.filename or 'the I2C bus'}: "
            "run `sudo usermod -aG i2c $USER`, and log in again"
        ) from error
    except Exception as error:  # Each of Blinka's backends has its own kind of error.
        if options.bus is not None:
            raise UsageError(
                f"there is no I2C bus {options.bus}: `ls /dev/i2c-*` lists those that are on"
            ) from error
        raise UsageError(f"found no I2C bus ({error}): {_ELSEWHERE}") from error


def _raspberry_pi_bus() -> int | None:
    """Return the number of the bus on a Raspberry Pi's header, or ``None`` on other computers.

    Opening it by number avoids ``import board``, which needs a GPIO package and access to GPIO.
    """
    from adafruit_blinka.agnostic import board_id

    # If a variable such as BLINKA_FT232H selects a USB bridge, the ID is that bridge's.
    if not (board_id or "").startswith("RASPBERRY_PI_") or "PICO" in board_id:
        return None
    return 0 if board_id == "RASPBERRY_PI_B_REV1" else 1


def _import_board() -> Any:
    """Import Blinka's ``board``. If it needs another package, pass on its advice in full."""
    try:
        import board
    except Exception as error:
        if isinstance(error.__cause__ or error, ImportError):
            raise UsageError(f"Blinka cannot start: {error}") from error
        raise
    return board


def _open_linux_bus(number: int) -> Any:
    """Return ``/dev/i2c-N`` as a ``busio.I2C``."""
    import busio
    from adafruit_blinka.microcontroller.generic_linux.i2c import I2C

    class Numbered(busio.I2C):
        def __init__(self) -> None:  # busio's own constructor takes only pins.
            self._i2c = I2C(number)

    return Numbered()


def _default_bus_name() -> str:
    """Return the Linux number of ``board.I2C()``, so that it shares its locks with ``--bus``."""
    pins = vars(sys.modules["board"])
    ports = getattr(sys.modules.get("microcontroller.pin"), "i2cPorts", ())
    numbers = [port[0] for port in ports if port[1:] == (pins.get("SCL"), pins.get("SDA"))]
    return str(numbers[0]) if numbers else "default"

"""Opens the I2C bus, and says what to do if there is none."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from typing import Any

from ._mistakes import Mistake

_ELSEWHERE = "turn I2C on (on a Pi: sudo raspi-config), pass --bus N, or try --simulate"


def open_bus(options: Namespace) -> tuple[Any, str]:
    """The bus, and a name that is the same in every command that uses it."""
    # Blinka would offer to install packages, and wait for an answer.
    os.environ.setdefault("BLINKA_SKIP_DEPENDENCY_CHECK", "1")
    try:
        if options.bus is not None and not options.simulate:
            return _numbered(options.bus), str(options.bus)
        import board

        return board.I2C(), _name_of_the_usual()
    except PermissionError as error:
        raise Mistake(
            f"no permission to use {error.filename or 'the I2C bus'}: "
            "run `sudo usermod -aG i2c $USER`, and log in again"
        ) from error
    except Exception as error:  # Blinka has many ways to say it
        if options.bus is not None:
            raise Mistake(
                f"there is no I2C bus {options.bus}: `ls /dev/i2c-*` lists those that are on"
            ) from error
        reason = str(error).strip().split("\n")[0][:100]
        raise Mistake(f"found no I2C bus ({reason}): {_ELSEWHERE}") from error


def _numbered(number: int) -> Any:
    import busio
    from adafruit_blinka.microcontroller.generic_linux.i2c import I2C

    class Numbered(busio.I2C):
        def __init__(self) -> None:  # busio's own takes only pins
            self._i2c = I2C(number)

    return Numbered()


def _name_of_the_usual() -> str:
    """Its number under Linux, so that it and ``--bus`` are known to be one."""
    pins = vars(sys.modules["board"])
    ports = getattr(sys.modules.get("microcontroller.pin"), "i2cPorts", ())
    numbers = [port[0] for port in ports if port[1:] == (pins.get("SCL"), pins.get("SDA"))]
    return str(numbers[0]) if numbers else "default"

"""Runs code on an emulated Pico, through its firmware's raw REPL."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path

from is31fl_simulator import models

from .drive import flash_image
from .firmware import Firmware
from .processor import Processor

_RAW_MODE, _INTERRUPT, _END = b"\x01", b"\x03", b"\x04"  # Ctrl-A, Ctrl-C and Ctrl-D
_RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
_PROMPTS = re.compile(rb">>> |Press any key to enter the REPL")
_RESULT = re.compile(rb"OK(.*)\x04(.*)\x04>", re.S)  # the output, and then any traceback
_WINDOW_TITLE = re.compile(rb"\x1b\].*?\x1b\\", re.S)  # CircuitPython's status bar
_PATIENCE = 60  # emulated seconds

MAKE_BUS = {
    "circuitpython": "import board, busio; i2c = busio.I2C(board.GP5, board.GP4)",
    "micropython": "import machine; i2c = machine.I2C(0, scl=machine.Pin(5), sda=machine.Pin(4))",
}


class PicoError(Exception):
    """Code on the Pico raised an exception, or did not end. The text is what it printed."""


class Pico:
    """A Pico whose drive holds the contents of a folder. It runs only during a method's call.

    Its clock counts instructions at 125 MHz, and the I2C wire takes no time.
    """

    def __init__(self, firmware: Firmware, drive: Path) -> None:
        self.firmware = firmware
        self._processor = Processor(flash_image(firmware, drive))
        self.devices = self._processor.devices  #: The models on the I2C bus, by address.
        self.sdb_pins = self._processor.sdb_pins  #: The model that a GPIO's number shuts down.
        self._in_raw_repl = False

    def __enter__(self) -> Pico:
        return self

    def __exit__(self, *error: object) -> None:
        self._processor.close()

    def add_chip(self, name: str, address: int | None = None) -> models.Model:
        """Put a model on the bus, in place of any at its address. ``name`` is like ``"3737B"``."""
        model = getattr(models, f"IS31FL{name}")(address, lambda: self._processor.seconds)
        self.devices[model.address] = model
        return model

    def wait(self, seconds: float) -> str:
        """Let emulated time pass, and return what was printed.

        At first, the firmware runs the drive's ``code.py`` or ``main.py``. If that ends sooner,
        so does the wait.
        """
        end, printed = self._processor.seconds + seconds, b""
        while self._processor.seconds < end and not _PROMPTS.search(printed):
            printed += self._processor.run_slice()
        return _text(printed)

    def run(self, code: str) -> str:
        """Run code, and return what it printed. Its global variables stay for the next call.

        :raises PicoError: If the code raises an exception.
        """
        if not self._in_raw_repl:
            self._enter_raw_repl()
        result = self._type(textwrap.dedent(code).encode() + b"\n" + _END, _RESULT)
        if result[2]:
            raise PicoError(_text(result[1] + result[2]))
        return _text(result[1])

    def make_bus(self) -> None:
        """Set the global variable ``i2c`` to the firmware's own bus, which has the models."""
        self.run(MAKE_BUS[self.firmware.family])

    def _enter_raw_repl(self) -> None:
        """Stop the main program, if there is one, and get the prompt that `run` uses."""
        if self.firmware.is_circuitpython:
            self._type(_INTERRUPT, _PROMPTS)  # It takes one more key to reach the REPL.
        self._type(_INTERRUPT, re.compile(rb">>> "))
        self._type(_RAW_MODE, re.compile(_RAW_PROMPT))
        self._in_raw_repl = True

    def _type(self, keys: bytes, answer: re.Pattern[bytes]) -> re.Match[bytes]:
        """Type on the serial port, and run until the output has a match for ``answer``."""
        end = self._processor.seconds + _PATIENCE
        printed = self._processor.run_slice(keys)
        while not (found := answer.search(_WINDOW_TITLE.sub(b"", printed))):
            if self._processor.seconds > end:
                raise PicoError(f"{_text(printed)}\nNo end after {_PATIENCE} emulated seconds")
            printed += self._processor.run_slice()
        return found


def _text(printed: bytes) -> str:
    return _WINDOW_TITLE.sub(b"", printed).decode(errors="replace").replace("\r\n", "\n")

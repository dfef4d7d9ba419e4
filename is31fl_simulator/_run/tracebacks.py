"""Reports a script's error, and says so if the simulator is the cause."""

from __future__ import annotations

import re
import traceback
from collections.abc import Iterator
from types import ModuleType

from .runner import ONLY_CHIPS

# Firmware provides these modules. Blinka has some of them, but only on the computers that it knows.
_BOARD_MODULES = """
    _bleio alarm analogbufio analogio audiobusio audiocore audioio audiomixer audiomp3 audiopwmio
    bitbangio bitmapfilter bitmaptools bluetooth board busio countio digitalio displayio dualbank
    esp esp32 espidf espnow framebufferio frequencyio gifio i2ctarget is31fl3741 jpegio keypad
    machine mdns microbit microcontroller neopixel neopixel_write network ntptime nvm onewire
    onewireio pulseio pwmio pyb rgbmatrix rotaryio rp2 rp2pio rtc sdcardio socketpool storage
    supervisor synthio terminalio touchio ulab usb_cdc usb_hid usb_midi vectorio watchdog wifi
""".split()
# A Raspberry Pi has these.
_BOARD_MODULES += "RPi gpiod gpiodevice gpiozero lgpio pigpio smbus smbus2 spidev".split()
# CPython or Blinka has these, but not with every member that a firmware has.
_PARTLY_SIMULATED = "gc", "micropython", "time"
_STAND_IN_MODULES = "is31fl_simulator._stand_ins", "is31fl_simulator.hardware"


def print_script_traceback(error: BaseException, script: str) -> None:
    """Print an error as Python would, but without the runner's own frames."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script:
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)


def causes(error: BaseException | None) -> Iterator[BaseException]:
    """Yield the error, and then each error that it was raised in answer to."""
    seen = []
    while error is not None and error not in seen:
        seen.append(error)
        yield error
        error = error.__cause__ if error.__suppress_context__ else error.__context__


def explain_missing_module(error: BaseException, script: str) -> str | None:
    """Return a message if the error comes from a module that is not simulated."""
    if "The simulator lacks" in str(error):
        return f"{error}. {ONLY_CHIPS}"
    if isinstance(error, ImportError):
        if error.name == "framebuf":
            return f"Only MicroPython has it: micropython -m is31fl_simulator {script}"
        member = re.match(r"cannot import name '(\w+)'", str(error))
        if (error.name or "").split(".")[0] in (*_BOARD_MODULES, *_PARTLY_SIMULATED):
            name = f"{error.name}.{member[1]}" if member else error.name
            return f"The simulator lacks {name}. {ONLY_CHIPS}"
    if member_name := _missing_member(error):
        return f"The simulator lacks {member_name}. {ONLY_CHIPS}"
    for frame, _ in traceback.walk_tb(error.__traceback__):
        name = frame.f_globals.get("__name__", "").split(".")[0]
        if name in _BOARD_MODULES and name not in ("displayio", "terminalio", "bitmaptools"):
            return f"The simulator lacks {name}. {ONLY_CHIPS}"
    return None


def _missing_member(error: BaseException) -> str | None:
    """Return the full name of the member that an error is about, if it is a stand-in's."""
    owner = getattr(error, "obj", None)  # Python 3.10 added this.
    if not isinstance(error, AttributeError) or owner is None:
        return None
    named = owner if isinstance(owner, (type, ModuleType)) else type(owner)
    module = named.__name__ if isinstance(named, ModuleType) else named.__module__
    if module in _PARTLY_SIMULATED or module.startswith(_STAND_IN_MODULES):
        return f"{named.__name__.rpartition('.')[2]}.{error.name}"
    return None

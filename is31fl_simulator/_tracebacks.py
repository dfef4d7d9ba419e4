"""Reports a script's error, and says so if the simulator is the cause."""

from __future__ import annotations

import errno
import re
import sys
import traceback

# What firmware provides. Blinka has some of these, but only on the boards that it knows.
_BOARD_MODULES = """
    _bleio alarm analogbufio analogio audiobusio audiocore audioio audiomixer audiomp3 audiopwmio
    bitbangio bitmapfilter bitmaptools bluetooth board busio countio digitalio displayio dualbank
    esp esp32 espidf espnow framebufferio frequencyio gifio i2ctarget is31fl3741 jpegio keypad
    machine mdns microbit microcontroller neopixel neopixel_write network ntptime nvm onewire
    onewireio pulseio pwmio pyb rgbmatrix rotaryio rp2 rp2pio rtc sdcardio socketpool storage
    supervisor synthio terminalio touchio ulab usb_cdc usb_hid usb_midi vectorio watchdog wifi
""".split()
_ONLY_CHIPS = "It simulates IS31FL chips, not whole boards."


def report(error: BaseException, script: str, missed: int | None = None) -> None:
    """As Python would print it, without the runner's own frames."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script:
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)
    hint = _hint(error, script, missed)
    if hint:
        print(hint, file=sys.stderr)


def _hint(error: BaseException, script: str, missed: int | None) -> str | None:
    no_device = "No I2C device" in str(error) or getattr(error, "errno", 0) == errno.ENODEV
    if no_device and missed is not None:
        return (
            f"The simulator lacks a device at {missed:#x}. {_ONLY_CHIPS} "
            f"If it is one of those, name it, as in --chip 3733@{missed:#x}."
        )
    if isinstance(error, ImportError):
        if error.name == "framebuf":
            return f"Only MicroPython has it: micropython -m is31fl_simulator {script}"
        member = re.match(r"cannot import name '(\w+)'", str(error))
        if (error.name or "").split(".")[0] in _BOARD_MODULES:
            name = f"{error.name}.{member[1]}" if member else error.name
            return f"The simulator lacks {name}. {_ONLY_CHIPS}"
    for frame, _ in traceback.walk_tb(error.__traceback__):
        name = frame.f_globals.get("__name__", "").split(".")[0]
        if name in _BOARD_MODULES and name not in ("displayio", "terminalio", "bitmaptools"):
            return f"The simulator lacks {name}. {_ONLY_CHIPS}"
    return None

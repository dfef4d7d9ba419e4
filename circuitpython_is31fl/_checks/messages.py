"""The longer error messages. This module loads only after an error, so it costs no RAM before."""

import sys

from .. import _types

_WITH_FREQUENCY = {16: "IS31FL3733B", 12: "IS31FL3737B"}  # by the width of the chip that lacks it


def is_bus_error(error: BaseException) -> bool:
    """Return whether an error means that a device did not answer.

    Some of Blinka's USB bridges report that as a ``RuntimeError``. On a microcontroller, a
    ``RuntimeError`` means that the call stack is full.
    """
    if sys.implementation.name == "cpython" and isinstance(error, RuntimeError):
        return not isinstance(error, RecursionError)
    return isinstance(error, OSError)


def name_of(thing: object) -> str:
    """Return the name of an object's class. Small CircuitPython builds have it only in a repr."""
    return repr(type(thing)).split("'")[1].split(".")[-1]


def brief(value: "_types.Unchecked") -> str:
    """Return a value as an error shows it, which for a whole font or table is only its size."""
    try:
        if not isinstance(value, str) and len(value) > 8:
            return f"the {name_of(value)} of {len(value)} items"
    except TypeError:
        pass
    text = repr(value)
    return text if len(text) <= 120 else text[:117] + "..."


def bad_number(name: str, value: object, low: float, high: float) -> Exception:
    """Return a ``ValueError`` for a number out of range, or a ``TypeError`` for a wrong type."""
    integer = isinstance(high, int)
    expected = "an integer" if integer else "a number"
    message = f"{name} must be {expected} from {low} to {high}, not {brief(value)}"
    if name == "address" and isinstance(value, int) and high < value <= 0xFF:
        message += ". " + seven_bit_form(value)
    right_type = isinstance(value, (int, bool)) or hasattr(value, "__index__")
    if right_type or (isinstance(value, float) and not integer):
        return ValueError(message)
    return TypeError(message)


def seven_bit_form(address: int) -> str:
    """Return the sentence that corrects an address that includes the read/write bit."""
    return (
        f"Datasheets print 8-bit addresses, and their {hex(address)} is {hex(address >> 1)} here."
    )


def not_a_bus(i2c: object) -> TypeError:
    """Return the error that says what to pass in place of another kind of bus."""
    found = name_of(i2c)
    if hasattr(i2c, "write_i2c_block_data"):
        found += (
            ". For /dev/i2c-3, pip install adafruit-extended-bus, and pass "
            + "adafruit_extended_bus.ExtendedI2C(3)"
        )
    elif hasattr(i2c, "mem_write"):
        found = "a pyb.I2C. In place of pyb.I2C(1), pass machine.I2C(1)"
    return TypeError(f"i2c must be a busio.I2C or a machine.I2C, not {found}")


def lacks(chip: object, what: str) -> str:
    """Return the sentence that says that a chip does not have something."""
    return f"The {name_of(chip)} has no {what}"


def no_setting(chip: "_types.Chip", name: str) -> AttributeError:
    """Return the error for a setting that a chip lacks."""
    message = lacks(chip, name + " setting")
    if name == "pwm_frequency" and chip._BREATH_PAGE and chip.width in _WITH_FREQUENCY:
        message += f". The {_WITH_FREQUENCY[chip.width]} has it: if yours is one, use that class."
    return AttributeError(message)


def not_hardware(display: object, what: str) -> TypeError:
    """Return the error for something that was asked of an object that is no chip or panel."""
    if getattr(display, "_write", None) and hasattr(display, "pixel"):
        return TypeError(
            f"This {name_of(display)} is a small driver, which has no {what}. "
            + "Use the full driver: is31fl install --shrink makes it fit in little memory."
        )
    return TypeError(f"display must be a chip or a panel, not {name_of(display)}")


def unsuitable(display: object, has: "_types.ChipTest", description: str) -> TypeError:
    """Return the error for something that a chip lacks, or that was asked of another object."""
    chips: "_types.Unchecked" = getattr(display, "chips", (display,))
    if not getattr(chips[0], "_ADDRESSES", None):
        return not_hardware(display, description)
    if any(map(has, chips)):
        return TypeError(
            f"The {name_of(display)} is a panel, which has no {description}. "
            + "Use each of its chips instead: they are in panel.chips."
        )
    return TypeError(lacks(chips[0], description))


def wrong_length(display: object, size: int, right_size: int) -> ValueError:
    """Return the error for a buffer whose length the user has changed."""
    return ValueError(
        f"The {name_of(display)}'s buffer was resized from {right_size} to {size} bytes, which "
        + "shifts the picture. Give a slice just as many bytes as it covers. "
        + "image() repairs the buffer."
    )


def still_locked() -> RuntimeError:
    """Return the error for a bus whose lock could not be had."""
    return RuntimeError(
        "The I2C bus has been locked for a second. If this code called try_lock(), it must call "
        + "unlock() first; otherwise another thread is holding the bus."
    )


def busy(chip: object, what: str) -> RuntimeError:
    """Return the error for a call that needs an answer from a chip, but has interrupted a job."""
    return RuntimeError(
        f"The {name_of(chip)} is busy: {what} needs an answer from it, but has interrupted "
        + "another call. Try again later, or call it from the main program."
    )


def unsupported_picture(source: object) -> TypeError:
    """Return the error that says what to pass in place of something that cannot be drawn."""
    if name_of(source) == "TilePaletteMapper":
        return TypeError(
            "A TilePaletteMapper cannot be drawn: give the TileGrid a Palette or a ColorConverter"
        )
    if hasattr(source, "location"):
        return TypeError(
            f"A vectorio {name_of(source)} cannot be drawn: put a Bitmap in a TileGrid instead, "
            + "or use draw.rect or adafruit_gfx"
        )
    if hasattr(source, "pixel_shader"):
        return TypeError(
            "An OnDiskBitmap cannot be read: open the file with adafruit_imageload.load"
        )
    if hasattr(source, "next_frame"):
        return TypeError("Open the GIF with use_palette=True, and pass (gif.bitmap, gif.palette)")
    return TypeError(
        "A picture must be bytes, rows of values, a Pillow image, a displayio Bitmap or Group, "
        + f"a FrameBuffer or an array, not {name_of(source)}"
    )


def pins_of(chip: "_types.Chip", x: int, y: int) -> str:
    """Return an LED's pins as a schematic names them."""
    if chip._CHARLIEPLEXED:
        matrix, column = "AB"[x // 8], x % 8
        return f"cathode C{matrix}{y + 1}, anode C{matrix}{column + 1 + (column >= y)}"
    if chip._ON_OR_OFF:
        second, column = divmod(x, 16 - chip.height)
        return f"R{y + 1} C{column + 1} of matrix {second + 1}"
    return f"SW{y + 1} CS{x + 1}"


def missing_led(x: int, y: int, led: object) -> Exception:
    """Return the error for a pixel whose LED its chip lacks."""
    return bad_wiring(f"Pixel ({x}, {y})", led, 1, 0)


def bad_wiring(pixel: str, wired: object, channels: int, channel: int, user: str = "") -> Exception:
    """Return the error for the LED of one channel of a pixel. ``user`` may have it already."""
    led = wired
    if channels == 3:
        if not (isinstance(wired, (tuple, list)) and len(wired) == 3):
            return ValueError(f"{pixel} needs three LEDs or None, not {brief(wired)}")
        led = wired[channel]
    if not (
        isinstance(led, (tuple, list)) and len(led) == 3 and getattr(led[0], "_ADDRESSES", None)
    ):
        return ValueError(f"{pixel} needs each LED as (chip, x, y), not {brief(led)}")
    chip, column, row = led
    if not all(isinstance(line, (int, bool)) or hasattr(line, "__index__") for line in led[1:]):
        return TypeError(f"{pixel} needs integers for its LED's x and y, not {brief(led[1:])}")
    message = f"{pixel} uses LED ({column}, {row})"
    if user:
        message += " a second time."
    else:
        message += f", outside the {chip.width} x {chip.height} of its {name_of(chip)}."
    if user or not (chip._CHARLIEPLEXED or chip._ON_OR_OFF):
        message += f" That LED is {pins_of(*led).replace(' CS', ', CS')}."
    return ValueError(message + f" {user} has it too." * bool(user))

"""Says what is on the bus, when the chip that was asked for is not."""

from .._checks.errors import name_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import I2C, Host

# The first and last address of each chip, and the step between them.
_FAMILY = (
    ("3717", 0x34, 0x37, 1),
    ("3729", 0x34, 0x37, 1),
    ("3730", 0x60, 0x63, 1),
    ("3731", 0x74, 0x77, 1),
    ("3733", 0x50, 0x5F, 1),
    ("3736", 0x50, 0x5F, 1),
    ("3737", 0x50, 0x5F, 5),
    ("3741", 0x30, 0x33, 1),
    ("3742A", 0x30, 0x33, 1),
    ("3743A", 0x20, 0x2F, 1),
    ("3745", 0x20, 0x2F, 1),
    ("3746A", 0x60, 0x6F, 1),
)


def absent(error: ValueError, chip: "Host", i2c: "I2C", address: int) -> ValueError:
    """A fuller error for a missing device. Any other, such as a deinitialised bus's, stays."""
    # Firmware in any language gives the address.
    if hex(address) not in str(error).lower():
        return error
    options = ", ".join(hex(option) for option in chip._ADDRESSES)
    return ValueError(
        f"No {name_of(chip)} answers at {hex(address)}. Its address can be {options}. "
        + _survey(i2c)
        + "Check its power and address pins, the pull-ups on SDA and SCL, and that SDB is high."
    )


def other(chip: "Host", address: int) -> RuntimeError:
    register = chip._FEATURES["probe"]
    hint = " (EEPROMs use this address too)" if 0x50 <= address <= 0x57 else ""
    return RuntimeError(
        f"The device at {hex(address)} is not an {name_of(chip)}{hint}. It was sent one byte, "
        + f"{hex(register)}, to name the register to read; a port expander such as the PCF8574 "
        + "puts that byte on its pins. Check the address, or pass probe=False if you are sure."
    )


def _survey(i2c: "I2C") -> str:
    found = _scan(i2c)
    if found is None:
        return ""
    if not found:
        return "Nothing else on this bus answers either. "
    return "On this bus, these answer: " + "; ".join(_guess(address) for address in found) + ". "


def _scan(i2c: "I2C") -> "list[int] | None":
    if not hasattr(i2c, "scan"):
        return None
    if hasattr(i2c, "try_lock") and not i2c.try_lock():
        return None
    try:
        return i2c.scan()
    except (OSError, RuntimeError):  # a scan is only a help
        return None
    finally:
        if hasattr(i2c, "unlock"):
            i2c.unlock()


def _guess(address: int) -> str:
    names = [name for name, first, last, step in _FAMILY if address in range(first, last + 1, step)]
    if not names:
        return f"{hex(address)}, which is none of our chips"
    return f"{hex(address)}, which could be an IS31FL" + " or ".join(names)

"""Looks further for a chip that does not answer, and says what is on the bus instead."""

from .. import _types
from .._checks.messages import is_bus_error, name_of, seven_bit_form
from . import ON_CPYTHON
from .bus import Bus

# Each row has a chip's name, its first and last address, and the step between them.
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


def connect_or_explain(
    error: ValueError, chip: "_types.Chip", i2c: "_types.AnyI2C", address: int
) -> Bus:
    """Handle a failed probe: return the chip's bus if it is there, or raise a fuller error."""
    # Firmware in any language puts the address in its message, though not always with 0x. Other
    # errors, such as that of a deinitialised bus, are raised unchanged.
    if f"{address:x}" not in str(error).lower():
        raise error
    if chip._WRITE_PROBE is not None:
        # This chip answers no read, and some hosts cannot send an empty write. So the probe sends a
        # register's number with no value.
        bus = Bus(i2c, address, False, chip._TABLE_FORMAT, probe=False)
        try:
            bus.write(None, chip._WRITE_PROBE, b"")
            return bus
        except Exception as failure:
            if not is_bus_error(failure):
                raise
    _refuse_a_stuck_bus(i2c)
    found, claimed = _scan(i2c)
    if address in claimed:
        raise ValueError(
            f"The address {hex(address)} is in use by a kernel driver. Unload that driver or "
            + f"remove its overlay, or give the {name_of(chip)} another address."
        ) from None
    options = ", ".join(hex(option) for option in chip._ADDRESSES)
    is_eight_bit = address >> 1 in chip._ADDRESSES
    raise ValueError(
        f"No {name_of(chip)} answers at {hex(address)}. Its address can be {options}. "
        + (seven_bit_form(address) + " " if is_eight_bit else "")
        + _describe_bus(found, claimed)
        + "Check its power and address pins, the pull-ups on SDA and SCL, and that SDB is high."
    ) from None


def wrong_device(chip: "_types.Chip", i2c: "_types.AnyI2C", address: int) -> RuntimeError:
    """Return the error for a device that answers, but is not this kind of chip."""
    _refuse_a_stuck_bus(i2c)
    register = chip._PROBE or 0
    hint = " (EEPROMs use this address too)" if 0x50 <= address <= 0x57 else ""
    return RuntimeError(
        f"The device at {hex(address)} is not an {name_of(chip)}{hint}. It was sent one byte, "
        + f"{hex(register)}, to name the register to read; a port expander such as the PCF8574 "
        + "puts that byte on its pins. Check the address, or pass probe=False if you are sure."
    )


def _refuse_a_stuck_bus(i2c: "_types.Foreign") -> None:
    """Raise ``ValueError`` if a line is held low. A firmware checks that when it makes a bus."""
    if ON_CPYTHON:
        from . import scanning

        if scanning.is_stuck(i2c):
            raise ValueError(scanning.STUCK) from None


def _describe_bus(found: "list[int] | None", claimed: "list[int]") -> str:
    """Return a sentence about the other devices, or nothing if the bus could not be scanned."""
    if found is None:
        return ""
    if not found:
        return "Nothing else on this bus answers either. "
    devices = [
        f"{hex(address)}, which is in use by a kernel driver"
        if address in claimed
        else _guess(address)
        for address in found
    ]
    return "On this bus, these answer: " + "; ".join(devices) + ". "


def _scan(i2c: "_types.Foreign") -> "tuple[list[int] | None, list[int]]":
    """Return the addresses in use, or ``None``, and those that a kernel driver has claimed."""
    if not hasattr(i2c, "scan") or (hasattr(i2c, "try_lock") and not i2c.try_lock()):
        return None, []
    try:
        if ON_CPYTHON:
            from . import scanning

            return scanning.scan(i2c)
        return i2c.scan(), []  # The firmware's own scan sends no data.
    except Exception:  # The scan only adds detail, so it must not hide the real error.
        return None, []
    finally:
        if hasattr(i2c, "unlock"):
            i2c.unlock()


def _guess(address: int) -> str:
    """Return an address with the names of the chips that can have it."""
    names = [name for name, first, last, step in _FAMILY if address in range(first, last + 1, step)]
    if not names:
        return f"{hex(address)}, which is none of our chips"
    return f"{hex(address)}, which could be an IS31FL" + " or ".join(names)

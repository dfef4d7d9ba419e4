"""Lists the devices on a bus under Blinka, without storing a byte in any of them.

Blinka's own ``scan()`` must never be called. On a U2IF bridge it writes three zeros to every
address, which erases the start of an EEPROM, and on an MCP2221 it writes one zero.
"""

import errno

from .. import _types

_ADDRESSES = range(0x08, 0x78)  # The I2C specification reserves the others.
_IS31FL3730_ADDRESSES = range(0x60, 0x64)
_IS31FL3730_LATCH = b"\x0c"
_EBUSY = 16  # Linux gives this for an address that a kernel driver has claimed.
# No bus has devices at all of these addresses, so if each seems to have one, a line is stuck.
_UNLIKELY_ADDRESSES = 0x0F, 0x17, 0x47
_NO_EMPTY_WRITES = {errno.EOPNOTSUPP, errno.EINVAL}
_JAMMED = {errno.EAGAIN, errno.ETIMEDOUT}  # lost arbitration, or a clock that never rose

STUCK = (
    "The I2C bus is stuck: something is holding SDA or SCL low. Look for a short to ground or a "
    "missing pull-up, and turn every device on the bus off and on again."
)


def is_stuck(i2c: "_types.Foreign") -> bool:
    """Return whether a line is held low. This takes six transfers at most.

    Then every address answers on a Raspberry Pi up to the 4, and is busy on a BeagleBone. A Pi 5
    loses arbitration or times out, and sometimes gives the same error as for no answer.
    """
    if _is_simulated(i2c) or not (hasattr(i2c, "try_lock") and i2c.try_lock()):
        return False
    try:
        codes = {_gentlest_probe(i2c, address) for address in _UNLIKELY_ADDRESSES}
    finally:
        i2c.unlock()
    if codes & _JAMMED:
        return codes <= _JAMMED | {errno.EIO}
    return codes in ({0}, {_EBUSY})


def scan(i2c: "_types.Foreign") -> "tuple[list[int], list[int]]":
    """Return the addresses in use, and those among them that a Linux kernel driver has claimed.

    :param i2c: A bus that the caller has locked.
    """
    if _is_simulated(i2c):
        return i2c.scan(), []
    # An empty write is the gentlest probe: a read can clear a device's flags, or reset a 3733.
    results = {address: _error_code(i2c.writeto, address, b"") for address in _ADDRESSES}
    # Some hosts refuse an empty write. Some USB bridges report success without sending it.
    codes = set(results.values())
    if codes & _NO_EMPTY_WRITES or codes == {0}:
        results = {address: _probe_by_reading(i2c, address) for address in _ADDRESSES}
    found = [address for address, code in results.items() if code in (0, _EBUSY)]
    return found, [address for address in found if results[address] == _EBUSY]


def _is_simulated(i2c: "_types.Foreign") -> bool:
    """Return whether the bus is the simulator's, which adds a chip at each address probed."""
    return hasattr(i2c.tca.i2c if hasattr(i2c, "tca") else i2c, "models")


def _gentlest_probe(i2c: "_types.Foreign", address: int) -> int:
    """Return the error code of an empty write, or that of a read if the write proves nothing."""
    code = _error_code(i2c.writeto, address, b"")
    return _probe_by_reading(i2c, address) if not code or code in _NO_EMPTY_WRITES else code


def _probe_by_reading(i2c: "_types.Foreign", address: int) -> int:
    """Return 0 if a device answers, or else the error code."""
    code = _error_code(i2c.readfrom_into, address, bytearray(1))
    if code and address in _IS31FL3730_ADDRESSES:
        # A 3730 answers no read, so name one of its registers and send no value. Devices that
        # would store that byte, such as port expanders, have already answered the read.
        return _error_code(i2c.writeto, address, _IS31FL3730_LATCH)
    return code


def _error_code(transfer: "_types.Callable[..., object]", address: int, data: object) -> int:
    """Make one transfer, and return 0 or the ``errno`` that it failed with."""
    try:
        transfer(address, data)
    except (OSError, RuntimeError) as error:  # Some USB bridges raise the second for a NACK.
        return getattr(error, "errno", None) or errno.EIO
    except ValueError:
        pass  # A multiplexer's channel refuses the multiplexer's own address, which is in use.
    return 0

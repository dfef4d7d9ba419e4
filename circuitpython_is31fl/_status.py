"""Status registers. Reading one clears it on the chip, so the driver keeps what it saw."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._chip import Chip

INTERRUPT_MASK = const(0xF0)
INTERRUPT_STATUS = const(0xF1)


def poll(chip: "Chip", register: int) -> int:
    """Read a status register, and add its bits to the ``"events"`` and ``"finished"`` extras.

    There are two so that taking an interrupt does not undo an animation's finish.
    """
    if chip._bus.muted:
        return 0
    page = None if register == INTERRUPT_STATUS else chip._FUNCTION_PAGE
    status: int = chip._apply(lambda register: chip._bus.read(page, register)[0], register)
    for name in "events", "finished":
        chip._extras[name] = chip._extras.get(name, 0) | status
    return status

"""Reading from the chip. A status register clears when it is read, so its flags are kept here."""

from micropython import const

from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host

INTERRUPT_MASK = const(0xF0)
INTERRUPT_STATUS = const(0xF1)


def read(chip: "Host", page: "int | None", register: int) -> int:
    """Read a register. No state changes, so no part is called unless the chip needs restoring."""
    if chip._stale:
        chip.restore()
    try:
        return chip._bus.read(page, register)[0]
    except BaseException:
        chip._stale |= True
        raise


class Status(Part):
    ROLE = "status"

    def reset(self) -> None:
        # There are two so that taking an interrupt does not undo an animation's finish.
        self.events = self.finished = 0

    def poll(self, register: int = INTERRUPT_STATUS) -> int:
        chip = self.chip
        if chip._bus.muted:
            return 0
        flags = read(chip, None if register == INTERRUPT_STATUS else chip._FUNCTION_PAGE, register)
        self.events |= flags
        self.finished |= flags
        return flags

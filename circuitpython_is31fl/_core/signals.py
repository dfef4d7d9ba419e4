"""On CPython, lets a signal handler use one chip while its program is in another's transfer.

The handler could wait for that transfer's lock only in vain. So the chip's turn comes afterwards.
"""

from operator import attrgetter
from traceback import walk_stack

from .._features import Part
from .bus import Bus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Chip

_postponed: "dict[Chip, None]" = {}


def attach(display: "Chip", *connection: object) -> None:
    if connection:  # a panel has none
        _Signals.of(display)


class _Signals(Part):
    ROLE = "signals"

    def postpones(self) -> bool:
        # A handler runs on top of what it interrupts. The stack, unlike a flag, cannot go stale.
        if Bus.send.__code__ in map(attrgetter("f_code"), dict(walk_stack(None))):
            _postponed[self.chip] = None
            return True
        return False

    def released(self) -> None:
        for chip in list(_postponed):
            if _postponed.pop(chip, True) is None:  # unless another thread has taken it
                chip._send()

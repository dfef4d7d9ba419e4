"""Looks up what a chip has. These are the rows of ``Chip._FEATURES``:

a setting's name
    Its register, mask, values and, unless they count from 0, their codes. For ``deghost``, the
    ``(register, mask)`` of the SW pulls and of the CS pulls.
``"rows"``
    The fewest and the most rows, and what the rows and their code add up to.
``"rules"``
    A function of ``(chip, name, value, changes)`` that refuses a setting or adds to its changes.
``"probe"``
    On a chip with a page lock: the register that identifies it, FCh (its ID) or FEh (the lock).
``"readable"``
    The function registers that ``health`` can read back.
``"deaf in shutdown"``
    True if it is not known to hear anything while SDB is low.
``"switches"``
    The on/off registers as they start.
``"scales"``
    The page of the current scales, or their first register if there are no pages, and
    the largest scale.
``"breath"``
    The page that gives LEDs to breath profiles.
``"frames"``
    How many it stores.
``"dimming"``
    True if it has no global current, so that brightness scales the PWM values.
``"on or off"``
    True if its LEDs have no levels, and its current no resistor.
``"interrupts"``
    The auto-clear bit of the interrupt mask.
``"faults"``
    The name of a procedure in faults.py, then its figures.
``"power"``
    Peak milliamperes times the set resistor's kilohms, a row's time slot over its lit time, and
    the global current that would give that peak. Or a function from the chip to those.
"""

from .._checks.errors import lacks
from . import Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host


def having(chip: object, feature: str, description: str) -> "Host":
    """``chip`` as a feature sees it, or a ``TypeError`` if it lacks the feature."""
    if not isinstance(chip, Chip) or feature not in chip._FEATURES:
        raise TypeError(lacks(chip, description))
    return chip

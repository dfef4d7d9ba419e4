"""Applies a panel's gamma curve, in such a way that a lit pixel never goes dark."""

from .._checks import checked
from .._core import one_at_a_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def update(panel: "_types.Panel", gamma: float) -> None:
    """Check a gamma, and run the job that gives its curve to a panel."""
    gamma = checked("gamma", gamma, 10.0, 0.1)
    curve = None if gamma == 1 else Curve(gamma, panel._CHANNELS)
    _set_curve(panel, curve, sets=("curve", curve))


@one_at_a_time
def _set_curve(panel: "_types.Panel", curve: "Curve | None", sets: "_types.Sets" = None) -> None:
    panel._stale = True
    panel._gamma_curve = curve


class Curve:
    """A look-up table from the levels that are drawn to the levels that are sent."""

    def __init__(self, gamma: float, channels: int) -> None:
        self.gamma = gamma
        self._channels = channels
        least = 1 if channels == 1 else 0
        self._levels = bytes(
            level and max(least, int(255 * (level / 255) ** gamma + 0.5)) for level in range(256)
        )

    def apply(self, table: bytearray, runs: "_types.Runs") -> "tuple[bytearray, _types.Runs]":
        """Return a table with the curve applied to the runs, and the runs widened to pixels.

        The table is new each time, because a timer's ``flip()`` may need another meanwhile.
        """
        curve, curved = self._levels, bytearray(len(table))
        if self._channels == 1:
            for start, end in runs:
                for index in range(start, end):
                    curved[index] = curve[table[index]]
            return curved, runs
        runs = [(start - start % 3, end + -end % 3) for start, end in runs]
        for start, end in runs:
            for index in range(start, end, 3):
                red, green, blue = table[index], table[index + 1], table[index + 2]
                # Only the brightest channel is kept lit. Keeping all would turn dim colours white.
                curved[index] = curve[red] or (red > 0 and red >= green and red >= blue)
                curved[index + 1] = curve[green] or (green > 0 and green >= red and green >= blue)
                curved[index + 2] = curve[blue] or (blue > 0 and blue >= red and blue >= green)
        return curved, runs

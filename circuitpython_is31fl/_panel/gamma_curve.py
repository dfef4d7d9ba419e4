"""Applies a panel's gamma and white balance, in such a way that a lit pixel never goes dark."""

from .. import _types
from .._checks import brief, checked
from .._core import one_at_a_time
from . import HOLE

_NEUTRAL = 1.0, 1.0, 1.0


def set_gamma(panel: "_types.Panel", gamma: float) -> None:
    """Check a gamma, and run the job that gives it to a panel."""
    gamma = checked("gamma", gamma, 10.0, 0.1)
    _change_curve(panel, gamma, None, sets=("gamma", gamma))


def set_white_balance(panel: "_types.Panel", shares: "_types.Unchecked") -> None:
    """Check a white balance, and run the job that gives it to a panel and to each of its parts."""
    try:
        red, green, blue = shares
    except (TypeError, ValueError):
        raise ValueError(
            f"white_balance must be (red, green, blue), each from 0.0 to 1.0, not {brief(shares)}"
        ) from None
    shares = tuple(float(checked("white_balance", each, 1.0)) for each in (red, green, blue))
    for each in [panel] + [getattr(panel, name) for name in panel._INNER_PANELS]:
        _change_curve(each, None, shares, sets=("white_balance", shares))


@one_at_a_time
def _change_curve(
    panel: "_types.Panel",
    gamma: "float | None",
    balance: "_types.Balance | None",
    sets: "_types.Sets" = None,
) -> None:
    """The job that gives a panel a new curve. ``None`` keeps a value as it is."""
    old = panel._gamma_curve
    gamma = gamma or (old.gamma if old else 1.0)
    balance = balance or (old.balance if old else _NEUTRAL)
    curve = None if gamma == 1 and balance == _NEUTRAL else Curve(panel, gamma, balance)
    panel._stale = True
    panel._gamma_curve = curve


class Curve:
    """Look-up tables from the levels that are drawn to the levels that are sent."""

    def __init__(self, panel: "_types.Panel", gamma: float, balance: "_types.Balance") -> None:
        self.gamma = gamma
        self.balance = balance
        self._panel = panel
        least = 1 if panel._CHANNELS == 1 else 0
        # Channels that have the same share use one table.
        tables = {share: _table(gamma, 255 * share, least) for share in set(balance)}
        self._tables = [tables[share] for share in balance]
        # A pixel's channel is dark if its share is 0, or if only its other channels have LEDs.
        leds = panel._led_table
        self._has_dark_channels = not all(balance) or any(
            (led == HOLE) != (leds[index - index % panel._CHANNELS] == HOLE)
            for index, led in enumerate(leds if min(leds) == HOLE else ())
        )

    def apply(self, table: bytearray, runs: "_types.Runs") -> "tuple[bytearray, _types.Runs]":
        """Return a table with the curve applied to the runs, and the runs widened to pixels.

        The table is new each time, because a timer's ``flip()`` may need another meanwhile.
        """
        (reds, greens, blues), curved = self._tables, bytearray(len(table))
        if self._panel._CHANNELS == 1:
            for start, end in runs:
                for index in range(start, end):
                    curved[index] = reds[table[index]]
            return curved, runs
        runs = [(start - start % 3, end + -end % 3) for start, end in runs]
        if self._has_dark_channels:  # These must not count as a pixel's brightest.
            table, leds = bytearray(table), self._panel._led_table
            for start, end in runs:
                for index in range(start, end):
                    if leds[index] == HOLE or not self.balance[index % 3]:
                        table[index] = 0
        for start, end in runs:
            for index in range(start, end, 3):
                red, green, blue = table[index], table[index + 1], table[index + 2]
                # Only the brightest channel is kept lit. Keeping all would turn dim colours white.
                curved[index] = reds[red] or (red > 0 and red >= green and red >= blue)
                curved[index + 1] = greens[green] or (green > 0 and green >= red and green >= blue)
                curved[index + 2] = blues[blue] or (blue > 0 and blue >= red and blue >= green)
        return curved, runs


def _table(gamma: float, top: float, least: int) -> bytes:
    """Return what each level is sent as, from ``least`` for level 1 up to ``top`` for 255."""
    # A share of 0.3 is half way between two levels, but just below that in CircuitPython's floats.
    half = 0.5 if top == 255 else 0.501
    return bytes(
        level and max(least, int(top * (level / 255) ** gamma + half)) for level in range(256)
    )

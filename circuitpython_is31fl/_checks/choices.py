"""Fits a value to the choices, or a time to the steps, that a register offers."""

from .. import _types
from . import brief


def choose(name: str, value: object, values: "_types.Sequence[object]") -> int:
    """Return the index of ``value`` in ``values``, or raise a ``ValueError`` that lists them."""
    for index, option in enumerate(values):
        if value == option:
            return index
        # A microcontroller's floats have few digits, so 1200e-6 and 0.0012 may differ.
        if (
            isinstance(value, float)
            and isinstance(option, float)
            and 0.999 < value / option < 1.001
        ):
            return index
    options = ", ".join(repr(option) for option in values)
    raise ValueError(f"{name} must be one of {options}, not {brief(value)}")


def doublings(first: float, count: int) -> "list[float]":
    """Return ``count`` numbers that start at ``first``, each twice the one before."""
    return [first * (1 << power) for power in range(count)]


def nearest(name: str, seconds: float, steps: "_types.Sequence[float]") -> int:
    """Return the index of the nearest of the rising ``steps``. A time far outside is an error."""
    if not isinstance(seconds, (int, float, bool)):
        raise TypeError(f"{name} must be a number of seconds, not {brief(seconds)}")
    if not 0.499 * steps[0] <= seconds <= 1.5 * steps[-1]:
        raise ValueError(
            f"{name} must be from {steps[0]:g} to {steps[-1]:g} seconds, not {seconds}"
        )
    return min(range(len(steps)), key=lambda index: abs(steps[index] - seconds))

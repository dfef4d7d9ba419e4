"""Fits a time in seconds to the steps that a register offers."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def doublings(first: float, count: int) -> "list[float]":
    return [first * (1 << power) for power in range(count)]


def nearest(name: str, seconds: float, steps: "Sequence[float]") -> int:
    """The index of the nearest of the rising ``steps``. A time far outside them is an error."""
    if not isinstance(seconds, (int, float)):
        raise TypeError(f"{name} must be a number of seconds, not {repr(seconds)}")
    if not 0.499 * steps[0] <= seconds <= 1.5 * steps[-1]:
        raise ValueError(
            f"{name} must be from {steps[0]:g} to {steps[-1]:g} seconds, not {seconds}"
        )
    return min(range(len(steps)), key=lambda index: abs(steps[index] - seconds))

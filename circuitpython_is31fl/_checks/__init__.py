"""Checks on input, and the texts of errors. This is the bottom layer."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def checked(
    name: str, value: "_types.Unchecked", high: "_types.Number" = 255, low: float = 0
) -> "_types.Number":
    """Return ``value`` if it is from ``low`` to ``high``, and whole if ``high`` is an int."""
    try:
        if low <= value <= high:
            # Floats have no | operator; NumPy's integers do.
            return value if type(value) is int or type(high) is float else int(value | 0)
    except TypeError:
        pass
    from . import messages

    raise messages.bad_number(name, value, low, high)

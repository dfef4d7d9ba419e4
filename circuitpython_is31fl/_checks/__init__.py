"""Checks on input, and the texts of errors. This layer imports nothing from the others."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


def checked(
    name: str, value: "_types.Unchecked", high: "_types.Number" = 255, low: float = 0
) -> "_types.Number":
    """Return ``value`` if it is from ``low`` to ``high``, and raise an error that names it if not.

    If ``high`` is an int, the value must be an integer too.
    """
    try:
        if low <= value <= high:
            # The | operator rejects floats, but accepts NumPy's integers.
            return value if type(value) is int or type(high) is float else int(value | 0)
    except TypeError:
        pass
    from . import messages

    raise messages.bad_number(name, value, low, high)

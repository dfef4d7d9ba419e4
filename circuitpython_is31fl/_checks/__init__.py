"""Checks on input and imports, and error texts. This layer imports nothing from the others."""

import sys

from .. import _types

_modules_checked = 0  # the length of sys.modules at its last repair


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
    raise error_texts().bad_number(name, value, low, high)


def repair_imports() -> None:
    """Remove what a failed import has left behind. Call this before each import in a function.

    If a firmware runs out of memory as it creates a module, it leaves the name in ``sys.modules``
    with no value. Importing that module again would raise ``NameError``, or crash.
    """
    global _modules_checked
    modules = sys.modules
    if len(modules) != _modules_checked:
        for name in list(modules):
            if modules.get(name, False) is False:
                modules.pop(name, None)
        _modules_checked = len(modules)


def error_texts() -> "_types.Messages":
    """Return the module ``messages``, which loads on first use."""
    repair_imports()
    from . import messages

    return messages  # type: ignore[return-value]


def brief(value: object) -> str:
    """Return a value as an error shows it."""
    return error_texts().brief(value)

"""Looks up what a chip has. ``Features`` in _types.pyi lists the rows of its table."""

from . import Chip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host


def having(chip: object, feature: str, description: str) -> "Host":
    """``chip`` as a feature sees it, or a ``TypeError`` if it lacks the feature."""
    if not isinstance(chip, Chip) or feature not in chip._FEATURES:
        from .._checks.errors import lacks

        raise TypeError(lacks(chip, description))
    return chip

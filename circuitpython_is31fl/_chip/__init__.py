"""An alias of the base class of chips.

It is here for programs that import it by this path. The library itself never does.
"""

# This is a package, so that it replaces a folder of the same name in an earlier copy.
from .._core.chip import Chip  # noqa: F401

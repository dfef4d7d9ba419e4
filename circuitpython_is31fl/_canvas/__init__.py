"""An alias of the base class of displays.

It is here for programs that import it by this path. The library itself never does.
"""

from .._core.base_canvas import BaseCanvas as Canvas  # noqa: F401

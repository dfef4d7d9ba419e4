"""An alias of the mixin of RGB displays.

It is here for programs that import it by this path. The library itself never does.
"""

from .._core.rgb import RGBMixin

Colored = RGBMixin

"""The base class of LED boards whose pixels form one ring."""

from .._panel.positions import ring
from . import _RGBBoard

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .. import _types


class _RingBoard(_RGBBoard):
    def _wire_up(self, *wiring: "_types.Unchecked") -> None:
        super()._wire_up(*wiring)
        self.positions = ring(self)

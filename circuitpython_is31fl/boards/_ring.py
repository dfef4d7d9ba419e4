"""The base class of LED boards whose pixels form one ring."""

from .. import _types
from .._panel.positions import ring
from . import _RGBBoard


class _RingBoard(_RGBBoard):
    def _wire_up(self, *wiring: "_types.Unchecked") -> None:
        super()._wire_up(*wiring)
        self.positions = ring(self)

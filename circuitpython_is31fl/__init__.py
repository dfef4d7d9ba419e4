"""Drivers for Lumissil's IS31FL37xx LED matrix chips. Import the module of your chip."""

__version__ = "0.0.0+auto.0"

TYPE_CHECKING = False
if not TYPE_CHECKING:
    _types = None  # For ``from . import _types``, type checkers find _types.pyi instead.

"""Drivers for Lumissil's IS31FL37xx LED matrix chips. Import the module of your chip."""

__version__ = "0.0.0+auto.0"

"""An emulated Raspberry Pi Pico that runs real firmware, with chip models on its I2C bus.

It is a tool for contributors, and is not installed. docs/contributing.rst says how to use it.
"""

"""Measures the figures of docs/performance.rst on the emulated Pico."""

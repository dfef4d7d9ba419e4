"""Runs a script with simulated chips, under CPython or MicroPython."""

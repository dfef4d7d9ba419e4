"""The ``is31fl`` command. It runs on a PC or a Pi, and has no Python interface."""

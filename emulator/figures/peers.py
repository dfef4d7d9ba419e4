"""Adafruit's libraries, and chips that both they and our drivers can use."""

from __future__ import annotations

from ..pico import Pico

ADAFRUITS = "adafruit_is31fl3731", "adafruit_is31fl3741", "adafruit_register", "adafruit_framebuf"
# A 3733 has all the registers of a 3737, so it serves as one too.
_CHIPS = {
    "3745": range(0x20, 0x21),
    "3741": range(0x30, 0x34),
    "3717": range(0x34, 0x35),
    "3733": range(0x50, 0x60),
    "3731": range(0x74, 0x78),
}


def add_chips(pico: Pico) -> None:
    """Give a Pico a model at each address that a measurement uses."""
    for name, addresses in _CHIPS.items():
        for address in addresses:
            pico.add_chip(name, address).forgiven = []  # Adafruit's drivers bend some rules.

"""Runs the same code on a Pico and on CPython, where the other tests prove what is right."""

from is31fl_simulator._bench.bench import Bench
from is31fl_simulator.hardware import I2C

from bench import CLOCK, positions


class Twin:
    """Runs code on CPython, with a bus called ``i2c`` on which chips appear as they are needed."""

    def __init__(self):
        self._bench = Bench(CLOCK)
        self._globals = {"i2c": I2C()}
        self.models = self._bench.models

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self._bench.close()

    def run(self, code):
        exec(code, self._globals)

    def copy_chips_to(self, pico):
        """Give the Pico a new model of each chip that has appeared, and no other. Return them."""
        pico.devices.clear()
        return [pico.add_chip(type(each).__name__[6:], each.address) for each in self.models]


def light(models):
    """Return how bright every LED is."""
    return [model.light(*led) for model in models for led in positions(model)]

"""Compares a generated driver with the full one, so that nothing is left out unnoticed."""

from __future__ import annotations

import random
from typing import Any

from is31fl_simulator import hardware, models

from .._displays import Display
from .._errors import UsageError
from .recording import Plan, Recorder


def check(source: str, name: str, plan: Plan, display: Display, recorder: Recorder) -> None:
    """Draw the same pictures with both drivers, and raise an error if their light differs."""
    names: dict[str, Any] = {}
    exec(source, names)
    twins = [getattr(models, chip.model)(chip.address, recorder.clock) for chip in plan.chips]
    lite, draws = names[name](hardware.I2C(*twins)), random.Random(0)
    white = 256**plan.channels - 1
    for brightness in None, 1.0, 0.4:
        for y in range(plan.height):
            for x in range(plan.width):
                value = white if brightness == 1 else draws.randint(0, white)
                for each in lite, display:
                    each.pixel(x, y, value)
        for each in lite, display:
            if brightness:
                each.brightness = brightness
            each.show()
        for chip, twin in zip(plan.chips, twins):
            model, slack = recorder.bus.models[chip.address], 0 if chip.current else 1.5 / 255
            leds = [(x, y) for y in range(model.height) for x in range(model.width)]
            if any(abs(model.light(*led) - twin.light(*led)) > slack for led in leds):
                raise UsageError(
                    "a lite driver would not light this display as its own code does: "
                    "describe it with a plain chip or panel, or use the full driver"
                )

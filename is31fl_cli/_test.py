"""``is31fl test``: runs the library's self test, and fails if that finds a fault."""

from __future__ import annotations

from argparse import Namespace

from circuitpython_is31fl import selftest

from ._displays import UserDisplay, find_display
from ._errors import UsageError
from ._session import open_display
from ._version import installed_version


def run(options: Namespace) -> None:
    factory = find_display(options.display)
    with open_display(factory, options) as display:
        names = factory.variables.get("NAMES") if isinstance(factory, UserDisplay) else None
        if not (isinstance(names, (list, tuple)) and len(names) == display.width * display.height):
            names = None  # The file has another use for that name.
        passed = selftest.run(
            display, step=options.step, brightness=options.brightness, names=names
        )
        print(f"  library: {installed_version()}")
        display.deinit()
    if not passed:
        raise UsageError("the test found a fault: the report names its LED")

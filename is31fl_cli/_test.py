"""``is31fl test``: runs the library's self test, and fails if that finds a fault."""

from __future__ import annotations

from argparse import Namespace

from circuitpython_is31fl import selftest

from ._displays import find_display
from ._errors import UsageError
from ._session import open_display
from ._version import installed_version


def run(options: Namespace) -> None:
    with open_display(find_display(options.display), options) as display:
        passed = selftest.run(display, step=options.step, brightness=options.brightness)
        print(f"  library: {installed_version()}")
        display.deinit()
    if not passed:
        raise UsageError("the test found a fault: the report names its LED")

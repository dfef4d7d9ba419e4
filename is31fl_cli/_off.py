"""``is31fl off``: blanks a display and shuts it down."""

from argparse import Namespace

from ._displays import find_display
from ._session import open_display


def run(options: Namespace) -> None:
    with open_display(find_display(options.display), options) as display:
        display.deinit()

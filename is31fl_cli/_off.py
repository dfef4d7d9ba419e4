"""``is31fl off``"""

from argparse import Namespace

from ._displays import named
from ._session import opened


def run(options: Namespace) -> None:
    with opened(named(options.display), options) as display:
        display.deinit()

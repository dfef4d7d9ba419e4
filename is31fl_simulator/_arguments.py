"""The command line."""

from __future__ import annotations

import argparse
import importlib.util
import os
import re
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._bench import Fault


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m is31fl_simulator",
        description="Run a board's script unchanged, and show its LEDs. Ctrl-C ends it.",
    )
    parser.add_argument("script", help="a CircuitPython or MicroPython program")
    parser.add_argument("--seconds", type=_seconds, metavar="N", help="end the run after this long")
    parser.add_argument("--fast", action="store_true", help="let sleeps pass without waiting")
    parser.add_argument("--png", metavar="FILE", help="save the last picture that had light in it")
    parser.add_argument("--gif", metavar="FILE", help="save the whole run")
    for kind, effect in ("open", "break"), ("short", "short"):
        parser.add_argument(
            f"--{kind}",
            dest="faults",
            action="append",
            default=[],
            type=partial(_fault, kind),
            metavar="X,Y[@ADDRESS]",
            help=f"{effect} this LED of every chip, or of the one at ADDRESS; may be repeated",
        )
    options = parser.parse_args()
    if not os.path.isfile(options.script):
        parser.error(f"there is no file {options.script!r}")
    for path in filter(None, (options.png, options.gif)):
        if not importlib.util.find_spec("PIL"):
            parser.error('--png and --gif need Pillow: pip install ".[pictures]"')
        folder = os.path.dirname(os.path.abspath(path))
        if os.path.isdir(path) or not os.access(folder, os.W_OK):
            parser.error(f"cannot write {path!r}")
    # The script may change the working directory.
    options.png = options.png and os.path.abspath(options.png)
    options.gif = options.gif and os.path.abspath(options.gif)
    return options


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"needs a number above 0, not {text!r}")


def _fault(kind: str, text: str) -> Fault:
    found = re.fullmatch(r"(\d+), ?(\d+)(?:@(0x[0-9a-f]+|[1-9]\d*))?", text.lower())
    if not found:
        raise argparse.ArgumentTypeError(f"needs X,Y or X,Y@ADDRESS, as in 3,4@0x50, not {text!r}")
    x, y, address = found.groups()
    return kind, int(x), int(y), int(address, 0) if address else None

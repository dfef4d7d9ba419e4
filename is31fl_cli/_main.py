"""The command line."""

from __future__ import annotations

import argparse
import importlib
import textwrap
from typing import NoReturn

from is31fl_simulator._boards import CHIP_NAMES, all_boards

from ._mistakes import Mistake, tell


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        tell(f"{message}: see {self.prog} --help")
        self.exit(2)


def main(arguments: list[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        importlib.import_module(f"{__package__}._{options.verb}").run(options)
    except Mistake as mistake:
        tell(mistake)
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="is31fl",
        description="Drives IS31FL37xx LED matrix chips, and writes small drivers for them.",
        epilog=_displays_help(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    verbs = parser.add_subparsers(dest="verb", required=True, metavar="VERB")

    def verb(name: str, summary: str) -> argparse.ArgumentParser:
        found = verbs.add_parser(name, help=summary, description=summary.capitalize() + ".")
        found.add_argument("display", metavar="DISPLAY", help="a chip, a board or FILE.py:FUNCTION")
        found.add_argument(
            "--address", type=_address, help="if it is not the usual one, as in 0x75"
        )
        found.add_argument("--rotation", type=int, choices=(0, 90, 180, 270), help="clockwise")
        return found

    lite = verb("lite", "write a small driver for one display, for a board with little RAM")
    lite.add_argument("--text", action="store_true", help="add text() and the 5x7 font")
    lite.add_argument("-o", "--output", metavar="FILE", help="by default, standard output")
    return parser


def _displays_help() -> str:
    kinds = {
        "a chip:": ", ".join(CHIP_NAMES),
        "a board, by its module or its class:": ", ".join(all_boards()),
        "FILE.py:FUNCTION:": "your own function, which takes a bus and returns a chip or a panel",
    }
    lines = [
        textwrap.fill(f"{kind} {names}", 79, initial_indent="  ", subsequent_indent="      ")
        for kind, names in kinds.items()
    ]
    return "\n".join(["DISPLAY is one of:", *lines])


def _address(text: str) -> int:
    try:
        if 0 < int(text, 0) <= 127:
            return int(text, 0)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"needs a 7-bit address, such as 0x74, not {text!r}")

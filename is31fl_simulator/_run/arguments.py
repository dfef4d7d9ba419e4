"""Parses the simulator's command line."""

from __future__ import annotations

import argparse
import importlib.util
import os
import re
from functools import partial
from typing import TYPE_CHECKING

from is31fl_cli._catalog import CHIP_NAMES, all_boards, board_named, chip_named

from .. import models
from .keyboard import KEY_NAMES

if TYPE_CHECKING:
    from .._bench.bench import Fault

# These are the flags' names in the parsed options.
FLAGS = "seconds", "fast", "png", "gif", "faults", "chips", "board", "only", "lenient"


def parse(words: list[str], prog: str) -> argparse.Namespace:
    """Return the options of ``is31fl run``, or exit with an error."""
    parser = argparse.ArgumentParser(
        prog=prog,
        description="Run a microcontroller's script unchanged, and show its LEDs. Ctrl-C ends it.",
        epilog="Whatever follows -- goes to the script.",
    )
    parser.add_argument("script", nargs="?", help="a CircuitPython or MicroPython program")
    add_flags(parser)
    parser.add_argument(
        "--key",
        dest="keys",
        action="append",
        default=[],
        type=_key,
        metavar="KEY=PIN",
        help="let a key press buttons on pins, as in k=GP12 or left=14+15; may be repeated",
    )
    end = words.index("--") if "--" in words else len(words)
    options, arguments = parser.parse_args(words[:end]), words[end + 1 :]
    if options.script is None:
        if not arguments:
            parser.error("name a script to run")
        options.script = arguments.pop(0)
    options.arguments = arguments
    if len(dict(options.keys)) < len(set(options.keys)):
        parser.error("a key can have only one --key: for two pins, write k=14+15")
    if not os.path.isfile(options.script):
        parser.error(f"there is no file {options.script!r}")
    check(parser, options)
    return options


def add_flags(parser: argparse._ActionsContainer) -> None:
    """Add the simulator's flags to a parser."""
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
    parser.add_argument(
        "--chip",
        dest="chips",
        action="append",
        default=[],
        type=_chip,
        metavar="CHIP[@ADDRESS]",
        help="put a chip on the bus from the start, as in 3733@0x53; may be repeated",
    )
    parser.add_argument(
        "--board",
        type=_board,
        metavar="NAME",
        help="show bare chips as wired on a ready-made LED board",
    )
    parser.add_argument(
        "--only", action="store_true", help="simulate only the chips named by --chip or --board"
    )
    parser.add_argument(
        "--lenient",
        action="store_true",
        help="let another library's protocol error pass, and report it at the end",
    )


def check(parser: argparse.ArgumentParser, options: argparse.Namespace) -> None:
    """Exit with an error if the flags conflict, or if a picture could not be saved."""
    if len({address for _, address in options.chips}) < len(options.chips):
        parser.error("two chips cannot have the same address")
    for path in filter(None, (options.png, options.gif)):
        if not importlib.util.find_spec("PIL"):
            parser.error("--png and --gif need Pillow: pip install pillow")
        folder = os.path.dirname(os.path.abspath(path))
        if os.path.isdir(path) or not os.access(folder, os.W_OK):
            parser.error(f"cannot write {path!r}")
    # The script may change the working directory.
    options.png = options.png and os.path.abspath(options.png)
    options.gif = options.gif and os.path.abspath(options.gif)


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"needs a number above 0, not {text!r}")


def _key(text: str) -> tuple[str, tuple[str, ...]]:
    key, _, pin = text.rpartition("=")
    key = "space" if key == " " else key if len(key) == 1 else key.lower()
    if not re.fullmatch(r"[\w.]+(\+[\w.]+)*", pin) or (len(key) != 1 and key not in KEY_NAMES):
        names = ", ".join(KEY_NAMES)
        raise argparse.ArgumentTypeError(
            f"needs KEY=PIN, as in k=GP12, not {text!r}. A key is a character or one of {names}"
        )
    return key, tuple(pin.split("+"))


def _chip(text: str) -> tuple[type[models.Model], int]:
    text_name, _, address_text = text.upper().partition("@")
    name = chip_named(text_name)
    if not name:
        raise argparse.ArgumentTypeError(f"needs one of {', '.join(CHIP_NAMES)}, not {text!r}")
    model_class = getattr(models, "IS31FL" + name)
    if not address_text:
        return model_class, model_class.ADDRESSES[0]
    if (
        not re.fullmatch(r"0X[0-9A-F]+|[1-9]\d*", address_text)
        or int(address_text, 0) not in model_class.ADDRESSES
    ):
        options = ", ".join(map(hex, model_class.ADDRESSES))
        raise argparse.ArgumentTypeError(f"a {name}'s address is one of {options}")
    return model_class, int(address_text, 0)


def _board(text: str) -> type:
    if board := board_named(text):
        return board
    raise argparse.ArgumentTypeError(f"needs one of {', '.join(all_boards())}, not {text!r}")


def _fault(kind: str, text: str) -> Fault:
    found = re.fullmatch(r"(\d+), ?(\d+)(?:@(0x[0-9a-f]+|[1-9]\d*))?", text.lower())
    if not found:
        raise argparse.ArgumentTypeError(f"needs X,Y or X,Y@ADDRESS, as in 3,4@0x50, not {text!r}")
    x, y, address = found.groups()
    return kind, int(x), int(y), int(address, 0) if address else None

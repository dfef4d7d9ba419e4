"""Parses the command line."""

from __future__ import annotations

import argparse
import re
import shlex
import textwrap
from collections.abc import Callable
from typing import Any, NoReturn

from circuitpython_is31fl._checks.messages import seven_bit_form

from ._catalog import CHIP_NAMES, all_boards
from ._errors import print_error
from ._version import installed_version

_VERBS_WITH_A_BUS = "scan", "test", "text", "play", "off"
_COLORS = {
    "white": "#ffffff",
    "red": "#ff0000",
    "orange": "#ff6000",
    "yellow": "#ffff00",
    "green": "#00ff00",
    "cyan": "#00ffff",
    "blue": "#0000ff",
    "purple": "#8000ff",
    "magenta": "#ff00ff",
    "pink": "#ff4080",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        # Every option starts with a letter, so "-5°C" and "--:--" are messages. argparse has no
        # public way to say so.
        self._negative_number_matcher = re.compile(r"-+[^-a-zA-Z]|---")

    def error(self, message: str) -> NoReturn:
        print_error(f"{message}: see {self.prog} --help")
        self.exit(2)


def parse(arguments: list[str]) -> argparse.Namespace:
    """Return the verb and its options, or exit with a one-line error."""
    parser, verbs = _make_parser()
    _refuse_option_before_verb(parser, arguments, list(verbs))
    # The simulator loads only if its flags may be wanted, which saves time on real hardware.
    if not any(re.fullmatch("-h|--h(e|el|elp)?", word) for word in arguments):
        options, extras = parser.parse_known_args(arguments)
        if not (extras or options.simulate):
            _check(verbs[options.verb], options, extras)
            return options
    from is31fl_simulator._run import arguments as simulator

    for name in _VERBS_WITH_A_BUS:
        simulator.add_flags(verbs[name].add_argument_group("with --simulate"))
    options, extras = parser.parse_known_args(arguments)
    used = verbs[options.verb]
    _check(used, options, extras)
    if options.simulate:
        simulator.check(used, options)
    elif any(getattr(options, name, None) for name in simulator.FLAGS):
        used.error("the simulator's flags need --simulate")
    return options


def _make_parser() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    """Return the command's parser, and that of each verb, without the simulator's flags."""
    parser = _Parser(
        prog="is31fl",
        description="Drives IS31FL37xx LED matrix chips, and generates small drivers for them.",
        epilog=_displays_help(),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"is31fl {installed_version()}")
    parser.set_defaults(simulate=False, rotation=None, brightness=None)
    verbs = parser.add_subparsers(dest="verb", required=True, metavar="VERB")

    def verb(name: str, summary: str, *wants: str) -> argparse.ArgumentParser:
        found = verbs.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        for group in wants:
            _GROUPS[group](found)
        return found

    everything = "display", "rotation", "brightness", "bus"
    verb("scan", "list what answers on the bus, and what it could be", "bus")
    test = verb("test", "light each LED by name, and report faults", *everything)
    test.add_argument("--step", action="store_true", help="wait for Enter at each LED")
    _add_text(verb("text", "show a message: still if it fits, else scrolling", *everything))
    _add_play(verb("play", "show pictures and animations, fitted to the display", *everything))
    verb("off", "blank the display and shut it down", "display", "bus")
    lite = verb(
        "lite",
        "generate a small driver for a microcontroller with little RAM",
        "display",
        "rotation",
    )
    lite.add_argument("--text", action="store_true", help="add text() and the 5x7 font")
    lite.add_argument("-o", "--output", metavar="FILE", help="by default, standard output")
    _add_install(
        verb("install", "copy just the modules that a program needs, to fit a small drive")
    )
    _add_wiring(verb("wiring", "write the module that describes a KiCad circuit board's display"))
    # This verb has a parser of its own.
    verb("run", "run a microcontroller's script on simulated chips")
    return parser, dict(verbs.choices)


def _check(used: argparse.ArgumentParser, options: argparse.Namespace, extras: list[str]) -> None:
    """Exit with an error if words are left over, or if the verb lacks something."""
    if extras:
        unquoted = options.verb == "text" and not extras[0].startswith("-")
        if unquoted:
            message = " ".join([options.text, *extras])
            used.error(f"put a message of several words in quotes, as in {shlex.quote(message)}")
        used.error(f"unrecognized arguments: {' '.join(extras)}")
    if options.verb == "install" and not (options.programs or options.all):
        used.error("name your program, or use --all for the whole library")


def _refuse_option_before_verb(
    parser: argparse.ArgumentParser, arguments: list[str], verbs: list[str]
) -> None:
    """Show the right order for a command line such as ``--bus 3 scan``."""
    verb = next((index for index, word in enumerate(arguments) if word in verbs), 0)
    if verb and arguments[0].startswith("-"):
        own_options = "-h", "--help", "--version"
        if not any(option.startswith(arguments[0]) for option in own_options):
            reordered = shlex.join(arguments[verb:] + arguments[:verb])
            parser.error(f"options go after the verb, as in `is31fl {reordered}`")


def _add_display(parser: argparse.ArgumentParser) -> None:
    names = "a chip (3737B), a board (adafruit_13x9) or FILE.py:FUNCTION; is31fl --help lists them"
    parser.add_argument("display", metavar="DISPLAY", help=names)
    parser.add_argument("--address", type=_address, help="if it is not the usual one, as in 0x75")


def _add_rotation(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rotation", type=int, choices=(0, 90, 180, 270), help="clockwise")


def _add_brightness(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--brightness", type=_number(float, 0, 1), help="from 0 to 1")


def _add_bus(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--bus", type=_number(int, 0, 9999), metavar="N", help="/dev/i2c-N, not board.I2C()")
    add("--simulate", action="store_true", help="use simulated chips")


_GROUPS = {
    "display": _add_display,
    "rotation": _add_rotation,
    "brightness": _add_brightness,
    "bus": _add_bus,
}


def _add_text(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    source = "the message, or - for each line of standard input, where a blank line clears it"
    add("text", metavar="TEXT", help=source)
    colors = f"{', '.join(_COLORS)}, #RRGGBB, R,G,B or a level from 0 to 255"
    add("--color", "--colour", type=_color, default="white", help=colors)
    add("--font", help="5x7, 3x5, narrow, or a .bdf, .pcf or .py; by default, the first that fits")
    add("--speed", type=_number(float, 0.1, 1000), default=15, help="pixels a second (15)")
    times = "how often to scroll it (1); 0 is for ever, or until the next line"
    add("--repeat", type=_number(int, 0, 10**9), default=1, metavar="N", help=times)
    hold = "the least time that a still line of input stays (1); 0 keeps up with any rate"
    add("--hold", type=_number(float, 0, 86400), default=1, metavar="SECONDS", help=hold)


def _add_play(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    files = "whatever Pillow opens, of 50 million pixels at most; several are shown in order"
    add("files", metavar="FILE", nargs="+", help=files)
    hold = "how long each still picture stays before the next file (3)"
    add("--hold", type=_number(float, 0, 86400), metavar="SECONDS", help=hold)
    fits = "all of it with black bars (contain), its middle (cover), or all of it out of shape"
    add("--fit", choices=("contain", "cover", "stretch"), default="contain", help=fits)
    times = "how often to play one animation, or the whole list of files; 0 is for ever"
    add("--repeat", type=_number(int, 0, 10**9), metavar="N", help=times)


def _add_install(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    programs = "the program, whose own modules are followed too"
    add("programs", metavar="PROGRAM.py", nargs="*", help=programs)
    add("--to", metavar="FOLDER", help="such as CIRCUITPY/lib; by default, on the program's drive")
    choose = parser.add_mutually_exclusive_group().add_argument
    choose("--all", action="store_true", help="copy every module, whatever the program imports")
    choose("--shrink", action="store_true", help="keep only the code that it uses, to save RAM")
    firmware = "compile the files: circuitpython, micropython, or the path of an mpy-cross program"
    add("--mpy", metavar="FIRMWARE", help=firmware)


def _add_wiring(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("circuit_board", metavar="BOARD.kicad_pcb", help="from KiCad 4 or later")
    add("-o", "--output", metavar="FILE", help="such as badge.py; by default, standard output")
    pads = "an LED's pads in order of number, as in A,K or A,R,G,B; once for each size of LED"
    add("--pads", action="append", default=[], help=pads)
    add("--force", action="store_true", help="replace FILE even if it has been edited")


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
    return "\n".join(
        ["DISPLAY is one of:", *lines, "", "is31fl VERB --help gives a verb's options."]
    )


def _number(number_type: Callable[[str], float], low: float, high: float) -> Callable[[str], float]:
    """Return an argparse type for a number from ``low`` to ``high``."""

    def convert(text: str) -> float:
        try:
            if low <= number_type(text) <= high:
                return number_type(text)
        except ValueError:
            pass
        what = "a whole number" if number_type is int else "a number"
        raise argparse.ArgumentTypeError(f"needs {what} from {low} to {high}, not {text!r}")

    return convert


def _address(text: str) -> int:
    if re.fullmatch(r"0x[0-9a-f]+|[1-9]\d*", text.lower()) and 0 < int(text, 0) <= 127:
        return int(text, 0)
    if re.fullmatch(r"(0x)?[89a-f][0-9a-f]h?", text.lower()):
        form = seven_bit_form(int(text.lower().removesuffix("h"), 16))
        raise argparse.ArgumentTypeError(f"needs a 7-bit address. {form.removesuffix('.')}")
    if re.fullmatch(r"[0-7][0-9a-f]h?", text.lower()):
        raise argparse.ArgumentTypeError(f"needs 0x before a hex address: 0x{text[:2].lower()}")
    raise argparse.ArgumentTypeError(f"needs a 7-bit address, such as 0x74, not {text!r}")


def _color(text: str) -> tuple[int, ...]:
    word = _COLORS.get(text.lower(), text.lower())
    if found := re.fullmatch(r"(?:#|0x)?([0-9a-f]{6})", word):
        return tuple(bytes.fromhex(found[1]))
    if re.fullmatch(r"\d{1,3}(, ?\d{1,3}, ?\d{1,3})?", word):
        levels = tuple(map(int, word.split(",")))
        if max(levels) <= 255:
            return (3 * levels)[:3]
    raise argparse.ArgumentTypeError(f"needs a name, #RRGGBB, R,G,B or 0 to 255, not {text!r}")

"""``is31fl wiring``: writes the module that describes a display, from its KiCad circuit board."""

from __future__ import annotations

import shlex
import sys
from argparse import Namespace
from pathlib import Path

from .._errors import UsageError, print_error
from .._files import save
from .addresses import assign_addresses
from .chips import Chip, find_chips
from .kicad import read_board
from .nets import Nets
from .pads import parse_option
from .pixels import Pixel, PixelSearch
from .source import is_unedited, source_of


def run(options: Namespace) -> None:
    try:
        _write_module(options)
    except UsageError as error:
        raise UsageError(_printable(str(error))) from error


def _write_module(options: Namespace) -> None:
    board, target = Path(options.circuit_board), options.output and Path(options.output)
    given_pads = parse_option(options.pads)
    footprints = read_board(board)
    if target:
        _check_target(target, board, options.force)
    nets, left_out = Nets(footprints), list[str]()
    chips = find_chips(footprints, nets, left_out)
    if not chips:
        reason = left_out[0] if left_out else "a chip's value must have its name, as in IS31FL3737"
        raise UsageError(f"{board} has none of our chips ({reason}): is31fl --help lists them")
    search = PixelSearch(footprints, chips, nets, given_pads)
    if not search.pixels:
        reason = f" ({search.left_out[0]})" if search.left_out else ""
        raise UsageError(
            f"{board} has no LED on its chips' lines{reason}: check its nets and --pads"
        )
    used = [chip for chip in chips if any(pixel.chip is chip for pixel in search.pixels)]
    left_out += [f"{chip.reference}: it has no LEDs" for chip in chips if chip not in used]
    warnings = assign_addresses(used, nets)
    if search.backwards:
        warnings.append(f"these seem to be the wrong way round: {', '.join(search.backwards)}")

    words = ["is31fl", "wiring", board.name, *(f"--pads={pads}" for pads in options.pads)]
    source = source_of(used, search.pixels, shlex.join(words))
    if target:
        save(source, target)
    else:
        sys.stdout.write(source)
    report = [_summary(chip, search.pixels) for chip in used]
    report += [f"Left out {line}" for line in left_out + search.left_out]
    for line in report:
        print(_printable(line), file=sys.stdout if target else sys.stderr)
    for warning in warnings:
        print_error(f"warning: {_printable(warning)}")


def _check_target(target: Path, board: Path, force: bool) -> None:
    """Raise an error if writing the module would lose someone's work."""
    if not target.is_file():
        return
    if target.samefile(board):
        raise UsageError(f"{target} is the circuit board: give -o another file")
    try:
        text = target.read_bytes().decode("utf-8", "replace")
    except OSError as error:
        raise UsageError(f"cannot read {target}: {error.strerror}. Give -o another file") from error
    if text and not (force or is_unedited(text)):
        raise UsageError(
            f"{target} has been edited, or is not from this command: "
            "give -o another file, or replace it with --force"
        )


def _summary(chip: Chip, pixels: list[Pixel]) -> str:
    own = [pixel for pixel in pixels if pixel.chip is chip]
    plain = sum("" in pixel.leds for pixel in own)
    counts = {"RGB": len(own) - plain, "one-colour": plain}
    leds = [f"{count} {kind} LED{'s' * (count > 1)}" for kind, count in counts.items() if count]
    return f"{chip.reference}: {chip.driver.__name__} at {chip.address:#x}, {' and '.join(leds)}"


def _printable(text: str) -> str:
    """Return a text from the file without anything that a terminal would obey or refuse."""
    text = "".join(it if it.isprintable() else ascii(it)[1:-1] for it in text)
    encoding = sys.stdout.encoding or "ascii"
    return text.encode(encoding, "backslashreplace").decode(encoding)

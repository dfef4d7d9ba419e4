"""Runs a verb, and turns its errors and signals into an exit status."""

from __future__ import annotations

import importlib
import os
import signal
import sys
from argparse import Namespace

from ._arguments import parse
from ._errors import UsageError, print_error
from ._session import EXIT_SIGNALS


class _Signalled(KeyboardInterrupt):
    """Is raised by a signal that ends the command. Its argument is the signal's number."""


def main(arguments: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        try:
            return _run(sys.argv[1:] if arguments is None else arguments)
        finally:
            if sys.stdout:  # It is None if the output was closed from the start.
                sys.stdout.flush()
    except BrokenPipeError:  # The reader has gone, as after `| head`.
        # Python flushes the output once more as it ends, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _run(arguments: list[str]) -> int:
    if arguments[:1] == ["run"]:
        from is31fl_simulator._run.cpython import main as simulator

        return simulator(arguments[1:], "is31fl run")
    options = parse(arguments)
    # A signal that is ignored, as under nohup, stays ignored.
    handled = [number for number in EXIT_SIGNALS if signal.getsignal(number) != signal.SIG_IGN]
    handlers = {number: signal.signal(number, _on_signal) for number in handled}
    try:
        return _run_simulated(options) if options.simulate else _run_verb(options)
    except _Signalled as ending:
        # Dying of the signal tells a shell to stop its loop, and systemd that all is well.
        signal.signal(ending.args[0], signal.SIG_DFL)
        signal.raise_signal(ending.args[0])
        raise
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


def _on_signal(number: int, frame: object) -> None:
    raise _Signalled(number)


def _run_verb(options: Namespace) -> int:
    try:
        importlib.import_module(f"{__package__}._{options.verb}").run(options)
    except UsageError as error:
        print_error(error)
        return 1
    return 0


def _run_simulated(options: Namespace) -> int:
    from is31fl_simulator._run.cpython import CPythonRunner
    from is31fl_simulator.models import IS31FL3731

    if options.verb == "scan" and not (options.chips or options.board or options.only):
        options.chips = [(IS31FL3731, IS31FL3731.ADDRESSES[0])]
        print("Simulating one IS31FL3731. Choose others with --chip or --board.\n")
    return CPythonRunner(options, lambda: sys.exit(_run_verb(options))).run()

"""Runs a verb, and sees to how the command ends."""

from __future__ import annotations

import importlib
import os
import signal
import sys
from argparse import Namespace

from ._arguments import parse
from ._mistakes import Mistake, tell
from ._session import ENDINGS


class _Signalled(KeyboardInterrupt):
    """Its argument is the signal's number."""


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments[:1] == ["run"]:
        from is31fl_simulator._run.cpython import main as simulator

        return simulator(arguments[1:], "is31fl run")
    options = parse(arguments)
    # One that is ignored, as under nohup, stays so.
    heeded = [number for number in ENDINGS if signal.getsignal(number) != signal.SIG_IGN]
    handlers = {number: signal.signal(number, _on_signal) for number in heeded}
    try:
        return _simulated(options) if options.simulate else _perform(options)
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


def _perform(options: Namespace) -> int:
    try:
        importlib.import_module(f"{__package__}._{options.verb}").run(options)
        sys.stdout.flush()
    except Mistake as mistake:
        tell(mistake)
        return 1
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _simulated(options: Namespace) -> int:
    from is31fl_simulator._run.cpython import Run

    if options.verb == "scan" and not (options.chips or options.board):
        tell("nothing is simulated yet: add --chip 3737 or --board adafruit_13x9, say")
        return 1
    return Run(options, lambda: sys.exit(_perform(options))).run()

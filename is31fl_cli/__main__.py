"""Runs the command as ``python -m is31fl_cli``."""

import sys

sys.dont_write_bytecode = True  # In a clone, circup would copy the caches onto the microcontroller.

from is31fl_cli._main import main  # noqa: E402

sys.exit(main())

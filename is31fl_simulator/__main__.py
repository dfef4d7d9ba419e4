"""Runs a script on simulated chips: ``python -m is31fl_simulator script.py``."""

import sys

if sys.implementation.name == "micropython":
    from is31fl_simulator._run.micropython import main
else:
    # In a clone, circup would copy the caches onto the microcontroller.
    sys.dont_write_bytecode = True
    from is31fl_simulator._run.cpython import main

sys.exit(main())

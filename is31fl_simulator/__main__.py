"""``python -m is31fl_simulator script.py``"""

import sys

if sys.implementation.name == "micropython":
    from is31fl_simulator._micropython_runner import main
else:
    from is31fl_simulator._runner import main

sys.exit(main())

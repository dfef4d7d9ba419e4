"""``python -m is31fl_cli``"""

import sys

sys.dont_write_bytecode = True  # in a clone, circup would copy the caches onto the board

from is31fl_cli._main import main  # noqa: E402

sys.exit(main())

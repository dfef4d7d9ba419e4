"""A check of a real display's wiring: watch the LEDs, and read what it prints.

In place of this chip, use your own chip, panel or LED board. On a Pi, `is31fl test` does the same.
"""

import board

from circuitpython_is31fl import selftest
from circuitpython_is31fl.is31fl3737 import IS31FL3737

selftest.run(IS31FL3737(board.I2C()))

"""Lists broken LEDs. In the simulator, break some with --open 3,4 --short 0,7."""

import board

from circuitpython_is31fl.faults import find_faults
from circuitpython_is31fl.is31fl3737 import IS31FL3737

matrix = IS31FL3737(board.I2C())
faults = find_faults(matrix)

for kind, leds in ("open", faults.open), ("shorted", faults.short):
    print(len(leds), kind)
    for x, y in leds:
        print(f"  SW{y + 1} CS{x + 1}")
matrix.fill(60)
matrix.show()

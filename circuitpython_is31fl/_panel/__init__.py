"""The parts of a panel that only some programs need: wiring checks, tiles, rotation and gamma.

An entry of a panel's table names an LED: the number of its chip among the panel's, shifted, and
its index in that chip's buffer. ``panel.py`` has these three as constants, for its inner loop.
"""

CHIP_SHIFT = 9
INDEX_MASK = 0x1FF
HOLE = -1 << CHIP_SHIFT

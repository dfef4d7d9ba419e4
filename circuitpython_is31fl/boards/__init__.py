"""Ready-made panels for boards that one can buy, one module each.

Each takes the bus and, if it was changed, the address. ``rotation``, ``gamma`` and
``auto_write`` go to the panel; other keywords, such as ``brightness``, go to the chip.
"""

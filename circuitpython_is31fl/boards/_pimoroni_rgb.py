"""The wiring that Pimoroni's LED SHIM, 5x5 and Encoder Wheel share: up to 28 RGB LEDs."""


def leds_at(position: int) -> "list[tuple[int, int]]":
    """Return the red, green and blue LEDs at a position.

    Each group of seven shares a red row. Each position has a common pin, which its green and blue
    rows must avoid.
    """
    group, index = divmod(position, 7)
    common = 6 - index if group < 2 else index or 8
    middle = 2 if group in (1, 2) else 5
    green = middle - 1 if middle <= common < 8 else middle
    blue = middle if middle < common < 8 else middle + 1
    first_column = 0 if group < 2 else 8  # matrix A or B
    return [
        (first_column + common - (common > row), row) for row in ((7, 8, 7, 0)[group], green, blue)
    ]

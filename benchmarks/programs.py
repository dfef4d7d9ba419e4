"""Times whole programs, each written for this library and for Adafruit's as its examples would be.

Each function returns a function that does frame number ``level``. The fire is the same code for
both libraries.
"""

from instruments import Picture
from peers import their_glasses
from report import print_rows

from circuitpython_is31fl import draw
from circuitpython_is31fl.boards.adafruit_16x9 import Adafruit16x9
from circuitpython_is31fl.boards.adafruit_charliewing import CharlieWing
from circuitpython_is31fl.boards.adafruit_eyelights import EyeLights
from circuitpython_is31fl.canvas import Canvas
from circuitpython_is31fl.frames import Frames
from circuitpython_is31fl.marquee import Marquee

TYPE_CHECKING = False
if TYPE_CHECKING:
    from report import Display, Frame, Row

    from circuitpython_is31fl._types import AnyI2C

NEWS = "NORTH WIND, 4 DEGREES, SNOW BY NOON"
ADDRESSES = range(0x74, 0x78)


def fire(glasses: "Display") -> "Frame":
    """Draw heat that rises from a flickering row below the matrix. The rings glow with that row."""
    colors = [
        min(255, 12 * n) << 16 | max(0, 8 * n - 64) << 8 | max(0, 6 * n - 150) for n in range(32)
    ]
    heat = [[0] * 20 for _ in range(6)]

    def frame(level: int) -> None:
        for x in range(1, 19):
            heat[5][x] = (level * 7 + x * x * 5) % 32
        for y in range(5):
            row, below = heat[y], heat[y + 1]
            for x in range(1, 19):
                row[x] = (below[x - 1] + 2 * below[x] + below[x + 1]) // 5
                glasses.pixel(x - 1, y, colors[row[x]])
        for led in range(8, 17):
            glasses.left_ring[led] = colors[heat[5][17 - led]]
            glasses.right_ring[led] = colors[heat[5][26 - led]]
        glasses.show()

    return frame


def their_ticker(i2c: "AnyI2C") -> "Frame":
    """Scroll text with Adafruit's driver. It cannot draw text, so the columns are made first."""
    from adafruit_is31fl3731.charlie_wing import CharlieWing as TheirWing

    wing, strip = TheirWing(i2c), Canvas(draw.text_width(NEWS), 7)
    draw.text(strip, NEWS, 0, 0, 1)
    columns = [sum((strip[x, y] or 0) << y for y in range(7)) for x in range(strip.width)]

    def frame(level: int) -> None:
        wing.frame(level % 2, show=False)
        wing.fill(0)
        for x in range(15):
            bits = columns[(level + x) % len(columns)]
            for y in range(7):
                if bits >> y & 1:
                    wing.pixel(x, y, 80)
        wing.frame(level % 2, show=True)

    return frame


def our_ticker(i2c: "AnyI2C") -> "Frame":
    wing = CharlieWing(i2c)
    marquee, frames = Marquee(wing, NEWS, 80), Frames(wing)
    for _ in range(wing.width):
        marquee.step()

    def frame(level: int) -> None:
        marquee.step()
        frames.flip()

    return frame


def their_film(i2c: "AnyI2C") -> "Frame":
    from adafruit_is31fl3731.matrix import Matrix

    matrices, film = [Matrix(i2c, address=at) for at in ADDRESSES], [Picture(at) for at in _film()]

    def frame(level: int) -> None:
        for number, matrix in enumerate(matrices):
            matrix.image(film[(level + number) % len(film)], frame=level % 2)
            matrix.frame(level % 2, show=True)

    return frame


def our_film(i2c: "AnyI2C") -> "Frame":
    matrices, flippers, film = [], [], _film()
    for address in ADDRESSES:
        matrices.append(Adafruit16x9(i2c, address))
        flippers.append(Frames(matrices[-1]))

    def frame(level: int) -> None:
        for number, matrix in enumerate(matrices):
            matrix.image(film[(level + number) % len(film)])
            flippers[number].flip()

    return frame


def _film() -> "list[bytes]":
    """Return five pictures, in which every LED differs from one to the next."""
    return [bytes((led * 3 + 40 * picture) % 256 for led in range(144)) for picture in range(5)]


def _as_it_is(frame: "Frame") -> "Frame":
    return frame


ROWS: "list[Row]" = [
    ("a fire on the glasses", fire, [("Adafruit's", their_glasses), ("ours", EyeLights)]),
    ("a ticker on a CharlieWing", _as_it_is, [("Adafruit's", their_ticker), ("ours", our_ticker)]),
    ("a film on four 16x9s", _as_it_is, [("Adafruit's", their_film), ("ours", our_film)]),
]

if __name__ == "__main__":
    print_rows(ROWS)

"""``is31fl play``: a picture or an animation, fitted to the display."""

from __future__ import annotations

import itertools
from argparse import Namespace

from circuitpython_is31fl import draw

from ._displays import chips_of, named, size_of
from ._mistakes import Mistake
from ._pace import Pace
from ._session import opened

_ROWS = 16  # of a picture that is sampled onto LEDs which lie on no grid


def run(options: Namespace) -> None:
    recipe = named(options.display)
    try:
        from ._movie import Movie
    except ImportError as error:
        raise Mistake("pictures need Pillow: pip install pillow") from error
    # The file comes first, so that a bad one leaves the display as it is.
    with Movie(options.file) as movie, opened(recipe, options) as display:
        plays, pace = movie.plays if options.repeat is None else options.repeat, Pace()
        on_or_off = all("on_or_off" in chip._FEATURES for chip in chips_of(display))
        for _ in range(plays) if plays else itertools.count():
            for picture, seconds in movie.frames(size_of(display, _ROWS), options.fit):
                if on_or_off:  # any level above 0 would be lit
                    picture = picture.convert("L").point(lambda level: 255 * (level > 127))
                draw.sample(display, picture)
                display.show()
                if not movie.animated:
                    return
                pace.wait(seconds)

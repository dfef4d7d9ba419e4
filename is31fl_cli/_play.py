"""``is31fl play``: shows pictures and animations, fitted to the display."""

from __future__ import annotations

import itertools
from argparse import Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING

from circuitpython_is31fl import draw

from ._displays import chips_of, find_display, size_of
from ._errors import UsageError
from ._keeper import Keeper
from ._pace import Pace
from ._session import open_display

if TYPE_CHECKING:
    from ._movie import Movie

_SAMPLED_ROWS = 16  # The height that a picture is scaled to if the LEDs lie on no grid.
_DEFAULT_HOLD_SECONDS = 3


def run(options: Namespace) -> None:
    """Show each file in order. The last picture stays when the command ends."""
    factory = find_display(options.display)
    try:
        from ._movie import Movie
    except ImportError as error:
        raise UsageError("pictures need Pillow: pip install pillow") from error
    if len(options.files) == 1:
        # The file is opened first, so that a bad one leaves the display as it is.
        with Movie(options.files[0]) as movie, open_display(factory, options) as display:
            keeper = Keeper(display)
            pace = Pace(keeper)
            plays = movie.plays if options.repeat is None else options.repeat
            _play(movie, plays, keeper, options.fit, pace)
            if not movie.animated:
                pace.wait(options.hold or 0)
        return
    for path in options.files:  # Likewise, every file is checked before any is shown.
        Movie(path).close()
    hold = _DEFAULT_HOLD_SECONDS if options.hold is None else options.hold
    with open_display(factory, options) as display:
        keeper = Keeper(display)
        pace, seconds_owed = Pace(keeper), 0.0
        for _ in _repeats(1 if options.repeat is None else options.repeat):
            for path in options.files:
                with Movie(path) as movie:
                    pace.wait(seconds_owed)
                    # An endless animation plays once, or the next file would never be shown.
                    _play(movie, movie.plays or 1, keeper, options.fit, pace)
                seconds_owed = 0 if movie.animated else hold
        if options.hold is not None:
            pace.wait(seconds_owed)


def _repeats(count: int) -> Iterable[int]:
    """Return something to loop over ``count`` times, or for ever if that is 0."""
    return range(count) if count else itertools.count()


def _play(movie: Movie, plays: int, keeper: Keeper, fit: str, pace: Pace) -> None:
    """Show a still picture, or play an animation ``plays`` times."""
    display = keeper.display
    on_or_off = all(chip._ON_OR_OFF for chip in chips_of(display))
    for _ in _repeats(plays):
        for picture, seconds in movie.frames(size_of(display, _SAMPLED_ROWS), fit):
            if on_or_off:  # Without a threshold, any level above 0 would be lit.
                picture = picture.convert("L").point(lambda level: 255 * (level > 127))
            draw.sample(display, picture)
            keeper.show()
            if not movie.animated:
                pace.restart()
                return
            pace.wait(seconds)

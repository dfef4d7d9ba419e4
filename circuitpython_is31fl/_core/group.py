"""Acts on all of a panel's chips, in an order that is safe for those that share a clock."""

from .._checks import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Chip, Panel, Sequence


class Turns:
    """If a chip fails, the others still get their turn before it is raised::

        turns = Turns(chips)
        for chip in turns.chips:
            with turns:
                ...
        turns.finish()

    Unlike a function that takes the action, this adds no call to a board's shallow stack.

    :param stopping: Whether the chips are about to be shut down.
    """

    def __init__(self, chips: "Sequence[Chip]", stopping: bool = False) -> None:
        self.chips = chips
        self._failure: "BaseException | None" = None
        if sum(["sync" in chip._FEATURES for chip in chips]) > 1:
            from .. import sync

            self.chips = sync._in_order(chips, stopping)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: "BaseException | None", traceback: object) -> bool:
        return error is not None and self.keep(error)

    def keep(self, error: BaseException) -> bool:
        """Whether it is a bus error, which is then kept for `finish`."""
        from .._checks.messages import is_bus_error

        if not is_bus_error(error):
            return False
        self._failure = self._failure or error
        return True

    def finish(self) -> None:
        if self._failure:
            raise self._failure


def set_brightness(panel: "Panel", value: float) -> None:
    """Through each chip's own property, which a subclass may have changed."""
    turns, level = Turns(panel.chips), None
    panel._level = checked("brightness", value, 1.0)
    while level is not panel._level:  # again, if a timer has set another meanwhile
        level = panel._level
        for chip in turns.chips:
            with turns:
                chip.brightness = level
    turns.finish()


def restore(chips: "Sequence[Chip]") -> None:
    turns = Turns(chips)
    for chip in turns.chips:
        with turns:
            chip.restore()
    turns.finish()


def deinit(chips: "Sequence[Chip]") -> None:
    turns = Turns(chips, stopping=True)
    for chip in turns.chips:
        with turns:
            chip.deinit()
    turns.finish()

"""Acts on all of a panel's chips, in an order that is safe for those that share a clock."""

from micropython import const

from .. import _types
from .._checks import checked, error_texts, repair_imports
from . import one_at_a_time, queued

_ALL_BITS = const(0xFF)  # the mask of a field that fills its register


class DeferredErrors:
    """Holds back one chip's bus error until the other chips have been served::

        errors = DeferredErrors()
        for chip in chips:
            with errors:
                ...
        errors.raise_first()

    Unlike a function that takes the action, this adds no level to a microcontroller's call stack.
    """

    def __init__(self) -> None:
        self._first: "BaseException | None" = None

    def __enter__(self) -> None:
        pass

    def __exit__(
        self, error_type: object, error: "BaseException | None", traceback: object
    ) -> bool:
        return error is not None and self.defer(error)

    def defer(self, error: BaseException) -> bool:
        """Keep an error for `raise_first` if it is a bus error, and return whether it is."""
        if not error_texts().is_bus_error(error):
            return False
        self._first = self._first or error
        return True

    def raise_first(self) -> None:
        """Raise the first error that was held back, if there was one."""
        if self._first:
            raise self._first


def in_clock_order(
    chips: "_types.Sequence[_types.Chip]", stopping: bool = False
) -> "_types.Sequence[_types.Chip]":
    """Return the chips with the sync leaders first, or last if the chips are ``stopping``."""
    # In this form, the linker can see when no chip has the setting, and leave out the sync module.
    with_sync = 0
    for chip in chips:
        if "sync" in chip._SETTING_FIELDS:
            with_sync += 1
    if with_sync < 2:
        return chips
    repair_imports()
    from .. import sync

    return sync._in_clock_order(chips, stopping)


def show_others(panel: "_types.Panel", failed: "_types.Chip", error: Exception) -> None:
    """Show the chips that come after one whose ``show()`` failed, and then raise its error."""
    errors = DeferredErrors()
    if not errors.defer(error):
        raise error
    in_clock_order(panel.chips)  # This joins chips that share a clock, so none recovers alone.
    for chip in panel.chips[panel.chips.index(failed) + 1 :]:
        with errors:
            intact = chip._intact_panels
            chip.show()
            chip._intact_panels = intact
    errors.raise_first()


def set_brightness(panel: "_types.Panel", value: float) -> None:
    """Check a brightness, and run the job that gives it to every chip."""
    chip, value = panel.chips[0], checked("brightness", value, 1.0)
    _set_brightness(
        panel, value, sets=("fields", [((chip._CURRENT, _ALL_BITS), chip._current_for(value))])
    )


@one_at_a_time
def _set_brightness(panel: "_types.Panel", value: float, sets: "_types.Sets" = None) -> None:
    errors = DeferredErrors()
    for chip in in_clock_order(panel.chips):
        with errors:
            chip.brightness = value  # A subclass may have overridden this property.
    errors.raise_first()


def restore(panel: "_types.Panel") -> None:
    """Restore each of a panel's chips, the leaders first."""
    errors = DeferredErrors()
    for chip in in_clock_order(panel.chips):
        with errors:
            chip.restore()
    errors.raise_first()


@queued
def deinit(panel: "_types.Panel") -> None:
    """The job that shuts down each of a panel's chips, the leaders last."""
    errors = DeferredErrors()
    for chip in in_clock_order(panel.chips, stopping=True):
        with errors:
            chip.deinit()
    errors.raise_first()

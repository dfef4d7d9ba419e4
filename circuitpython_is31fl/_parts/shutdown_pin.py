"""Hardware shutdown through the SDB pin."""

import time

from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Callable, Host, Pin

_BUS_ERRORS = OSError, RuntimeError  # some USB bridges report a NACK by the second


def start(
    chip: "Host", pin: "Pin", hide: bool, connect: "Callable[..., None]", *arguments: object
) -> None:
    """Find the chip. With ``hide``, SDB starts low if it can, to hide an old picture."""
    ShutdownPin(chip, pin).reach(hide, lambda: connect(*arguments))


class ShutdownPin(Part):
    """Drives a ``DigitalInOut`` or a ``machine.Pin``."""

    ROLE = "pin"

    def __init__(self, chip: "Host", pin: "Pin") -> None:
        if not (hasattr(pin, "switch_to_output") or hasattr(pin, "OUT")):
            from .._checks.errors import name_of

            raise TypeError(
                f"shutdown_pin must be a DigitalInOut or a machine.Pin, not {name_of(pin)}"
            )
        super().__init__(chip)
        self._pin = pin
        self._high: "bool | None" = None
        self._deaf = "deaf_in_shutdown" in chip._FEATURES

    def reach(self, hide: bool, connect: "Callable[[], None]") -> None:
        self._drive(self._deaf or not hide)
        try:
            connect()
        except (ValueError,) + _BUS_ERRORS:
            # No datasheet promises an answer while SDB is low, or straight after it has risen.
            self._deaf = self._deaf or not self._high
            self._rise_slowly()
            connect()

    def set(self, down: object) -> None:
        if down:
            self._hold()
        elif self.chip._bus.muted:
            self.restart()
            self.chip.restore()

    def restart(self) -> None:
        """Wake the chip, dark. The caller then restores it."""
        if self._high:
            return
        chip = self.chip
        chip._stale = True
        chip._bus.muted = False
        try:
            if not self._deaf:
                try:
                    self._darken()
                    return
                except _BUS_ERRORS:
                    pass  # it may be one that does not answer while SDB is low
            self._rise_slowly()
            self._darken()
        finally:
            self._drive(True)

    def close(self) -> None:
        try:
            self._hold()
        except _BUS_ERRORS:
            pass  # deinit() has met this error already, and raises it

    def _hold(self) -> None:
        chip = self.chip
        if not self._high:
            return
        try:
            for part in chip._parts.values():
                part.halt()
            # A deaf chip runs as soon as SDB rises, before it can be told not to.
            if self._deaf and (chip.enabled or chip._stale):
                try:
                    self._darken()
                except _BUS_ERRORS:
                    pass  # the pin must work on a dead bus too
        finally:
            chip._bus.muted = True
            self._drive(False)

    def _darken(self) -> None:
        # A reset, since a dip in the supply during shutdown leaves the registers undefined.
        self.chip._bus.page = None
        try:
            self.chip._reset_chip()
        finally:
            self.chip._bus.page = None

    def _rise_slowly(self) -> None:
        self._drive(True)
        time.sleep(0.01)

    def _drive(self, high: bool) -> None:
        pin = self._pin
        if high == self._high:
            return
        time.sleep(0.001)  # the bus must be quiet on both sides of an edge
        if hasattr(pin, "switch_to_output"):
            pin.switch_to_output(value=high)
        else:
            pin.init(pin.OUT, value=high)  # type: ignore[union-attr]
        self._high = high
        time.sleep(0.001)

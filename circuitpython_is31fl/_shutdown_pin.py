"""Hardware shutdown through the SDB pin."""

import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from digitalio import DigitalInOut
    from machine import Pin

    from ._chip import Chip


class ShutdownPin:
    """Drives a ``DigitalInOut`` or a ``machine.Pin``. It starts low, to hide an old picture."""

    def __init__(self, chip: "Chip", pin: "DigitalInOut | Pin") -> None:
        if not (hasattr(pin, "switch_to_output") or hasattr(pin, "OUT")):
            raise TypeError(
                f"shutdown_pin must be a DigitalInOut or a machine.Pin, not {type(pin).__name__}"
            )
        self._chip = chip
        self._pin = pin
        self._deaf = hasattr(chip, "_DEAF_IN_SHUTDOWN")
        self._drive(self._deaf)

    def hold(self) -> None:
        self._chip._bus.muted = True
        self._drive(False)

    def release(self) -> None:
        """Wake the chip, dark. The caller then restores it."""
        if self._high:
            return
        chip = self._chip
        chip._stale = True
        chip._bus.muted = False
        chip._bus.page = None
        if self._deaf:
            self._drive(True)
        try:
            # A dip in the supply during shutdown leaves the registers undefined.
            chip._reset_chip()
        finally:
            chip._bus.page = None
            self._drive(True)

    def _drive(self, high: bool) -> None:
        pin = self._pin
        time.sleep(0.001)  # the bus must be quiet on both sides of an edge
        if hasattr(pin, "switch_to_output"):
            pin.switch_to_output(value=high)
        else:
            machine_pin: "Pin" = pin  # type: ignore[assignment]
            machine_pin.init(machine_pin.OUT, value=high)
        self._high = high
        time.sleep(0.001)

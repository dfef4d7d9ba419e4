"""Guesses from its address which chip another library's driver is talking to."""

import errno

from .. import models

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..models import Model

# These chips are likely at their addresses. A write to one of the listed registers confirms the
# guess.
_LIKELY = (
    (models.IS31FL3730, (0x0C, 0xFF)),
    (models.IS31FL3731, (0xFD,)),
    (models.IS31FL3741, (0xFD, 0xFE)),
)
_ID = 0xFC  # the one register that a driver reads before it has written any


def likely_at(address: int) -> "type[Model] | None":
    """Return the class of the model that is most likely at an address, if any is."""
    for model_class, _ in _LIKELY:
        if address in model_class.ADDRESSES:
            return model_class
    return None


class GuessedChip:
    """Stands in for a model until the script treats it as that chip, or as another device.

    :param confirm: Is called with whether the guess was right, once that is known.
    """

    def __init__(self, model: "Model", confirm: "Callable[[bool], None]") -> None:
        self.model, self.address = model, model.address
        self._confirm = confirm
        self._telltale_registers = [
            registers for model_class, registers in _LIKELY if type(model) is model_class
        ][0]
        self._named: "int | None" = None

    def write(self, data: bytes) -> None:
        self._named = data[0] if data else None
        if len(data) > 1 and data[0] in self._telltale_registers:
            self._confirm(True)
            self.model.write(data)
            return
        try:
            self.model.write(data)
        except models.ProtocolError:
            self._withdraw()
        if self.model.forgiven:
            self.model.forgiven.clear()
            self._withdraw()
        if data and any(
            data[0] <= register < data[0] + len(data) - 1 for register in self._telltale_registers
        ):
            self._confirm(True)  # A burst has passed over one of those registers.

    def read(self, count: int) -> bytearray:
        if self._named is None:  # A read with no register named is a probe.
            return bytearray(count)
        if self._named != _ID or type(self.model) is not models.IS31FL3741:
            self._withdraw()
        return self.model.read(count)

    def _withdraw(self) -> None:
        """Give up the guess, and fail as an empty address would."""
        self._confirm(False)
        raise OSError(errno.ENODEV, f"No I2C device at address: {hex(self.address)}")

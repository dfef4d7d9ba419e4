"""Chips for other libraries' drivers, guessed from their addresses."""

import errno

from .. import models

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..models import Model

# These addresses leave little doubt. With each chip, the registers whose writing leaves none.
_LIKELY = (
    (models.IS31FL3730, (0x0C, 0xFF)),
    (models.IS31FL3731, (0xFD,)),
    (models.IS31FL3741, (0xFD, 0xFE)),
)
_ID = 0xFC  # the one register that a driver reads before it has written any


def likely_at(address: int) -> "type[Model] | None":
    for model_class, _ in _LIKELY:
        if address in model_class.ADDRESSES:
            return model_class
    return None


class GuessedChip:
    """Stands for a model until the script treats it as that chip, or as some other device."""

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
            self._confirm(True)  # a burst has passed over one

    def read(self, count: int) -> bytearray:
        if self._named is None:  # a probe
            return bytearray(count)
        if self._named != _ID or type(self.model) is not models.IS31FL3741:
            self._withdraw()
        return self.model.read(count)

    def _withdraw(self) -> None:
        self._confirm(False)
        raise OSError(errno.ENODEV, f"No I2C device at address: {hex(self.address)}")

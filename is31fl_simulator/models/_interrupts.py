"""Models the interrupt mask, the status register and the INTB pin."""

from ._model import Model

MASK = 0xF0
STATUS = 0xF1
INTERRUPT_BLOCKS = (MASK, MASK, "W"), (STATUS, STATUS, "R")


class InterruptingModel(Model):
    """A model that raises a flag only if its interrupt is enabled, as the datasheets promise."""

    _AUTO_CLEAR = 0  # its bit in the mask

    @property
    def interrupt(self) -> bool:
        """Whether INTB is pulled low."""
        self._update_status()
        return bool(self._status)

    def _power_on(self) -> None:
        super()._power_on()
        self._status = 0
        self._raised_at = 0.0

    def _raise_flag(self, flag: int, mask_bit: int, time: float) -> None:
        if self.register(None, MASK) & mask_bit:
            self._expire(time)
            if not self._status:
                self._raised_at = time
            self._status |= flag

    def _expire(self, time: float) -> None:
        if self.register(None, MASK) & self._AUTO_CLEAR and time - self._raised_at > 0.008:
            self._status = 0

    def _update_status(self) -> None:
        self._expire(self.clock())

    def _store(self, page: "int | None", register: int, value: int) -> None:
        if page in (None, self._FUNCTION_PAGE):
            self._update_status()  # What happened until now must be judged by the old settings.
        super()._store(page, register, value)

    def _load(self, page: "int | None", register: int) -> int:
        if page is None and register == STATUS:
            self._update_status()
            status, self._status = self._status, 0
            return status
        return super()._load(page, register)

"""The on/off switch of each LED: one bit, at the offset of its PWM register."""

from .._checks import checked
from .._checks.positions import index_of
from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host


def bit(table: "bytes | bytearray", offset: int) -> bool:
    return bool(table[offset // 8] >> offset % 8 & 1)


def set_bit(table: bytearray, offset: int, value: int) -> None:
    if bit(table, offset) != value:
        table[offset // 8] ^= 1 << offset % 8


def access(chip: "Host", x: int, y: int, value: "bool | None") -> "bool | None":
    index = index_of(chip, x, y)
    if index is None:
        return None
    switches = Switches.of(chip)
    if value is None:
        return bit(switches.bits, chip._offset(index))
    set_bit(switches.bits, chip._offset(index), checked("value", value, 1))
    switches.send()
    return None


class Switches(Part):
    ROLE = "switches"
    pages = 1  # each stored frame has switches of its own

    def reset(self) -> None:
        self.bits = bytearray(self.chip._FEATURES["switches"])
        self.off_in_frame: "dict[int, bytearray]" = {}  # by page: what is off there alone
        self._dark: "dict[int, list[int]]" = {}

    def send(self, page: "int | None" = None) -> None:
        """Call this after a change, to one page or to all."""
        self._dark = {}
        self.chip._apply(self.write, page)

    def write(self, only: "int | None" = None) -> None:
        for page in range(self.pages) if only is None else (only,):
            self.chip._bus.write(page, 0x00, self._bits_of(page))

    def brightest(self, frames: "dict[int, bytearray]") -> None:
        for page, frame in frames.items():
            for index in self._dark_leds(page):
                frame[index] = 0

    def _bits_of(self, page: int) -> "bytes | bytearray":
        off = self.off_in_frame.get(page)
        return bytes(on & ~mask for on, mask in zip(self.bits, off)) if off else self.bits

    def _dark_leds(self, page: int) -> "list[int]":
        page = page if page in self.off_in_frame else -1  # the others are all alike
        if page not in self._dark:
            chip, bits = self.chip, self._bits_of(page)
            self._dark[page] = [
                index for index in range(len(chip._shown)) if not bit(bits, chip._offset(index))
            ]
        return self._dark[page]

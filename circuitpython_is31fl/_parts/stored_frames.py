"""The IS31FL3731's eight frames, as the driver remembers them."""

from micropython import const

from . import Part
from .switches import Switches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Framed, Iterable

_BLINK_BITS = const(0x12)  # in a frame's page


class StoredFrames(Part):
    ROLE = "frames"
    chip: "Framed"

    def reset(self) -> None:
        self.modulates = False  # what the user asked for; the chip cannot while it plays
        self.chip._PWM_PAGE = 0  # the frame that show() writes, whose picture the chip keeps
        self._pictures: "dict[int, bytearray]" = {}
        self._blinks: "dict[int, bytearray]" = {}
        Switches.of(self.chip).pages = 8

    def target(self, page: int) -> None:
        """Make show() write this frame."""
        chip = self.chip
        if page != chip._PWM_PAGE:
            self._pictures[chip._PWM_PAGE] = bytearray(chip._shown)
            chip._shown[:] = self._picture(page)
            chip._PWM_PAGE = page
            self._pictures.pop(page, None)

    def blink_bits(self, page: int) -> bytearray:
        return self._blinks.setdefault(page, bytearray(18))

    def write_blink_bits(self, pages: "Iterable[int]") -> None:
        for page in pages:
            self.chip._bus.write(page, _BLINK_BITS, self._blinks.get(page, bytes(18)))

    def write(self) -> None:
        for step in range(1, 9):  # ending on the page that the chip writes next saves a select
            page = (self.chip._PWM_PAGE + step) % 8
            # Not through write_blink_bits: a board's call stack is shallow.
            self.chip._bus.write(page, _BLINK_BITS, self._blinks.get(page, bytes(18)))
            if page != self.chip._PWM_PAGE:
                self.chip._write_span(page, self._picture(page), 0, 144)

    def brightest(self, frames: "dict[int, bytearray]") -> None:
        registers = self.chip._registers
        plays, fades = registers[0x00] & 0x18, registers[0x09] & 0x10
        shared = registers[0x05] & 0x20
        frames.clear()
        # A fade keeps the frame before on show for a while.
        for page in range(8) if plays or fades else (registers[0x01],):
            frames[page] = bytearray(self._picture(0 if shared else page))

    def _picture(self, page: int) -> bytearray:
        if page == self.chip._PWM_PAGE:
            return self.chip._shown
        return self._pictures.get(page) or bytearray(len(self.chip._shown))

"""The current scale of each LED."""

from .._checks import checked
from .._checks.positions import index_of
from . import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host, Iterable


def access(chip: "Host", x: int, y: int, value: "int | None") -> "int | None":
    index = index_of(chip, x, y)
    return None if index is None else Scales.of(chip).access(index, value)


def fill(chip: "Host", values: "int | Iterable[int]") -> None:
    Scales.of(chip).fill(values)


class Scales(Part):
    ROLE = "scales"

    def reset(self) -> None:
        self._page, self._most = self.chip._FEATURES["scales"]
        self._table = bytearray()

    def access(self, index: int, value: "int | None") -> "int | None":
        table = self._covering()
        if value is None:
            return table[index]
        table[index] = checked("scaling", value, self._most)
        self.chip._apply(self.chip._write_span, self._page, table, index, index + 1)
        return None

    def fill(self, values: "int | Iterable[int]") -> None:
        chip = self.chip
        size = chip.width * chip.height
        pattern = self._pattern(values)
        count = len(pattern)
        if count != size and (not count or chip.width % count):
            raise ValueError(f"Give {size} values, or a divisor of {chip.width}, not {count}")
        self._covering()[:size] = pattern * (size // count)
        chip._apply(self.write)

    def write(self) -> None:
        self.chip._write_span(self._page, self._covering(), 0, len(self.chip._shown))

    def write_full(self) -> None:
        """For a fault test. The table stays as it is."""
        size = len(self.chip._shown)
        self.chip._write_span(self._page, bytearray(bytes((self._most,)) * size), 0, size)

    def total(self, frame: bytearray) -> float:
        """The sum of a frame's levels, each weighted by its scale."""
        table = self._covering()
        if min(table) == max(table):
            return sum(frame) * table[0] / 256
        total = index = 0
        for level in frame:
            total += level * table[index]
            index += 1
        return total / 256

    def _covering(self) -> bytearray:
        """The table. It never shrinks, so a row that is scanned again has its scales back."""
        missing = len(self.chip._shown) - len(self._table)
        if missing > 0:
            self._table = self._table + bytes((self._most,)) * missing
        return self._table

    def _pattern(self, values: "int | Iterable[int]") -> bytes:
        try:
            pattern: "list[object]" = list(values)  # type: ignore[arg-type]
        except TypeError:
            pattern = [values]
        return bytes(checked("scaling", value, self._most) for value in pattern)


class LineScales(Scales):
    """One scale for each of 16 CS lines, in registers outside any page."""

    def reset(self) -> None:
        self._register, self._most = self.chip._FEATURES["scales"]
        self._table = bytearray(bytes((self._most,)) * 16)

    def access(self, index: int, value: "int | None") -> "int | None":
        line = index % self.chip.width
        if value is None:
            return self._table[line]
        scale = self._table[line] = checked("scaling", value, self._most)
        self.chip._apply(self.chip._bus.write, None, self._register + line, bytes((scale,)))
        return None

    def fill(self, values: "int | Iterable[int]") -> None:
        pattern, width = self._pattern(values), self.chip.width
        if pattern == pattern[:width] * self.chip.height:  # a value for each LED, alike in each row
            pattern = pattern[:width]
        if not 0 < len(pattern) <= width:
            raise ValueError(
                f"This chip scales whole CS lines: give 1 to {width} values, not {len(pattern)}"
            )
        self._table[:] = (pattern * 16)[:16]
        self.chip._apply(self.write)

    def write(self) -> None:
        self.chip._bus.write(None, self._register, self._table)

    def write_full(self) -> None:
        self.chip._bus.write(None, self._register, bytes((self._most,)) * 16)

    def _covering(self) -> bytearray:
        return bytearray(bytes(self._table[: self.chip.width]) * self.chip.height)

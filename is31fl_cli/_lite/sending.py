"""Generates the source of a driver's constructor, ``show``, ``brightness`` and bus access."""

from __future__ import annotations

from collections.abc import Iterable

from .recording import ChipPlan, Plan, Write
from .tables import NO_PAGE, literal

_CHECK = """\
def _check(name, value, most):
    if not 0 <= value <= most:
        raise ValueError("%s must be from 0 to %s, not %s" % (name, most, value))
    return value"""

_DIMMED = """\
# The chip has no global current, so its levels are scaled. Rounding up keeps what is lit lit.
def _dimmed(levels, steps):
    return levels if steps == 255 else bytes([(level * steps + 254) // 255 for level in levels])"""

_BITS = """\
# The chip's LEDs are on or off, eight to a register.
def _bits(levels):
    registers, at = bytearray(len(levels) // 8), 0
    for level in levels:
        if level:
            registers[at >> 3] |= 1 << (at & 7)
        at += 1
    return registers"""

_START_UP = """\
time.sleep({seconds})
{brightness}
steps = _START
while steps:
    {columns}, count, size = steps[:{head}]
    self._write({columns}, steps[{head}:size] * count)
    steps = steps[size:]"""

_WRITES = """\
if hasattr(i2c, "try_lock"):  # busio
    while not i2c.try_lock():
        time.sleep(0)
    try:
        i2c.writeto(address, data)
    finally:
        i2c.unlock()
elif not hasattr(i2c, "writeto"):  # micro:bit
    i2c.write(address, data)
elif i2c.writeto(address, data) != len(data):  # machine, which counts what was heard
    raise OSError(5)  # EIO"""

_WRITES_AND_READS = """\
reads = len(data) == 1  # A register's number alone is to read that register.
if hasattr(i2c, "try_lock"):  # busio
    while not i2c.try_lock():
        time.sleep(0)
    try:
        if reads:
            i2c.writeto_then_readfrom(address, data, bytearray(1))
        else:
            i2c.writeto(address, data)
    finally:
        i2c.unlock()
elif not hasattr(i2c, "writeto"):  # micro:bit
    i2c.write(address, data)
    if reads:
        i2c.read(address, 1)
elif reads:  # machine
    i2c.readfrom_mem(address, data[0], 1)
elif i2c.writeto(address, data) != len(data):  # it counts what was heard
    raise OSError(5)  # EIO"""


class Sending:
    def __init__(self, plan: Plan, name: str) -> None:
        self._plan, self._name, self._chips = plan, name, plan.chips
        self._several = len(plan.chips) > 1
        self._paged = any(chip.select for chip in plan.chips)
        self._dims = any(not chip.current for chip in plan.chips)
        #: What says where a write goes.
        self.columns = ["address"] * self._several + ["page"] * self._paged + ["register"]

    def functions(self) -> list[str]:
        packs = any(chip.one_bit for chip in self._chips)
        return [_CHECK] + [_DIMMED] * self._dims + [_BITS] * packs

    def constructor(self) -> str:
        plan, default = self._plan, self._default_brightness()
        lines = [f"self.width, self.height, self._i2c = {plan.width}, {plan.height}, i2c"]
        if self._several:
            lines += [
                "if address:",
                """    raise ValueError("This display's addresses are fixed")""",
            ]
            chips = ", ".join(f'"{chip.model[6:]}", {chip.address:#x}' for chip in self._chips)
        else:
            usual = f"{self._chips[0].address:#x} if address is None else address"
            lines += [f'self._address = _check("address", {usual}, 127)']
            chips = f'"{self._chips[0].model[6:]}", self._address'
        lines += [f'_check("brightness", brightness{" or 0" * (default is None)}, 1.0)']
        lines += [f"self._levels = bytearray({plan.size})  # in the order of the registers"]
        if self._dims:
            lines += [f"self._shown = bytes({plan.size})"]
        lines += ['if hasattr(i2c, "expect"):  # the simulator']
        lines += [f"    i2c.expect({self._name}, {chips})"]
        for chip in reversed(plan.starting_order):  # Followers must stop before their leader.
            lines += [
                self._call(chip, write, literal(write.data)) + "  # reset" for write in chip.reset
            ]
        brightness = "self.brightness = brightness"
        if default is None:
            steps = [chip.steps for chip in self._chips]
            brightness = _block("if brightness is None:", [f"self._steps = {steps}", "self._dim()"])
            brightness += "\n" + _block("else:", ["self.brightness = brightness"])
        lines += _START_UP.format(
            seconds=plan.reset_seconds,
            brightness=brightness,
            columns=", ".join(self.columns),
            head=len(self.columns) + 2,
        ).split("\n")
        return _block(f"def __init__(self, i2c, address=None, *, brightness={default}):", lines)

    def show(self) -> str:
        lines = [
            "self._shown = bytes(self._levels)  # to send again at another brightness"
        ] * self._dims
        for chip in self._chips:
            lines += self._frame(chip)
        return _block("def show(self):", lines)

    def brightness(self) -> str:
        most = [chip.most_steps for chip in self._chips]
        getter = _block(
            "def brightness(self):", [f"return {self._steps(self._chips[0])} / {most[0]}"]
        )
        steps = "int(value * {} + 0.501) or int(value > 0)"
        steps = (
            f"[{steps.format('most')} for most in {most}]" if self._several else steps.format(*most)
        )
        writes = []
        for chip in self._chips:
            if chip.current:
                writes.append(self._call(chip, chip.current, f"bytes(({self._steps(chip)},))"))
            else:
                writes += self._frame(chip)
        lines = ['_check("brightness", value, 1.0)', f"self._steps = {steps}"]
        setter = _block(
            "def brightness(self, value):", lines + (["self._dim()"] if self._several else writes)
        )
        if self._several:
            setter += "\n\n" + _block("def _dim(self):", writes)
        remark = "# From 0.0 to 1.0. Above 0 it never rounds to off."
        return f"{remark}\n@property\n{getter}\n\n@brightness.setter\n{setter}"

    def write(self) -> str:
        """Return the method that selects a page and writes to it.

        A second method for one transfer would take 0.6 kB more to compile on a Pico.
        """
        reads = any(not write.data for chip in self._chips for write in chip.reset)
        transfer = (_WRITES_AND_READS if reads else _WRITES).split("\n")
        lines = ["i2c = self._i2c"] + ["address = self._address"] * (not self._several)
        write = "bytes((register,)) + data"
        users: dict[str, list[str]] = {}  # the addresses for which each expression is right
        for chip in self._chips:
            sends = [literal(data) for data in chip.select[:-1]]
            sends += [f"bytes((0x{data[0]:02X}, page))" for data in chip.select[-1:]]
            users.setdefault(", ".join([*sends, write]), []).append(hex(chip.address))
        if not self._paged:
            lines += [f"data = {write}", *transfer]
        else:
            lines += ["# Any transfers before the last one unlock the page and select it."]
            transfers = next(iter(users))
            if len(users) > 1:
                transfers = "transfers"
                for expressions, addresses in users.items():
                    test = f"if address in ({', '.join(addresses)},):"
                    lines += _block(test, [f"transfers = [{expressions}]"]).split("\n")
            lines += _block(f"for data in {transfers}:", transfer).split("\n")
        return _block(f"def _write(self, {', '.join(self.columns)}, data):", lines)

    def _default_brightness(self) -> float | None:
        """Return the shortest number that gives every chip its current, if there is one."""
        for digits in range(1, 5):
            for chip in self._chips:
                value = round(chip.steps / chip.most_steps, digits)
                steps = [int(value * each.most_steps + 0.501) for each in self._chips]
                if steps == [each.steps for each in self._chips] and bool(value) == all(steps):
                    return value
        return None

    def _steps(self, chip: ChipPlan) -> str:
        return f"self._steps[{self._chips.index(chip)}]" if self._several else "self._steps"

    def _frame(self, chip: ChipPlan) -> list[str]:
        """Return the lines that send a chip's frame."""
        start, lines = sum(each.size for each in self._chips[: self._chips.index(chip)]), []
        for write in chip.frame:
            end = start + len(write.data) * (8 if chip.one_bit else 1)
            data = "self._levels" if chip.current else "self._shown"
            data += "" if end - start == self._plan.size else f"[{start or ''}:{end}]"
            if chip.one_bit:
                data = f"_bits({data})"
            elif not chip.current:
                data = f"_dimmed({data}, {self._steps(chip)})"
            lines.append(self._call(chip, write, data))
            start = end
        return lines

    def _call(self, chip: ChipPlan, write: Write, data: str) -> str:
        """Return the line that makes one write."""
        page = hex(NO_PAGE) if write.page is None else str(write.page)
        destination = {
            "address": hex(chip.address),
            "page": page,
            "register": f"0x{write.register:02X}",
        }
        return f"self._write({', '.join(destination[name] for name in self.columns)}, {data})"


def _block(head: str, lines: Iterable[str]) -> str:
    return "\n    ".join([head, *lines])

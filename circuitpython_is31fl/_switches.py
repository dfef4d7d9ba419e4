"""The on/off switch of each LED: one bit, at the LED's PWM offset."""

from ._chip import checked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def switch(chip: "Any", x: int, y: int, value: "bool | None") -> "bool | None":
    place = chip._place(x, y)
    if place is None:
        return None
    table = chip._switches()
    if value is None:
        return bit(table, place)
    set_bit(table, place, checked("value", value, 1))
    chip._extras["switches"] = table
    chip._apply(chip._write_switches, table)
    return None


def bit(table: bytearray, place: int) -> bool:
    """The bit of the LED at ``place`` in the buffer. Both tables start with a spare byte."""
    return bool(table[(place + 7) // 8] >> (place + 7) % 8 & 1)


def set_bit(table: bytearray, place: int, value: int) -> None:
    if bit(table, place) != value:
        table[(place + 7) // 8] ^= 1 << (place + 7) % 8

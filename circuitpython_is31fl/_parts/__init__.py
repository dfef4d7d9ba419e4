"""Parts: the state of a feature, attached to the chip that it belongs to.

A part uses its chip only through ``Host`` in _types.pyi. The chip calls its parts at the moments
that `Part` lists, in no fixed order.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Host, Self


def adjusted(chip: "Host", register: int) -> int:
    """A function register as it goes out, after the parts have had their say."""
    value = chip._registers[register]
    for part in chip._parts.values():
        value = part.adjust(register, value)
    return value


class Part:
    ROLE: str  # a chip has at most one part in each role

    def __init__(self, chip: "Host") -> None:
        self.chip = chip
        self.reset()
        chip._parts[self.ROLE] = self

    @classmethod
    def of(cls, chip: "Host") -> "Self":
        """The chip's part of this kind, attached on first use."""
        return chip._parts.get(cls.ROLE) or cls(chip)  # type: ignore[return-value]

    def reset(self) -> None:
        """Take on the starting state. No traffic."""

    def restart(self) -> None:
        """The chip is about to be reset."""

    def halt(self) -> None:
        """SDB is about to fall."""

    def close(self) -> None:
        """``deinit()`` is ending."""

    def vet(self, name: str, value: object) -> None:
        """Raise if a setting must not take this value."""

    def before(self, stale: int) -> None:
        """A new frame or state is about to go out. If ``stale``, the chip may hold anything."""

    def write(self) -> None:
        """Write the part's tables, since the chip may have lost them."""

    def adjust(self, register: int, value: int) -> int:
        """What a function register goes out as."""
        return value

    def resume(self) -> None:
        """The whole state has been written: start what the chip does by itself."""

    def after(self) -> None:
        """The new frame or state is out."""

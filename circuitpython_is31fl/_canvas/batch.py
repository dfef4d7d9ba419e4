"""Makes a drawing call show once, however many pixels it sets."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Batch:
    """``with Batch(display) as pixel:`` holds ``auto_write`` back until the end."""

    def __init__(self, display: "Any") -> None:
        self._display = display
        self._auto_write = display.auto_write

    def __enter__(self) -> "Any":
        self._display.auto_write = False
        return self._display.pixel

    def __exit__(self, error_type: "type | None", *error: object) -> None:
        self._display.auto_write = self._auto_write
        if self._auto_write and error_type is None:
            self._display.show()


def clipped(start: int, length: int, limit: int) -> range:
    """The part of ``length`` positions from ``start`` that lies from 0 up to ``limit``."""
    # Both ends are held in, since a board's range() takes no huge numbers.
    return range(min(max(start, 0), limit), max(min(start + length, limit), 0))

"""Checks on coordinates and angles."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Display, Host, Wired


def whole(name: str, value: int) -> int:
    """``value`` as a plain int, since NumPy's small integers overflow."""
    try:
        return int(value | 0)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {repr(value)}") from None


def index_of(display: "Display | Host | Wired", x: int, y: int) -> "int | None":
    """Where a pixel is in a row-by-row table, or ``None`` if it is outside."""
    try:
        if not (0 <= x < display.width and 0 <= y < display.height):
            return None
    except TypeError:
        pass  # whole() names the argument
    return whole("x", x) + whole("y", y) * display.width


def quarter_turns(degrees: int) -> int:
    if degrees not in (0, 90, 180, 270):
        raise ValueError(f"rotation must be 0, 90, 180 or 270, not {repr(degrees)}")
    return int(degrees) // 90
